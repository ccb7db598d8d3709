// Pairs of calls that should take about as long as each other. One that is far slower than its twin
// shows work that does not follow the size of the question.
#include "sections.hpp"

#include "../other_families.hpp"
#include "../report/format.hpp"
#include "../solver.hpp"
#include "../verify.hpp"

#include <ssbp.hpp>

#include <iostream>

namespace race::sections {
namespace {

using Widths = std::vector<double>;
using Vertices = std::vector<uint32_t>;

// Returns some widths, which must equal those of its twin.
using Call = std::function<Widths()>;

constexpr size_t repeats = 9;
// Calls this short differ by their fixed costs, and by the clock's.
constexpr double negligible_seconds = 5e-6;

ssbp::Graph make_graph(const EdgeList &edges, bool is_prepared) {
    ssbp::Graph graph(edges.vertex_count,
                      edges.undirected ? ssbp::Flags::undirected : ssbp::Flags::none);
    graph.add_edges(edges.tails, edges.heads, edges.capacities);
    graph.build();
    if (is_prepared)
        graph.prepare();
    return graph;
}

class Survey {
public:
    explicit Survey(const Settings &settings)
        : scale_(settings.scale - 1), random_(settings.seed),
          table_("Cliffs, " + vertices_at(scale_),
                 "Medians of " + whole(repeats) + " calls. The ratio adds " +
                     duration(negligible_seconds) + " to both times.",
                 {"Call", "Time", "Twin", "Time", "Ratio"}) {}

    void run(Targets &targets) {
        on_a_dag();
        for (const bool undirected : {false, true})
            on_a_grid(undirected);
        on_a_tiny_graph();
        table_.print();
        targets.each_at_most("A call over its twin", ratios_, 3);
    }

private:
    void compare(const std::string &name, const Call &call, const std::string &twin_name,
                 const Call &twin) {
        std::clog << "comparing " << name << '\n';
        Figures times[2];
        for (size_t turn = 0; turn < repeats; ++turn) {
            Widths one, other;
            times[0].push_back(seconds_for([&] { one = call(); }));
            times[1].push_back(seconds_for([&] { other = twin(); }));
            verify_equal(one, other, name + " and " + twin_name);
        }
        const double own = median(times[0]), twins = median(times[1]);
        table_.add({name, duration(own), twin_name, duration(twins),
                    ratios_.add(name, (own + negligible_seconds) / (twins + negligible_seconds))});
    }

    Vertices random_vertices(size_t count) {
        Vertices vertices(count);
        for (uint32_t &vertex : vertices)
            vertex = random_.below(1u << scale_);
        return vertices;
    }

    // Each of these has handles of its own, as a caller that repeats it would.
    static Call solve(const ssbp::Graph &graph, uint32_t source, double floor) {
        auto options = std::make_shared<ssbp::Options>();
        options->set_floor(floor);
        return [=, &graph, result = std::make_shared<ssbp::Result>()] {
            graph.solve(source, *result, *options);
            return Widths{result->widths()[source ^ 1]};
        };
    }

    static Call route(const ssbp::Graph &graph, Vertices ends, ssbp::Policy policy, double floor) {
        auto options = std::make_shared<ssbp::Options>();
        options->set_policy(policy).set_floor(floor);
        return [=, &graph, route = std::make_shared<ssbp::Route>()] {
            graph.solve_route(ends[0], ends[1], *route, *options);
            return Widths{route->width()};
        };
    }

    // Keeps the first `kept` widths.
    static Call matrix(const ssbp::Graph &graph, Vertices sources, Vertices targets, size_t kept) {
        return [=, &graph, scratch = std::make_shared<ssbp::Result>()] {
            Widths widths(sources.size() * targets.size());
            graph.solve_matrix(sources, targets, widths, *scratch);
            widths.resize(kept);
            return widths;
        };
    }

    static Call pairs(const ssbp::Graph &graph, Vertices sources, Vertices targets) {
        return [=, &graph, scratch = std::make_shared<ssbp::Route>()] {
            Widths widths;
            for (uint32_t source : sources)
                for (uint32_t target : targets)
                    widths.push_back(graph.solve_width(source, target, *scratch));
            return widths;
        };
    }

    void on_a_dag() {
        const EdgeList edges = families::dag(scale_, random_);
        const ssbp::Graph plain = make_graph(edges, false), prepared = make_graph(edges, true);
        // The last vertices to be given edges reach the least.
        Vertices sources, targets = random_vertices(8);
        for (size_t row = 0; row < 24; ++row)
            sources.push_back(edges.heads[edges.size() - 1 - 8 * row]);
        compare("DAG: matrix of 24 rows that reach little", matrix(plain, sources, targets, 8),
                "23 rows", matrix(plain, {sources.begin(), sources.end() - 1}, targets, 8));
        targets.resize(1);
        compare("DAG: those rows to one target, prepared", matrix(prepared, sources, targets, 1),
                "to two, unprepared", matrix(plain, sources, {targets[0], 0}, 1));
    }

    void on_a_grid(bool undirected) {
        EdgeList edges = families::grid(scale_, random_);
        edges.undirected = undirected;
        const std::string name = undirected ? "Undirected grid: " : "Grid: ";
        const ssbp::Graph plain = make_graph(edges, false), prepared = make_graph(edges, true);
        ssbp::Graph costed = make_graph(edges, false);
        costed.set_cost(0, 2);

        const Vertices sources = random_vertices(10), targets = random_vertices(10);
        compare(name + "solve above a high floor, prepared", solve(prepared, sources[0], 0.8),
                "unprepared", solve(plain, sources[0], 0.8));
        compare(name + "the same with one cost set", solve(costed, sources[0], 0.8), "with none",
                solve(plain, sources[0], 0.8));
        compare(name + "10 by 10 matrix, prepared", matrix(prepared, sources, targets, 100),
                "its pairs", pairs(prepared, sources, targets));

        const Vertices far = {sources[1], targets[1]}, near = {sources[2], sources[2] ^ 1};
        const double unmet = std::nextafter(pairs(prepared, {far[0]}, {far[1]})()[0], unlimited);
        compare(name + "cheapest route above an unmeetable floor, prepared",
                route(prepared, far, ssbp::Policy::widest_of_cheapest, unmet), "widest route",
                route(prepared, far, ssbp::Policy::any_widest, unmet));
        compare(name + "any widest route to a neighbour, prepared",
                route(prepared, near, ssbp::Policy::any_widest, 0), "unprepared",
                route(plain, near, ssbp::Policy::any_widest, 0));
    }

    void on_a_tiny_graph() {
        const EdgeList edges = families::random8(5, random_);
        const ssbp::Graph plain = make_graph(edges, false), prepared = make_graph(edges, true);
        const Vertices all = random_.permutation(edges.vertex_count);
        compare("32 vertices: all pairs, prepared", matrix(prepared, all, all, 1024), "unprepared",
                matrix(plain, all, all, 1024));
    }

    const unsigned scale_;
    Random random_;
    Table table_;
    Ratios ratios_;
};

} // namespace

void cliffs(const Settings &settings, Targets &targets) {
    if (settings.runs("cliffs"))
        Survey(settings).run(targets);
}

} // namespace race::sections
