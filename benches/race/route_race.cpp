#include "route_race.hpp"

#include "tolls.hpp"
#include "verify.hpp"

#include <iostream>

namespace race {

RouteRace::RouteRace(Course &course, size_t later_pairs)
    : course_(course), pairs_(connected_pairs(course, later_pairs + 1)),
      widths_(pairs_.size(), not_measured) {}

void RouteRace::enter_ours(const ssbp_graph &graph, const std::string &prefix) {
    ours::Mode any;
    any.policy = SSBP_POLICY_ANY_WIDEST;
    lanes_.push_back({prefix + "any widest", ours::router(graph, course_.edges, any)});
    // Out of step, or the second policy would find the first one's search in the cache.
    lanes_.push_back(
        {prefix + "default policy", ours::router(graph, course_.edges, {}), pairs_.size() / 2});
}

void RouteRace::enter_peers(const Settings &settings, bool with_igraph) {
    const size_t own_lanes = lanes_.size();
    if (settings.races("lemon"))
        lanes_.push_back({"LEMON", lemon_widest_router(course_.adjacency())});
    if (settings.races("igraph") && with_igraph)
        lanes_.push_back({"igraph", course_.igraph().router()});
    if (lanes_.size() == own_lanes && settings.reference)
        lanes_.push_back(
            {"DIJKSTRA", ours::router(course_.ssbp(), course_.edges, {SSBP_ALGORITHM_DIJKSTRA})});
}

RouteTimes RouteRace::run() {
    std::clog << "routing on " << course_.name << ", " << course_.edges.vertex_count
              << " vertices\n";
    RouteTimes times;
    for (const Lane &lane : lanes_)
        times.first.add(lane.name, time(lane, 0));
    const size_t later_pairs = pairs_.size() - 1;
    for (size_t turn = 0; turn < later_pairs; ++turn) {
        for (const Lane &lane : lanes_)
            times.later.add(lane.name, time(lane, 1 + (turn + lane.lead) % later_pairs));
        if (clearly_loses(times.later.total("igraph"), times.later.total("LEMON"))) {
            lanes_.remove_if([](const Lane &lane) { return lane.name == "igraph"; });
            times.later.forget("igraph");
        }
    }
    return times;
}

double RouteRace::time(const Lane &lane, size_t pair) {
    const Ends ends = pairs_[pair];
    const double seconds = seconds_for([&] { lane.router->route(ends); });
    const double width = lane.router->width();
    if (std::isnan(widths_[pair]))
        widths_[pair] = width;
    verify_equal({widths_[pair]}, {width},
                 "on " + course_.name + " from " + std::to_string(ends.source) + " to " +
                     std::to_string(ends.target) + ", an earlier contender and " + lane.name);
    return seconds;
}

} // namespace race
