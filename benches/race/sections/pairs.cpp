// Routes from one vertex to another, against LEMON and igraph, which both stop at the target.
#include "sections.hpp"

#include "../report/format.hpp"
#include "../route_race.hpp"

namespace race::sections {
namespace {

std::string faster_peer(const Times &times) {
    const bool is_igraph =
        std::isnan(times.mean("LEMON")) || times.mean("igraph") < times.mean("LEMON");
    return is_igraph ? "igraph" : "LEMON";
}

} // namespace

void pairs(const Settings &settings, Targets &targets) {
    if (!settings.runs("pairs"))
        return;
    const size_t later_pairs = settings.sources.value_or(11);
    Table table(
        "Point to point, " + vertices_at(settings.scale),
        "Every library takes the same " + counted(later_pairs + 1, "random pair") +
            ", each with a route. The peer is the faster of LEMON and igraph, which stop at the "
            "target. ssbp's first route on a graph also makes the reversed arcs. \"With the "
            "first\" is the speed-up of any widest route over all the pairs; the other means leave "
            "out every library's first. The default policy finds the fewest hops among the widest "
            "routes, which the peers do not.",
        {"Family", "Faster peer", "First route", "Any widest", "Speed-up", "With the first",
         "Default policy", "Speed-up"});
    Ratios speedups, overall_speedups, default_speedups;
    for (const Family &family : settings.chosen(six_families())) {
        Course course(family, settings.scale, settings.seed);
        course.choose_sources_reaching(later_pairs + 1, course.edges.vertex_count / 5);
        RouteRace race(course, later_pairs);
        const ours::Graph fresh = ours::build(course.edges); // so that the first route pays in full
        race.enter_ours(*fresh);
        race.enter_peers(settings, true);
        const RouteTimes times = race.run();
        const auto overall = [&](const std::string &name) {
            return times.first.total(name) + times.later.total(name);
        };
        const std::string peer = faster_peer(times.later);
        const double theirs = times.later.mean(peer), any = times.later.mean("any widest"),
                     fewest_hops = times.later.mean("default policy");
        table.add({family.name, std::isnan(theirs) ? blank : duration(theirs) + " (" + peer + ')',
                   duration(times.first.mean("any widest")), duration(any),
                   speedups.add(family.name, theirs / any),
                   overall_speedups.add(family.name, overall(peer) / overall("any widest")),
                   duration(fewest_hops), default_speedups.add(family.name, theirs / fewest_hops)});
    }
    table.print();
    targets.summarise("Any widest route, after the first", "LEMON or igraph", speedups);
    targets.summarise("Any widest route, " + whole(later_pairs + 1) + " with the first",
                      "LEMON or igraph", overall_speedups);
    targets.summarise("Default route, after the first", "LEMON or igraph", default_speedups);
    const std::string work = "Point to point, any widest, against LEMON or igraph";
    targets.each_at_least(work, speedups.only({"random8"}), 100);
    targets.each_at_least(work, speedups.only({"speeds"}), 100);
    targets.each_at_least(work, speedups, 10);
}

} // namespace race::sections
