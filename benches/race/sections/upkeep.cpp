// What it costs to keep a large graph prepared through the largest and the smallest changes.
#include "sections.hpp"

#include "../course.hpp"
#include "../report/format.hpp"
#include "../verify.hpp"

#include <iostream>

namespace race::sections {
namespace {

constexpr size_t additions = 8;

std::vector<double> widths_from(const ssbp_graph &graph, const EdgeList &edges, uint32_t source,
                                int32_t algorithm, double *seconds = nullptr) {
    const auto solver = ours::solver(graph, edges, {algorithm});
    const double taken = seconds_for([&] { solver->solve(source); });
    if (seconds)
        *seconds += taken;
    return solver->widths();
}

// Solves once, adding the time to `seconds`, and checks the answer against the plain engine's.
void solve_and_check(const ssbp_graph &graph, const Course &course, double &seconds) {
    const uint32_t source = course.sources[0];
    verify_equal(widths_from(graph, course.edges, source, SSBP_ALGORITHM_AUTO, &seconds),
                 widths_from(graph, course.edges, source, SSBP_ALGORITHM_DIJKSTRA),
                 "on " + course.name + ", AUTO and DIJKSTRA");
}

void add_edges(const Settings &settings, Targets &targets) {
    const unsigned scale = settings.scale - 1;
    Random random(settings.seed);
    EdgeList edges;
    ours::Mode mode;
    mode.policy = SSBP_POLICY_WIDEST_OF_CHEAPEST;
    const ours::Options options = ours::new_options(mode);
    const ours::Route route = ours::new_route();
    const auto solve_route = [&](const ssbp_graph &graph) {
        ours::solve_route(graph, edges.tails[0], edges.heads[0], *options, *route);
        return ssbp_route_width(route.get());
    };
    Table table(
        "Adding an edge, " + vertices_at(scale),
        "The graphs have four edges a vertex. " + counted(additions, "time") +
            ", one random edge is added, the graph is built, and a short route is found. That is "
            "compared with a first build and route.",
        {"Graph", "Adding, median", "Adding, mean", "Afresh", "Speed-up"});
    Ratios speedups;
    for (const std::string name : {"random", "random, prepared", "grid with costs, prepared"}) {
        const bool is_grid = name[0] == 'g';
        edges = is_grid ? families::grid(scale, random)
                        : families::random_edges(scale, 4, random, [&] { return random.unit(); });
        const ours::Graph graph = ours::build(edges);
        if (is_grid)
            ours::set_costs(*graph, edges.capacities);
        if (name != "random")
            ours::prepare(*graph);
        solve_route(*graph);
        Figures adding, afresh;
        for (size_t turn = 0; turn < additions; ++turn) {
            const uint32_t tail = random.below(edges.vertex_count);
            edges.add(tail, random.below(edges.vertex_count), 1);
            double kept = 0, fresh = 0;
            adding.push_back(seconds_for([&] {
                ours::require(ssbp_graph_add_edge(graph.get(), tail, edges.heads.back(), 1), "add");
                ours::require(ssbp_graph_build(graph.get()), "ssbp_graph_build");
                kept = solve_route(*graph);
            }));
            afresh.push_back(seconds_for([&] { fresh = solve_route(*ours::build(edges)); }));
            verify_equal({kept}, {fresh}, "a grown graph and a fresh one");
        }
        table.add({name, duration(median(adding)), duration(mean(adding)), duration(mean(afresh)),
                   speedups.add(name, mean(afresh) / mean(adding))});
    }
    table.print();
    targets.each_at_least("Adding an edge, against building afresh", speedups, 10);
}

// The seconds to give every edge the capacity of the next, and to solve once, prepared.
double refresh(const Course &course, bool is_batch, bool prepares_first) {
    const ours::Graph graph = ours::build(course.edges);
    if (prepares_first)
        ours::prepare(*graph);
    std::vector<double> capacities(course.edges.capacities.begin() + 1,
                                   course.edges.capacities.end());
    capacities.push_back(course.edges.capacities[0]);
    double seconds = seconds_for([&] {
        if (is_batch)
            ours::require(ssbp_graph_set_capacities(graph.get(), nullptr, capacities.data(),
                                                    capacities.size()),
                          "ssbp_graph_set_capacities");
        for (size_t edge = 0; !is_batch && edge < capacities.size(); ++edge)
            ours::set_capacity(*graph, edge, capacities[edge]);
        if (!prepares_first)
            ours::prepare(*graph);
    });
    solve_and_check(*graph, course, seconds);
    return seconds;
}

void refresh_all(const Settings &settings, Targets &targets) {
    const unsigned scale = settings.scale - 1;
    Table table("Changing every capacity, " + vertices_at(scale),
                "On a prepared graph, with the first solve after it. Afresh is making the "
                "same changes on a graph that was not prepared, preparing it, and solving.",
                {"Family", "Prepared", "Afresh", "Ratio"});
    Ratios costs;
    for (const Family &family : settings.chosen(six_families())) {
        std::clog << "refreshing " << family.name << '\n';
        Course course(family, scale, settings.seed);
        course.choose_sources_reaching(1, course.edges.vertex_count / 5);
        for (const bool is_batch : {true, false}) {
            const std::string name = family.name + (is_batch ? ", in one batch" : ", one by one");
            const double own = refresh(course, is_batch, true);
            const double afresh = refresh(course, is_batch, false);
            table.add({name, duration(own), duration(afresh), costs.add(name, own / afresh)});
        }
    }
    table.print();
    targets.each_at_most("Changing every capacity, over preparing afresh", costs, 2);
}

} // namespace

void upkeep(const Settings &settings, Targets &targets) {
    if (!settings.runs("upkeep"))
        return;
    add_edges(settings, targets);
    refresh_all(settings, targets);
}

} // namespace race::sections
