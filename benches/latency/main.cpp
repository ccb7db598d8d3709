// The longest that a host can wait for its progress callback, in every call that takes options.
//
// Usage: latency [SCALE [FAMILY...]]
// A gap runs from the start of a call to its first report, between two reports, or from the last
// to its return. Every result and route is new, because first touching their memory is the worst
// case. Each call is then made again and cancelled half way, to time the return.
#include "../race/families.hpp"

#include <ssbp.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

namespace {

constexpr double target_ms = 50;

using Clock = std::chrono::steady_clock;

double ms_since(Clock::time_point then) {
    return std::chrono::duration<double, std::milli>(Clock::now() - then).count();
}

struct Answers {
    ssbp::Result result;
    ssbp::Route route;
    std::array<ssbp::Route, 3> routes;
};

using Call = std::function<void(ssbp::Options &, Answers &)>;

struct Timing {
    double total_ms = 0, longest_gap_ms = 0, last_gap_ms = 0;
    long reports = 0;
};

// Cancels at report number `cancel_at`, counted from 1, or never if that is 0.
Timing time_call(const Call &call, uint32_t threads, long cancel_at) {
    Timing timing;
    Answers answers;
    ssbp::Options options;
    const Clock::time_point start = Clock::now();
    Clock::time_point last = start;
    const auto end_gap = [&] {
        timing.last_gap_ms = ms_since(last);
        timing.longest_gap_ms = std::max(timing.longest_gap_ms, timing.last_gap_ms);
        last = Clock::now();
    };
    options.set_threads(threads).set_progress([&](double) {
        end_gap();
        return ++timing.reports == cancel_at;
    });
    try {
        call(options, answers);
    } catch (const ssbp::Error &error) {
        if (error.status() != SSBP_ERROR_CANCELLED)
            throw;
    }
    end_gap();
    timing.total_ms = ms_since(start);
    return timing;
}

class Survey {
public:
    Survey(const race::Family &family, unsigned scale) : family_(family.name) {
        race::Random random(1);
        edges_ = family.generate(scale, random);
        source_ = edges_.roots.empty() ? edges_.tails[edges_.size() / 2] : edges_.roots[0];
    }

    // Returns the longest wait of all.
    double run() {
        for (threads_ = 1; threads_ <= 2; ++threads_) {
            measure_first_uses();
            measure_solves("");
            measure("prepare", prepare(), [&] { renew_graph(), graph_.build(); });
            graph_.prepare();
            measure_solves(", prepared");
            measure("build with one more edge, prepared", build(),
                    [&] { graph_.add_edge(0, 1, 0.5); });
            graph_.build();
        }
        threads_ = 1;
        measure("solve, DIJKSTRA", solve_by(ssbp::Algorithm::dijkstra));
        measure("solve, DLWX", solve_by(ssbp::Algorithm::dlwx));
        measure("prepare, with costs", prepare(),
                [&] { renew_graph(), graph_.build(), graph_.set_costs(0, edges_.capacities); });
        graph_.prepare();
        measure("route, widest of the cheapest", route_by(ssbp::Policy::widest_of_cheapest));
        measure("route, with costs", route_by(ssbp::Policy::cheapest_of_widest));
        measure_constrained(", prepared");
        renew_graph(), graph_.build(), graph_.set_costs(0, edges_.capacities);
        measure_constrained("");
        return worst_ms_;
    }

private:
    void measure(
        const std::string &name, const Call &call, std::function<void()> reset = [] {}) {
        reset();
        const Timing whole = time_call(call, threads_, 0);
        reset();
        const Timing cut = time_call(call, threads_, (whole.reports + 1) / 2);
        std::printf("| %s | %s | %u | %.0f | %ld | %.1f | %.1f |\n", family_.c_str(), name.c_str(),
                    threads_, whole.total_ms, whole.reports, whole.longest_gap_ms, cut.last_gap_ms);
        std::fflush(stdout);
        worst_ms_ = std::max({worst_ms_, whole.longest_gap_ms, cut.last_gap_ms});
    }

    void renew_graph() {
        graph_ = ssbp::Graph(edges_.vertex_count);
        graph_.add_edges(edges_.tails, edges_.heads, edges_.capacities);
    }

