// The race for routes. Every contender takes the very same pairs, turn by turn, and their widths
// are compared.
#pragma once

#include "race.hpp"
#include "settings.hpp"

#include <list>

namespace race {

// Seconds a route, for each contender that did not retire.
struct RouteTimes {
    Times first; // for the first pair, which pays for whatever a library makes on first use
    Times later;
};

class RouteRace {
public:
    // The course must have its sources. There is one more pair than `later_pairs`.
    RouteRace(Course &course, size_t later_pairs);

    // Enters `prefix` + "any widest", and then `prefix` + "default policy".
    void enter_ours(const ssbp_graph &graph, const std::string &prefix = "");
    // Enters "LEMON" as far as the settings allow, and "igraph" too if wanted. With neither, enters
    // our DIJKSTRA engine as the reference for answers.
    void enter_peers(const Settings &settings, bool with_igraph);
    RouteTimes run();

private:
    struct Lane {
        std::string name;
        std::unique_ptr<Router> router;
        size_t lead = 0; // how many pairs it is ahead of the others
    };

    double time(const Lane &lane, size_t pair);

    Course &course_;
    const std::vector<Ends> pairs_;
    Figures widths_; // by pair, from the first contender to take it
    std::list<Lane> lanes_;
};

} // namespace race
