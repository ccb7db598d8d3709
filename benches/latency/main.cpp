// The longest that a host can wait for its progress callback, in every call that takes options.
//
// Usage: latency [SCALE [FAMILY...]]
//        latency --shapes [VERTICES [SHAPE...]]
// A gap runs from the start of a call to its first report, between two reports, or from the last
// to its return. Every result and route is new, because first touching their memory is the worst
// case. Each call is then made again and cancelled half way, to time the return.
// If LATENCY_CALLS is set, only the calls whose names match that regular expression are measured.
#include "../race/families.hpp"
#include "shapes.hpp"

#include <ssbp.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <regex>
#include <utility>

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
    double longest_from_ms = 0; // how far into the call the longest gap began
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
        if (timing.last_gap_ms > timing.longest_gap_ms) {
            timing.longest_gap_ms = timing.last_gap_ms;
            timing.longest_from_ms = ms_since(start) - timing.last_gap_ms;
        }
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

bool is_wanted(const std::string &call) {
    const char *pattern = std::getenv("LATENCY_CALLS");
    return !pattern || std::regex_search(call, std::regex(pattern));
}

// A call's longest wait, whether it was cancelled or not.
struct Wait {
    std::string call;
    double ms;
};

class Survey {
public:
    Survey(std::string name, race::EdgeList edges, std::vector<Wait> &waits)
        : name_(std::move(name)), edges_(std::move(edges)), waits_(waits) {
        source_ = edges_.roots.empty() ? edges_.tails[edges_.size() / 2] : edges_.roots[0];
    }

    void measure_all() {
        measure_without_costs();
        measure_with_costs();
    }

private:
    void measure_without_costs() {
        for (threads_ = 1; threads_ <= 2; ++threads_) {
            set_up_ = nullptr;
            measure_first_uses();
            set_up_ = [&] { renew_graph(), graph_.build(); };
            measure_solves("");
            measure("prepare", prepare(), [&] { renew_graph(), graph_.build(); });
            set_up_ = [&] { renew_graph(), graph_.build(), graph_.prepare(); };
            measure_solves(", prepared");
            measure("build with one more edge, prepared", build(),
                    [&] { graph_.add_edge(0, 1, 0.5); });
        }
        threads_ = 1;
        set_up_ = [&] { renew_graph(), graph_.build(); };
        measure("solve, DIJKSTRA", solve_by(ssbp::Algorithm::dijkstra));
        measure("solve, DLWX", solve_by(ssbp::Algorithm::dlwx));
    }

    void measure_with_costs() {
        set_up_ = nullptr;
        measure("prepare, with costs", prepare(), [&] { renew_with_costs(); });
        set_up_ = [&] { renew_with_costs(), graph_.prepare(); };
        measure_with_costs(", with costs, prepared");
        set_up_ = [&] { renew_with_costs(); };
        measure_with_costs(", with costs");
    }

    void measure(
        const std::string &name, const Call &call, std::function<void()> reset = [] {}) {
        const std::string full_name = name + (threads_ > 1 ? ", two threads" : "");
        if (!is_wanted(full_name))
            return;
        if (set_up_)
            std::exchange(set_up_, nullptr)();
        reset();
        const Timing whole = time_call(call, threads_, 0);
        reset();
        const Timing cut = time_call(call, threads_, (whole.reports + 1) / 2);
        std::printf("| %s | %s | %u | %.0f | %ld | %.1f | %.0f | %.1f |\n", name_.c_str(),
                    name.c_str(), threads_, whole.total_ms, whole.reports, whole.longest_gap_ms,
                    whole.longest_from_ms, cut.last_gap_ms);
        std::fflush(stdout);
        waits_.push_back(
            {name_ + ": " + full_name, std::max(whole.longest_gap_ms, cut.last_gap_ms)});
    }

    void renew_graph() {
        graph_ = ssbp::Graph(edges_.vertex_count,
                             edges_.undirected ? ssbp::Flags::undirected : ssbp::Flags::none);
        graph_.add_edges(edges_.tails, edges_.heads, edges_.capacities);
    }

    void renew_with_costs() {
        renew_graph(), graph_.build(), graph_.set_costs(0, edges_.capacities);
    }

    void measure_first_uses() {
        const auto solve_to_target = [&](auto &options, auto &into) {
            graph_.solve(source_, into.result, options.set_direction(ssbp::Direction::to_target));
        };
        measure("build", build(), [&] { renew_graph(); });
        measure("first route", route_by(ssbp::Policy::any_widest),
                [&] { renew_graph(), graph_.build(); });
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
        measure("route, any widest" + state, route_by(ssbp::Policy::any_widest));
        if (state.empty())
            measure("solve from initial values", solve_initial());
    }

