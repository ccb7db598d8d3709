// How the time and memory of routing questions grow, at ten times k, the hop limit or the graph.
#include "sections.hpp"

#include "../footprint.hpp"
#include "../report/format.hpp"
#include "../tolls.hpp"
#include "../verify.hpp"

#include <iostream>

namespace race::sections {
namespace {

constexpr size_t pair_count = 16, factor = 10;
// Less memory than this cannot be told from the allocator's own.
constexpr double negligible_bytes = 256 << 10;
// What caches and the noise of the machine may add.
constexpr double margin = 2;

// An unprepared graph with costs, and pairs to ask about.
struct Ground {
    EdgeList edges;
    ours::Graph graph;
    std::vector<Ends> pairs;

    Ground(EdgeList list, const std::vector<double> &costs, std::vector<Ends> ends)
        : edges(std::move(list)), graph(build_with_costs(edges, costs, false)),
          pairs(std::move(ends)) {}
};

// `pair` draws ends before any cost is drawn, so that graphs of each size get like pairs.
template <class Pair> Ground with_random_costs(EdgeList edges, uint64_t seed, Pair pair) {
    Random random(seed);
    std::vector<Ends> pairs;
    while (pairs.size() < pair_count)
        pairs.push_back(pair(random));
    std::vector<double> costs(edges.size());
    for (double &cost : costs)
        cost = 1 + random.below(100);
    return {std::move(edges), costs, pairs};
}

Ground grid(uint32_t vertex_count, uint64_t seed, bool neighbours = false) {
    Random random(seed);
    const auto side = static_cast<uint32_t>(std::sqrt(vertex_count));
    return with_random_costs(families::lattice({side, side}, random), seed, [&](Random &draw) {
        const auto place = [&] { return static_cast<uint32_t>(draw.unit() * (side - 1)); };
        const auto vertex = [&] {
            const uint32_t row = place();
            return row * side + place();
        };
        const uint32_t source = vertex();
        return Ends{source, neighbours ? source + 1 : vertex()};
    });
}

// Thirty-two edges a vertex leave room for twenty disjoint routes.
Ground dense(unsigned scale, uint64_t seed) {
    Random random(seed);
    return with_random_costs(
        families::random_edges(scale, 32, random, [&] { return random.unit(); }), seed,
        [&](Random &draw) {
            return Ends{draw.below(1u << scale), draw.below(1u << scale)};
        });
}

// A line with short cuts of every length, the longer the narrower and the dearer by the step. So
// every hop limit binds.
Ground express(uint32_t vertex_count, uint64_t seed) {
    Random random(seed);
    EdgeList edges(vertex_count);
    std::vector<double> costs;
    for (uint32_t tail = 0; tail + 1 < vertex_count; ++tail) {
        for (int turn = 0; turn < 8; ++turn) {
            const auto span =
                static_cast<uint32_t>(turn == 0 ? 1 : std::pow(vertex_count / 2, random.unit()));
            edges.add(tail, std::min(tail + span, vertex_count - 1), (1 + random.unit()) / span);
            costs.push_back(std::floor(10 * std::pow(span, 1.5)));
        }
    }
    std::vector<Ends> pairs;
    for (uint32_t source = 0; source < pair_count / 4; ++source)
        pairs.push_back({source, vertex_count - 1});
    return {std::move(edges), costs, pairs};
}

enum class Call { best, tradeoffs, disjoint };

struct Question {
    const Ground &ground;
    Call call;
    size_t count;
    int32_t policy = SSBP_POLICY_WIDEST_OF_CHEAPEST;
    uint32_t hops = UINT32_MAX;
    std::vector<uint64_t> excluded = {};

    // Seconds a pair.
    double ask(ours::Routes &routes) const {
        const ours::Options options = options_for(policy);
        ours::require(ssbp_options_set_max_hops(options.get(), hops), "the hop limit");
        ours::require(
            ssbp_options_set_excluded_edges(options.get(), excluded.data(), excluded.size()),
            "excluding edges");
        Figures times;
        for (const Ends ends : ground.pairs) {
            times.push_back(seconds_for([&] {
                if (call == Call::best)
                    routes.solve_best(*ground.graph, ends, *options);
                else if (call == Call::tradeoffs)
                    routes.solve_tradeoffs(*ground.graph, ends, *options);
                else
                    routes.solve_disjoint(*ground.graph, ends, SSBP_DISJOINT_EDGES, *options);
            }));
            check(ends, routes.answers());
        }
        return mean(times);
    }

