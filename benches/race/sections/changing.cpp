// Graphs that are prepared once, and then change between any two solves.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../networks/catalogue.hpp"
#include "../report/format.hpp"
#include "../verify.hpp"

#include <iostream>

namespace race::sections {
namespace {

constexpr size_t rounds = 400, edits_a_round = 4, rotating_sources = 64;
// Each library runs its loop for this long at a time: a slow spell of the machine then falls on
// all, and none has its cache emptied by the others before every call.
constexpr size_t rounds_a_turn = 20;

struct Edit {
    uint64_t edge;
    double capacity;
};

// A graph of its own, and a solver on it.
struct Runner {
    std::string name;
    std::function<void(uint64_t edge, double capacity)> set_capacity;
    std::unique_ptr<Solver> solver;
};

// Mean seconds a round: edits and a solve. A peer solves in one round of every `stride`.
Times race_changes(const Settings &settings, Course &course, size_t edits, size_t stride) {
    std::clog << "changing " << course.name << '\n';
    const EdgeList &edges = course.edges;
    std::vector<ours::Graph> own_graphs;
    std::vector<std::unique_ptr<PeerGraph>> peer_graphs;
    std::vector<Runner> runners;
    const auto enter_own = [&](const char *name, int32_t algorithm) {
        ssbp_graph &graph = *own_graphs.emplace_back(ours::build(edges));
        runners.push_back({name,
                           [&](uint64_t edge, double to) { ours::set_capacity(graph, edge, to); },
                           ours::solver(graph, edges, {algorithm})});
    };
    const auto enter_peer = [&](const char *name, std::unique_ptr<PeerGraph> made) {
        PeerGraph &graph = *peer_graphs.emplace_back(std::move(made));
        const auto set_capacity = [&](uint64_t edge, double to) {
            for (uint32_t slot : course.adjacency().slots_of(edge))
                graph.set_capacity(slot, to);
        };
        runners.push_back({name, set_capacity, graph.solver(false)});
    };
    enter_own("ssbp", SSBP_ALGORITHM_AUTO);
    ours::prepare(*own_graphs[0]);
    if (settings.races("boost")) {
        enter_peer("Boost", boost_graph(course.adjacency(), BoostForm::colour_map));
        if (stride == 1)
            enter_peer("Boost without colours",
                       boost_graph(course.adjacency(), BoostForm::no_colour_map));
    }
    if (settings.races("lemon"))
        enter_peer("LEMON", lemon_graph(course.adjacency()));
    if (runners.size() == 1 && settings.reference)
        enter_own("DIJKSTRA", SSBP_ALGORITHM_DIJKSTRA);
    for (const Runner &runner : runners)
        runner.solver->solve(course.sources.back()); // a warm-up

    Random random(settings.seed + 1);
    Times times;
    for (size_t first = 0; first < rounds; first += rounds_a_turn) {
        std::vector<Edit> script(rounds_a_turn * edits);
        for (size_t at = 0; at < script.size(); ++at) {
            script[at].edge = random.below(edges.size());
            const double capacity = edges.capacities[random.below(edges.size())];
            script[at].capacity = (at + 1) % edits == 0 ? -unlimited : capacity;
        }
        std::vector<std::vector<double>> answers(rounds_a_turn);
        for (const Runner &runner : runners) {
            const bool is_ours = &runner == &runners[0];
            for (size_t at = 0; at < rounds_a_turn; ++at) {
                const size_t round = first + at + 1;
                const bool is_checked = round % stride == 0;
                const double seconds = seconds_for([&] {
                    for (size_t edit = at * edits; edit < (at + 1) * edits; ++edit)
                        runner.set_capacity(script[edit].edge, script[edit].capacity);
                    if (is_ours || is_checked)
                        runner.solver->solve(course.sources[round % course.sources.size()]);
                });
                if (is_ours || is_checked)
                    times.add(runner.name, seconds);
                if (is_checked && is_ours)
                    answers[at] = runner.solver->widths();
                else if (is_checked)
                    verify_equal(answers[at], runner.solver->widths(),
                                 "on " + course.name + " in round " + std::to_string(round) +
                                     ", ssbp and " + runner.name);
            }
        }
    }
    return times;
}

const std::string method = "Prepared once; then, " + whole(rounds) + " times, " +
                           whole(edits_a_round) +
                           " random edges change and one source is solved. One of them goes down, "
                           "and the others take the capacity of a random edge. ";

} // namespace

void changing_networks(const Settings &settings, Targets &targets) {
    if (!settings.runs("changing") || settings.networks.empty())
        return;
    Table table("Changing networks",
                method + "A time is for a round, edits included. The last two columns are for the "
                         "same rounds with no edits.",
                {"Graph", "ssbp", "Faster peer", "Speed-up", "ssbp, no edits", "Speed-up"});
    Ratios changing, steady;
    std::vector<std::string> counted_names;
    for (Network &network : read_catalogue(settings.networks, 1000).networks) {
        Course course(network.file, std::move(network.edges), settings.seed);
        course.choose_sources_reaching(rotating_sources, network.expected.reached / 2);
        if (network.is_well_connected())
            counted_names.push_back(course.name);
        const Times with = race_changes(settings, course, edits_a_round, 1);
        const Times without = race_changes(settings, course, 0, 1);
        table.add({course.name, duration(with.mean("ssbp")), PeerTimes(with).describe_faster(),
                   changing.add(course.name, PeerTimes(with).faster() / with.mean("ssbp")),
                   duration(without.mean("ssbp")),
                   steady.add(course.name, PeerTimes(without).faster() / without.mean("ssbp"))});
    }
    table.print();
    targets.summarise("Prepared networks, no edits", boost_or_lemon, steady.only(counted_names));
    targets.summarise("Changing networks", boost_or_lemon, changing.only(counted_names));
    targets.mean_at_least("Changing networks", changing.only(counted_names), 15);
    targets.each_at_least("Changing networks", changing.only(counted_names), 3);
    targets.mean_at_least("Prepared networks, no edits", steady.only(counted_names), 30);
}

void changing_families(const Settings &settings, Targets &targets) {
    if (!settings.runs("changing-large"))
        return;
    const size_t peer_rounds = std::min<size_t>(settings.sources.value_or(2), rounds);
    Table table("Changing families, " + vertices_at(settings.scale),
                method + "The peers follow every edit, and solve in " +
                    counted(peer_rounds, "round") + ", evenly spaced.",
                {"Family", "ssbp", "Faster peer", "Speed-up"});
    Ratios speedups;
    for (const Family &family : settings.chosen(six_families())) {
        Course course(family, settings.scale, settings.seed);
        course.choose_sources_reaching(rotating_sources, course.edges.vertex_count / 5);
        const Times times = race_changes(settings, course, edits_a_round, rounds / peer_rounds);
        table.add({family.name, duration(times.mean("ssbp")), PeerTimes(times).describe_faster(),
                   speedups.add(family.name, PeerTimes(times).faster() / times.mean("ssbp"))});
    }
    table.print();
    targets.summarise("Changing families", boost_or_lemon, speedups);
    targets.mean_at_least("Changing families", speedups, 100);
    targets.each_at_least("Changing families", speedups, 30);
}

} // namespace race::sections
