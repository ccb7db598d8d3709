// Inputs beyond the six families at their usual size, each as one row of the same plain race.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../networks/catalogue.hpp"
#include "../other_families.hpp"
#include "../report/format.hpp"

namespace race::sections {
namespace {

Table plain_table(const std::string &title, const std::string &caption) {
    return {title, caption, {"Graph", "Vertices", "Edges", "ssbp", "Faster peer", "Speed-up"}};
}

void plain_race(const Settings &settings, Course &course, Table &table, Ratios &speedups) {
    Field field;
    enter_ours(field, "ssbp");
    enter_peers(field, settings, course);
    const Times times = run_race({&course}, field);
    const PeerTimes peers(times);
    const double own = times.mean("ssbp");
    table.add({course.name, whole(course.edges.vertex_count), whole(course.edges.size()),
               duration(own), peers.describe_faster(),
               speedups.add(course.name, peers.faster() / own)});
}

} // namespace

void other_shapes(const Settings &settings, Targets &targets) {
    if (!settings.runs("others"))
        return;
    const size_t sources = settings.sources.value_or(2);
    Table table = plain_table("Other families, " + vertices_at(settings.scale),
                              counted(sources, "source") +
                                  " a family. `benches/race/other_families.hpp` defines them.");
    Ratios speedups;
    for (const Family &family : settings.chosen(other_families())) {
        Course course(family, settings.scale, settings.seed);
        course.choose_sources(sources);
        plain_race(settings, course, table, speedups);
    }
    table.print();
    targets.summarise("Other families", boost_or_lemon, speedups);
    targets.mean_at_least("Other families", speedups, 7);
    targets.each_at_least("Other families", speedups, 3);
}

void real_networks(const Settings &settings, Targets &targets) {
    if (!settings.runs("networks"))
        return;
    if (settings.networks.empty())
        return print_paragraph("Real networks were skipped: set `NETWORKS` to a folder of them.");
    const size_t sources = settings.sources.value_or(64);
    Catalogue catalogue = read_catalogue(settings.networks, 1000);
    Table table = plain_table(
        "Real networks", counted(sources, "source") +
                             " a network, each reaching at least half as far as the one listed in "
                             "`expected.tsv`. A TNTP zone counts as two vertices, a start and an "
                             "end, since no route may pass through it. The targets leave out a "
                             "network whose listed source reaches at most 1,000 vertices.");
    Ratios speedups;
    std::vector<std::string> counted_names;
    for (Network &network : catalogue.networks) {
        Course course(network.file, std::move(network.edges), settings.seed);
        if (network.is_well_connected())
            counted_names.push_back(course.name);
        const auto solver = ours::solver(course.ssbp(), course.edges, {});
        solver->solve(network.source);
        network.verify(solver->widths());
        course.choose_sources_reaching(sources, network.expected.reached / 2);
        plain_race(settings, course, table, speedups);
    }
    table.print();
    for (const std::string &note : catalogue.notes)
        print_paragraph(note);
    targets.summarise("Real networks", boost_or_lemon, speedups.only(counted_names));
    targets.mean_at_least("Real networks", speedups.only(counted_names), 2.5);
    targets.each_at_least("Real networks", speedups.only(counted_names), 1.2);
}

void huge(const Settings &settings, Targets &targets) {
    if (!settings.runs("huge"))
        return;
    const unsigned larger = settings.scale + 3;
    const size_t sources = settings.sources.value_or(2);
    Table table = plain_table("Eight times the size", counted(sources, "source") + " a graph.");
    Ratios speedups;
    for (unsigned scale : {settings.scale, larger}) {
        Course course({"random8", families::random8}, scale, settings.seed);
        course.choose_sources(sources);
        plain_race(settings, course, table, speedups);
    }
    table.print();
    Ratios change;
    change.add("random8", speedups.values[1] / speedups.values[0]);
    targets.each_at_least("Speed-up at " + vertices_at(larger) + " over that at " +
                              vertices_at(settings.scale),
                          change, 1);
}

} // namespace race::sections
