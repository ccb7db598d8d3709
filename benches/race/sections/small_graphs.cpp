// The six families at 2^14 and at 64 vertices, where fixed costs and branches decide.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../report/format.hpp"

#include <deque>

namespace race::sections {
namespace {

Ratios race_at(const Settings &settings, unsigned scale, size_t graphs, size_t sources) {
    Table table("One source, " + vertices_at(scale),
                counted(graphs, "graph") + " a family in rotation, with " +
                    counted(sources, "source") +
                    " each, so that the branch predictor cannot learn a run.",
                {"Family", "ssbp", "Boost", "LEMON", "igraph", "ssbp `DIJKSTRA`",
                 "Breadth-first search", "Against Boost or LEMON"});
    Ratios speedups;
    for (const Family &family : settings.chosen(six_families())) {
        Random seeds(settings.seed);
        std::deque<Course> courses;
        std::vector<Course *> rotation;
        while (rotation.size() < graphs) {
            rotation.push_back(&courses.emplace_back(family, scale, seeds.bits()));
            rotation.back()->choose_sources(sources);
        }
        Field field;
        enter_ours(field, "ssbp");
        enter_peers(field, settings, courses.front());
        enter_igraph(field, settings, sources);
        enter_yardsticks(field);
        const Times times = run_race(rotation, field);
        const PeerTimes peers(times);
        const double own = times.mean("ssbp");
        table.add({family.name, duration(own), duration(peers.boost), duration(peers.lemon),
                   duration(times.mean("igraph")), duration(times.mean("DIJKSTRA")),
                   duration(times.mean("search")),
                   speedups.add(family.name, peers.faster() / own)});
    }
    table.print();
    return speedups;
}

} // namespace

void small_graphs(const Settings &settings, Targets &targets) {
    if (settings.runs("small")) {
        const Ratios speedups = race_at(settings, 14, 4, settings.sources.value_or(8));
        targets.summarise("One source, 2^14 vertices", boost_or_lemon, speedups);
        targets.mean_at_least("One source, 2^14 vertices", speedups, 3);
        targets.each_at_least("One source, 2^14 vertices", speedups, 2);
    }
    if (settings.runs("tiny")) {
        const Ratios speedups = race_at(settings, 6, 128, settings.sources.value_or(32));
        targets.summarise("One source, 64 vertices", boost_or_lemon, speedups);
        targets.each_at_least("One source, 64 vertices", speedups, 1);
    }
}

} // namespace race::sections