    void measure_first_uses() {
        const auto solve_to_target = [&](auto &options, auto &into) {
            graph_.solve(source_, into.result, options.set_direction(ssbp::Direction::to_target));
        };
        measure("build", build(), [&] { renew_graph(); });
        measure("first solve to a target", solve_to_target, [&] { renew_graph(), graph_.build(); });
    }

    void measure_solves(const std::string &state) {
        const std::vector<uint32_t> sources = {source_, edges_.heads.back()};
        std::vector<double> matrix(sources.size() * edges_.vertex_count);
        measure("solve" + state, solve_by(ssbp::Algorithm::automatic));
        measure("matrix" + state, [&](auto &options, auto &into) {
            graph_.solve_matrix(sources, ssbp::every_vertex, matrix, into.result, options);
        });
        measure("route" + state, route_by(ssbp::Policy::cheapest_of_widest));
        if (state.empty())
            measure("solve from initial values", solve_initial());
    }

    // The costs are the capacities, so wider routes cost more and the trade-offs are many.
    void measure_constrained(const std::string &state) {
        const uint32_t target = edges_.heads.back();
        ssbp::Route widest;
        graph_.solve_route(source_, target, widest);
        // One hop fewer than the best route has, so that the limit binds.
        const auto hops = static_cast<uint32_t>(std::max<size_t>(widest.edges().size(), 1) - 1);
        measure("route under a hop limit" + state, [&](auto &options, auto &into) {
            graph_.solve_route(source_, target, into.route, options.set_max_hops(hops));
        });
        measure("3 routes" + state, [&](auto &options, auto &into) {
            graph_.solve_routes(source_, target, into.routes, options);
        });
        measure("3 trade-offs" + state, [&](auto &options, auto &into) {
            graph_.solve_tradeoffs(source_, target, into.routes, options);
        });
        measure("3 disjoint routes" + state, [&](auto &options, auto &into) {
            graph_.solve_disjoint(source_, target, ssbp::Disjoint::vertices, into.routes, options);
        });
        measure("cut" + state, [&](auto &options, auto &into) {
            graph_.solve_cut(source_, target, into.route, options);
        });
        measure("reason" + state, [&](auto &options, auto &into) {
            options.set_max_hops(hops).set_floor(std::nextafter(widest.width(), INFINITY));
            graph_.solve_reason(source_, target, into.route, options);
        });
    }

    Call build() {
        return [&](auto &options, auto &) { graph_.build(options); };
    }

    Call prepare() {
        return [&](auto &options, auto &) { graph_.prepare(options); };
    }

    Call solve_by(ssbp::Algorithm engine) {
        return [this, engine](auto &options, auto &into) {
            graph_.solve(source_, into.result, options.set_algorithm(engine));
        };
    }

    Call solve_initial() {
        return [&](auto &options, auto &into) {
            graph_.solve_initial({edges_.capacities.data(), edges_.vertex_count}, into.result,
                                 options);
        };
    }

    Call route_by(ssbp::Policy policy) {
        return [this, policy](auto &options, auto &into) {
            graph_.solve_route(source_, edges_.heads.back(), into.route,
                               options.set_policy(policy));
        };
    }

    std::string family_;
    race::EdgeList edges_;
    ssbp::Graph graph_{0};
    uint32_t source_, threads_ = 1;
    double worst_ms_ = 0;
};

} // namespace

int main(int count, char **arguments) {
    const int scale = count > 1 ? std::atoi(arguments[1]) : 21;
    std::vector<std::string> names(arguments + std::min(count, 2), arguments + count);
    if (names.empty())
        names = {"random8", "grid"};
    std::vector<race::Family> families;
    for (const race::Family &family : race::six_families())
        if (std::count(names.begin(), names.end(), family.name))
            families.push_back(family);
    if (scale < 4 || scale > 26 || families.size() != names.size()) {
        std::fputs("usage: latency [SCALE from 4 to 26 [FAMILY of `make bench`...]]\n", stderr);
        return 2;
    }

    std::puts(
        "| family | call | threads | ms | reports | longest gap, ms | cancel to return, ms |");
    std::puts("|---|---|--:|--:|--:|--:|--:|");
    double worst_ms = 0;
    for (const race::Family &family : families)
        worst_ms = std::max(worst_ms, Survey(family, scale).run());
    std::printf("\nThe longest wait at 2^%d vertices is %.1f ms: the target of %.0f ms is %s.\n",
                scale, worst_ms, target_ms, worst_ms <= target_ms ? "met" : "missed");
}
