// The loop of a bandwidth broker: the cheapest route that carries a demand, whose edges then
// narrow.
#include "sections.hpp"

#include "../networks/catalogue.hpp"
#include "../race.hpp"
#include "../report/format.hpp"
#include "../tolls.hpp"
#include "../verify.hpp"

#include <algorithm>
#include <iostream>

namespace race::sections {
namespace {

constexpr size_t demand_count = 1000, rotating_sources = 64;
// Each library runs its loop for this long at a time: a slow spell of the machine then falls on
// both, and neither has its cache emptied by the other before every call.
constexpr size_t demands_a_turn = 100;

struct Demand {
    uint32_t source, target;
    double floor;
};

std::vector<Demand> choose_demands(Course &course, Random &random) {
    std::vector<double> sorted = course.edges.capacities;
    std::sort(sorted.begin(), sorted.end());
    std::vector<Demand> demands;
    for (const auto [source, target] : connected_pairs(course, demand_count))
        demands.push_back({source, target, sorted[random.below(sorted.size() / 10 + 1)]});
    return demands;
}

double narrow(double &capacity) {
    return capacity -= std::fabs(capacity) / 1000;
}

// Mean seconds a demand, and in `carried` how many had a route. Costs are multiples of `unit`.
Times race_demands(const Settings &settings, Course &course, double unit, size_t &carried) {
    Random random(settings.seed + 1);
    const std::vector<Demand> demands = choose_demands(course, random);
    EdgeList edges = course.edges;
    const Adjacency &adjacency = course.adjacency();
    const Tolls tolls(course, unit, random);
    const auto lemon = lemon_router(adjacency, tolls.by_slot);
    const ours::Graph graph = build_with_costs(edges, tolls.by_edge, true);
    const ours::Options options = options_for(SSBP_POLICY_WIDEST_OF_CHEAPEST);
    const ours::Route route = ours::new_route();

    Times times;
    carried = 0;
    EdgeList peer_edges = edges;
    for (size_t first = 0; first < demands.size(); first += demands_a_turn) {
        std::vector<Answer> answers(demands_a_turn);
        for (size_t at = 0; at < demands_a_turn; ++at) {
            const Demand &demand = demands[first + at];
            size_t count = 0;
            const uint64_t *used = nullptr;
            const double seconds = seconds_for([&] {
                ours::require(ssbp_options_set_floor(options.get(), demand.floor), "the floor");
                ours::solve_route(*graph, demand.source, demand.target, *options, *route);
                used = ssbp_route_edges(route.get(), &count);
                for (size_t hop = 0; hop < count; ++hop)
                    ours::set_capacity(*graph, used[hop], narrow(edges.capacities[used[hop]]));
            });
            times.add("ssbp", seconds);
            answers[at] = ours::answer_in(*route);
        }
        for (size_t at = 0; at < demands_a_turn; ++at) {
            const Demand &demand = demands[first + at];
            const Answer &own = answers[at];
            verify_route(peer_edges, demand.source, demand.target, own.width, own.edges);
            double cost = not_measured;
            // LEMON narrows our route too, so that a tie cannot part the two graphs.
            const double seconds = seconds_for([&] {
                cost = lemon->cost(demand.source, demand.target, demand.floor);
                for (uint64_t edge : own.edges) {
                    const double capacity = narrow(peer_edges.capacities[edge]);
                    for (uint32_t slot : adjacency.slots_of(edge))
                        lemon->set_capacity(slot, capacity);
                }
            });
            times.add("LEMON", seconds);
            const double sum = own.width < demand.floor ? unlimited : tolls.total(own.edges);
            verify_equal({cost, cost}, {sum, own.cost},
                         "for a cost on " + course.name + ", LEMON and ssbp");
            carried += cost != unlimited;
        }
    }
    return times;
}

} // namespace

void demands(const Settings &settings, Targets &targets) {
    if (!settings.runs("demands") || settings.networks.empty() || !settings.races("lemon"))
        return;
    Table table(
        "Routing demands",
        "Prepared once, with random costs from 1 to 100; then " + counted(demand_count, "demand") +
            ", each between two connected vertices and with a floor that removes up to a "
            "tenth of the edges. The edges of each route are then lowered by a thousandth, "
            "and that is timed too. LEMON stops at the target. The last column is for costs "
            "in tenths, whose sums round.",
        {"Graph", "Carried", "ssbp", "LEMON", "Speed-up", "In tenths"});
    Ratios speedups;
    std::vector<std::string> counted_names;
    for (Network &network : read_catalogue(settings.networks, 1000).networks) {
        std::clog << "routing on " << network.file << '\n';
        Course course(network.file, std::move(network.edges), settings.seed);
        course.choose_sources_reaching(rotating_sources, network.expected.reached / 2);
        if (network.is_well_connected())
            counted_names.push_back(course.name);
        size_t carried = 0;
        const Times tenths = race_demands(settings, course, 0.1, carried);
        const Times times = race_demands(settings, course, 1, carried);
        table.add({course.name, whole(carried), duration(times.mean("ssbp")),
                   duration(times.mean("LEMON")),
                   speedups.add(course.name, times.mean("LEMON") / times.mean("ssbp")),
                   ratio(tenths.mean("LEMON") / tenths.mean("ssbp"))});
    }
    table.print();
    targets.summarise("Routing demands", "LEMON", speedups.only(counted_names));
    targets.mean_at_least("Routing demands, against LEMON", speedups.only(counted_names), 7);
    targets.each_at_least("Routing demands, against LEMON", speedups.only(counted_names), 3);
}

} // namespace race::sections