    // No peer is quick enough at these sizes, so this checks all but that the routes are the best.
    void check(Ends ends, const std::vector<Answer> &answers) const {
        const bool by_cost = policy == SSBP_POLICY_WIDEST_OF_CHEAPEST && call != Call::tradeoffs;
        const auto comes_first = [&](const Answer &one, const Answer &other) {
            return by_cost ? one.cost < other.cost : one.width > other.width;
        };
        bool is_sound =
            !answers.empty() && std::is_sorted(answers.begin(), answers.end(), comes_first);
        for (const Answer &answer : answers) {
            verify_route(ground.edges, ends.source, ends.target, answer.width, answer.edges);
            is_sound &= answer.edges.size() <= hops;
        }
        if (call == Call::disjoint)
            verify_disjoint(answers);
        if (!is_sound)
            throw WrongAnswer("some routes are missing, out of order or too long");
    }
};

class Survey {
public:
    // `needed` is how much the method's own work grows.
    void compare(const std::string &name, const std::string &change, double needed,
                 const Question &small, const Question &large) {
        std::clog << "growing " << name << ": " << change << '\n';
        double seconds[2], bytes[2];
        for (const bool is_large : {false, true}) {
            const Question &question = is_large ? large : small;
            ours::Routes routes(question.count);
            question.ask(routes);
            seconds[is_large] = std::min(question.ask(routes), question.ask(routes));
            bytes[is_large] = std::max(negligible_bytes, measure_peak([&] {
                                           ours::Routes fresh(question.count);
                                           question.ask(fresh);
                                       }));
        }
        table_.add({name, change, duration(seconds[0]), duration(seconds[1]),
                    ratio(seconds[1] / seconds[0]), ratio(bytes[1] / bytes[0]), ratio(needed)});
        times_.add(name + ", " + change, seconds[1] / seconds[0] / needed);
        // New handles take scratch memory for the whole graph, however little the question needs.
        memory_.add(name + ", " + change, bytes[1] / bytes[0] / std::max<double>(needed, factor));
    }

    void report(Targets &targets) const {
        table_.print();
        targets.each_at_most("Growth of time over what the method needs", times_, margin);
        targets.each_at_most("Growth of memory over what the method needs", memory_, margin);
    }

private:
    Table table_{"Growth of routing questions",
                 "Unprepared graphs with random costs. The cheapest come first unless said. Memory "
                 "is the peak with new handles.",
                 {"Question", "Ten times", "Before", "After", "Time", "Memory", "Needed"}};
    Ratios times_, memory_;
};

} // namespace

void growth(const Settings &settings, Targets &targets) {
    if (!settings.runs("growth"))
        return;
    constexpr int32_t widest = SSBP_POLICY_CHEAPEST_OF_WIDEST,
                      cheapest = SSBP_POLICY_WIDEST_OF_CHEAPEST;
    const unsigned scale = std::max(settings.scale, 14u) - 6;
    const Ground small = grid(1u << scale, settings.seed),
                 large = grid(factor << scale, settings.seed);
    const Ground crowded = dense(scale, settings.seed),
                 line = express(1u << (scale - 2), settings.seed);
    const std::string graph = "the grid, from " + vertices_at(scale);
    const double sorting = factor * (1 + std::log2(factor) / scale);
    Survey survey;
    survey.compare("Best routes", "k, from 10", factor, {small, Call::best, 10},
                   {small, Call::best, 100});
    survey.compare("Best routes", "k, from 100", factor, {small, Call::best, 100},
                   {small, Call::best, 1000});
    survey.compare("Best routes, widest", "k, from 10", factor, {small, Call::best, 10, widest},
                   {small, Call::best, 100, widest});
    survey.compare("Trade-offs", "k, from 2", factor, {small, Call::tradeoffs, 2},
                   {small, Call::tradeoffs, 20});
    survey.compare("Disjoint routes", "k, from 2", factor, {crowded, Call::disjoint, 2},
                   {crowded, Call::disjoint, 20});
    survey.compare("A route", "the hop limit, from 20", factor, {line, Call::best, 1, cheapest, 20},
                   {line, Call::best, 1, cheapest, 200});
    survey.compare("A route, widest", "the hop limit, from 20", factor,
                   {line, Call::best, 1, widest, 20}, {line, Call::best, 1, widest, 200});
    survey.compare("Ten best routes", graph, sorting, {small, Call::best, 10},
                   {large, Call::best, 10});
    survey.compare("Ten trade-offs", graph, sorting, {small, Call::tradeoffs, 10},
                   {large, Call::tradeoffs, 10});
    survey.compare("A disjoint pair", graph, sorting, {small, Call::disjoint, 2},
                   {large, Call::disjoint, 2});

    const auto next_door = [&](const Ground &ground) {
        Question question{ground, Call::best, 1};
        while (question.excluded.size() < 10)
            question.excluded.push_back(ground.edges.size() - 1 - 9 * question.excluded.size());
        return question;
    };
    survey.compare("A route to a neighbour, with ten exclusions", graph, 1,
                   next_door(grid(1u << scale, settings.seed, true)),
                   next_door(grid(factor << scale, settings.seed, true)));
    survey.report(targets);
}

} // namespace race::sections
