// The memory of a graph: built, at its peak while building, and prepared.
#include "sections.hpp"

#include "../course.hpp"
#include "../footprint.hpp"
#include "../report/format.hpp"

#include <iostream>

namespace race::sections {
namespace {

constexpr double budget_an_edge = 20, budget_a_vertex = 8;

std::string megabytes(double bytes) {
    return number(bytes / 1e6) + " MB";
}

} // namespace

void memory(const Settings &settings, Targets &targets) {
    if (!settings.runs("memory"))
        return;
    Table table("Memory, " + vertices_at(settings.scale),
                "Growth of the resident set of a child process, without the caller's arrays. The "
                "budget is " +
                    whole(budget_an_edge) + " bytes an edge and " + whole(budget_a_vertex) +
                    " a vertex. The result handle is for widths only; that for DLWX is taken at "
                    "its peak. The last two columns compare "
                    "a prepared graph with the same graph built.",
                {"Family", "Edges", "Budget", "Built", "Peak while building", "Over built",
                 "Result handle", "With DLWX", "Prepared", "Prepared, undirected"});
    Ratios built, peaks, peaks_over_built, directed_growth, undirected_growth;
    for (const Family &family : settings.chosen(six_families())) {
        std::clog << "weighing " << family.name << '\n';
        Course course(family, settings.scale, settings.seed);
        course.choose_sources(1);
        EdgeList edges = course.edges;
        const Footprint directed = measure_footprint(edges, course.sources[0]);
        edges.undirected = true;
        const Footprint undirected = measure_footprint(edges, course.sources[0]);
        const double budget = budget_an_edge * edges.size() + budget_a_vertex * edges.vertex_count;
        built.add(family.name, directed.built / budget);
        peaks.add(family.name, directed.building_peak / budget);
        table.add({family.name, whole(edges.size()), megabytes(budget), megabytes(directed.built),
                   megabytes(directed.building_peak),
                   peaks_over_built.add(family.name, directed.building_peak / directed.built),
                   megabytes(directed.result), megabytes(directed.dlwx_result),
                   directed_growth.add(family.name, directed.prepared / directed.built),
                   undirected_growth.add(family.name, undirected.prepared / undirected.built)});
    }
    table.print();
    targets.each_at_most("Memory built, over the budget", built, 1);
    targets.each_at_most("Memory while building, over the budget", peaks, 2);
    targets.each_at_most("Memory while building, over the graph built", peaks_over_built, 1.5);
    targets.each_at_most("Memory prepared over built, directed", directed_growth, 2);
    targets.each_at_most("Memory prepared over built, undirected", undirected_growth, 2);
}

} // namespace race::sections