    // The costs are the capacities, so wider routes cost more and the trade-offs are many.
    void measure_with_costs(const std::string &state) {
        const uint32_t target = edges_.heads.back();
        measure("solve" + state, solve_by(ssbp::Algorithm::automatic));
        measure("route" + state, route_by(ssbp::Policy::cheapest_of_widest));
        measure("route, widest of the cheapest" + state,
                route_by(ssbp::Policy::widest_of_cheapest));
        ssbp::Route widest;
        const auto find_widest = [&] { graph_.solve_route(source_, target, widest); };
        // One hop fewer than the best route has, so that the limit binds.
        const auto limit_hops = [&](ssbp::Options &options) -> ssbp::Options & {
            return options.set_max_hops(std::max<size_t>(widest.edges().size(), 1) - 1);
        };
        const auto route_within_hops = [&](auto &options, auto &into) {
            graph_.solve_route(source_, target, into.route, limit_hops(options));
        };
        const auto reason = [&](auto &options, auto &into) {
            limit_hops(options).set_floor(std::nextafter(widest.width(), INFINITY));
            graph_.solve_reason(source_, target, into.route, options);
        };
        measure("route under a hop limit" + state, route_within_hops, find_widest);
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
        measure("reason" + state, reason, find_widest);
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
        std::vector<double> initial(edges_.vertex_count); // a tree has fewer edges than this
        std::copy_n(edges_.capacities.begin(), std::min(initial.size(), edges_.size()),
                    initial.begin());
        return [this, initial = std::move(initial)](auto &options, auto &into) {
            graph_.solve_initial(initial, into.result, options);
        };
    }

    Call route_by(ssbp::Policy policy) {
        return [this, policy](auto &options, auto &into) {
            graph_.solve_route(source_, edges_.heads.back(), into.route,
                               options.set_policy(policy));
        };
    }

    std::string name_;
    race::EdgeList edges_;
    std::vector<Wait> &waits_;
    ssbp::Graph graph_{0};
    // Makes the graph for the next calls, once one of them is wanted.
    std::function<void()> set_up_;
    uint32_t source_, threads_ = 1;
};

using Names = std::vector<std::string>;

// Empty if a name is unknown.
template <class Kind> std::vector<Kind> chosen(const std::vector<Kind> &all, const Names &names) {
    std::vector<Kind> kinds;
    for (const Kind &kind : all)
        if (names.empty() || std::count(names.begin(), names.end(), kind.name))
            kinds.push_back(kind);
    return names.empty() || kinds.size() == names.size() ? kinds : std::vector<Kind>();
}

void print_heading() {
    std::puts("| graph | call | threads | ms | reports | longest gap, ms | from, ms | cancel to "
              "return, ms |");
    std::puts("|---|---|--:|--:|--:|--:|--:|--:|");
}

// These two measure nothing if the arguments are bad.
std::vector<Wait> survey_families(long scale, const Names &names) {
    const auto families =
        chosen(race::six_families(), names.empty() ? Names{"random8", "grid"} : names);
    if (scale < 4 || scale > 26 || families.empty())
        return {};
    print_heading();
    std::vector<Wait> waits;
    for (const race::Family &family : families) {
        race::Random random(1);
        Survey(family.name, family.generate(scale, random), waits).measure_all();
    }
    return waits;
}

std::vector<Wait> survey_shapes(long vertices, const Names &names) {
    const auto shapes = chosen(latency::shapes(), names);
    if (vertices < 1 << 4 || vertices > 1 << 26 || shapes.empty())
        return {};
    print_heading();
    std::vector<Wait> waits;
    for (const latency::Shape &shape : shapes) {
        race::Random random(1);
        Survey(shape.name, shape.generate(vertices, random), waits).measure_all();
    }
    return waits;
}

void print_verdict(std::vector<Wait> waits) {
    std::sort(waits.begin(), waits.end(), [](auto &one, auto &other) { return one.ms > other.ms; });
    const bool met = waits[0].ms <= target_ms;
    std::printf("\nThe longest wait is %.1f ms (%s): the target of %.0f ms is %s\n", waits[0].ms,
                waits[0].call.c_str(), target_ms, met ? "met." : "missed by these calls.\n");
    for (const Wait &wait : waits)
        if (wait.ms > target_ms)
            std::printf("- %s: %.1f ms\n", wait.call.c_str(), wait.ms);
}

void print_usage() {
    std::fputs("usage: latency [SCALE from 4 to 26 [FAMILY of `make bench`...]]\n"
               "       latency --shapes [VERTICES from 16 to 2^26 [SHAPE...]]\nshapes:",
               stderr);
    for (const latency::Shape &shape : latency::shapes())
        std::fprintf(stderr, " %s", shape.name.c_str());
    std::fputs("\n", stderr);
}

} // namespace

int main(int count, char **arguments) {
    const bool on_shapes = count > 1 && arguments[1] == std::string("--shapes");
    const int size_at = on_shapes ? 2 : 1;
    const long size = count > size_at ? std::atol(arguments[size_at]) : on_shapes ? 10'000'000 : 21;
    const Names names(arguments + std::min(count, size_at + 1), arguments + count);
    const std::vector<Wait> waits =
        on_shapes ? survey_shapes(size, names) : survey_families(size, names);
    if (waits.empty()) {
        print_usage();
        return 2;
    }
    print_verdict(waits);
}
