// Routes from one vertex to another, against igraph_get_widest_path.
#include "sections.hpp"

#include "../course.hpp"
#include "../report/format.hpp"
#include "../verify.hpp"

#include <algorithm>
#include <iostream>

namespace race::sections {
namespace {

// Times vary widely from pair to pair. Ours are short, so we take many more pairs than igraph can
// afford. They share a few sources, whose full solves check them.
constexpr size_t least_sources = 8, targets_a_source = 8;

struct Pair {
    uint32_t source, target;
    double width = not_measured; // by a full solve from the source
};

// Neighbours in the list have different sources, so that none finds its search in the cache.
std::vector<Pair> choose_pairs(const Settings &settings, Course &course, size_t sources) {
    ours::Mode mode;
    if (settings.peers.empty() && settings.reference)
        mode.algorithm = SSBP_ALGORITHM_DIJKSTRA;
    const auto solver = ours::solver(course.ssbp(), course.edges, mode);
    std::vector<Pair> pairs(sources * targets_a_source);
    for (size_t first = 0; first < sources; ++first) {
        const uint32_t source = course.random_vertex();
        solver->solve(source);
        const std::vector<double> widths = solver->widths();
        for (size_t place = first; place < pairs.size(); place += sources) {
            const uint32_t target = course.random_vertex();
            pairs[place] = {source, target, widths[target]};
        }
    }
    return pairs;
}

void verify_width(const Course &course, const Pair &pair, double width, const std::string &who) {
    verify_equal({pair.width}, {width},
                 "on " + course.name + " from " + std::to_string(pair.source) + " to " +
                     std::to_string(pair.target) + ", a full solve and " + who);
}

class Router {
public:
    // The first search builds the reverse adjacency and the scratch memory, and is not counted.
    Router(Course &course, int32_t policy, const Pair &warm_up) : course_(course) {
        ours::Mode mode;
        mode.policy = policy;
        options_ = ours::new_options(mode);
        time(warm_up);
    }

    double time(const Pair &pair) {
        const ssbp_graph &graph = course_.ssbp();
        const double seconds = seconds_for(
            [&] { ours::solve_route(graph, pair.source, pair.target, *options_, *route_); });
        size_t count = 0;
        const uint64_t *edges = ssbp_route_edges(route_.get(), &count);
        const double width = ssbp_route_width(route_.get());
        verify_width(course_, pair, width, "ssbp_solve_route");
        verify_route(course_.edges, pair.source, pair.target, width, {edges, edges + count});
        return seconds;
    }

private:
    Course &course_;
    ours::Options options_;
    const ours::Route route_ = ours::new_route();
};

double time_igraph(Course &course, const Pair &pair) {
    Igraph &igraph = course.igraph();
    double width = not_measured;
    const double seconds = seconds_for([&] { width = igraph.route(pair.source, pair.target); });
    verify_width(course, pair, width, "igraph");
    return seconds;
}

// The last pair that needs a real search, or just the last.
const Pair &warm_up_pair(const std::vector<Pair> &pairs) {
    const auto found = std::find_if(pairs.rbegin(), pairs.rend(),
                                    [](const Pair &pair) { return std::isfinite(pair.width); });
    return found == pairs.rend() ? pairs.back() : *found;
}

} // namespace

void pairs(const Settings &settings, Targets &targets) {
    if (!settings.runs("pairs"))
        return;
    const size_t igraph_pairs = settings.sources.value_or(3);
    const size_t sources = std::max(least_sources, igraph_pairs);
    Table table(
        "Point to point, " + vertices_at(settings.scale),
        "ssbp takes " + counted(sources * targets_a_source, "random pair") +
            ", with a route or not, and igraph the first " + whole(igraph_pairs) +
            ". A speed-up is igraph's mean over ssbp's, and is rough: igraph stops at "
            "the target, so its time depends much on the pair. The default policy finds the "
            "fewest hops among the widest routes, which igraph does not.",
        {"Family", "Pairs with a route", "igraph", "Any widest", "Speed-up", "Default policy",
         "Speed-up"});
    Ratios speedups;
    for (const Family &family : settings.chosen(six_families())) {
        std::clog << "routing on " << family.name << '\n';
        Course course(family, settings.scale, settings.seed);
        const std::vector<Pair> pairs = choose_pairs(settings, course, sources);
        Router any(course, SSBP_POLICY_ANY_WIDEST, warm_up_pair(pairs));
        Router cheapest(course, SSBP_POLICY_CHEAPEST_OF_WIDEST, warm_up_pair(pairs));
        Figures any_times, cheapest_times, igraph_times;
        size_t routes = 0;
        for (size_t place = 0; place < pairs.size(); ++place) {
            routes += pairs[place].width != -unlimited;
            any_times.push_back(any.time(pairs[place]));
            // Out of step, or the second policy would find the first one's search in the cache.
            cheapest_times.push_back(cheapest.time(pairs[(place + sources / 2) % pairs.size()]));
            if (settings.races("igraph") && place < igraph_pairs)
                igraph_times.push_back(time_igraph(course, pairs[place]));
        }
        const double igraph = mean(igraph_times);
        table.add({family.name, whole(routes), duration(igraph), duration(mean(any_times)),
                   speedups.add(family.name, igraph / mean(any_times)),
                   duration(mean(cheapest_times)), ratio(igraph / mean(cheapest_times))});
    }
    table.print();
    const std::string work = "Point to point, any widest, against igraph";
    targets.each_at_least(work, speedups.only({"random8"}), 100);
    targets.each_at_least(work, speedups.only({"speeds"}), 100);
    targets.each_at_least(work, speedups, 10);
}

} // namespace race::sections
