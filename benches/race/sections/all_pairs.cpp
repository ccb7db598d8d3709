// The matrix call, against igraph's two methods for all pairs.
#include "sections.hpp"

#include "../course.hpp"
#include "../report/format.hpp"
#include "../verify.hpp"

#include <algorithm>
#include <iostream>

namespace race::sections {
namespace {

constexpr size_t own_runs = 3;

EdgeList complete(uint32_t vertex_count, uint64_t seed) {
    Random random(seed);
    EdgeList edges(vertex_count);
    for (uint32_t tail = 0; tail < vertex_count; ++tail)
        for (uint32_t head = 0; head < vertex_count; ++head)
            if (tail != head)
                edges.add(tail, head, random.unit());
    return edges;
}

struct OurRun {
    double preparing = 0, matrix = 0;
    std::vector<double> widths;
};

// On a fresh graph and result, so that nothing is left from an earlier run.
OurRun run_ours(const EdgeList &edges, const ours::Mode &mode) {
    const size_t count = edges.vertex_count;
    const ours::Graph graph = ours::build(edges);
    const ours::Options options = ours::new_options(mode);
    const ours::Result scratch = ours::new_result();
    OurRun run;
    run.widths.assign(count * count, not_measured);
    if (mode.algorithm == SSBP_ALGORITHM_AUTO)
        run.preparing = seconds_for([&] { ours::prepare(*graph); });
    run.matrix = seconds_for([&] {
        ours::require(ssbp_solve_matrix(graph.get(), nullptr, count, nullptr, count, options.get(),
                                        scratch.get(), run.widths.data(), run.widths.size()),
                      "ssbp_solve_matrix");
    });
    return run;
}

struct Findings {
    Ratios speedups, thread_speedups;
};

void race_matrix(const Settings &settings, Course &course, bool dense, Table &table,
                 Findings &findings) {
    std::clog << "all pairs on " << course.name << '\n';
    const std::vector<double> first = run_ours(course.edges, {}).widths;
    const auto verify = [&](const std::vector<double> &widths, const std::string &who) {
        verify_equal(first, widths, "for all pairs on " + course.name + ", ssbp and " + who);
    };
    const auto time_ours = [&](const ours::Mode &mode, const std::string &who) {
        OurRun run = run_ours(course.edges, mode);
        verify(run.widths, who);
        return std::pair(run.preparing, run.matrix);
    };
    const auto time_igraph = [&](Igraph::AllPairs method) {
        if (!settings.races("igraph"))
            return not_measured;
        Igraph &igraph = course.igraph();
        const double seconds = seconds_for([&] { igraph.solve_all_pairs(method); });
        verify(igraph.all_widths(), "igraph");
        return seconds;
    };

    ours::Mode two_threads, reference;
    two_threads.threads = 2;
    reference.algorithm = SSBP_ALGORITHM_DIJKSTRA;
    if (!settings.races("igraph") && settings.reference)
        time_ours(reference, "its DIJKSTRA engine");
    Figures preparing, one, two;
    double dijkstra = not_measured, closure = not_measured;
    for (size_t run = 0; run < own_runs; ++run) {
        const auto [prepare_seconds, matrix_seconds] = time_ours({}, "itself");
        preparing.push_back(prepare_seconds);
        one.push_back(matrix_seconds);
        two.push_back(time_ours(two_threads, "itself on two threads").second);
        // igraph's runs are long, so there is one of each, between ours.
        if (run == 0)
            dijkstra = time_igraph(Igraph::AllPairs::dijkstra);
        if (run == 1 && dense)
            closure = time_igraph(Igraph::AllPairs::floyd_warshall);
    }
    const double speedup = std::fmin(dijkstra, closure) / (mean(preparing) + mean(one));
    table.add({course.name, whole(course.edges.vertex_count), duration(mean(preparing)),
               duration(mean(one)), duration(dijkstra), duration(closure),
               findings.speedups.add(course.name, speedup), duration(mean(two)),
               findings.thread_speedups.add(course.name, mean(one) / mean(two))});
}

} // namespace

void all_pairs(const Settings &settings, Targets &targets) {
    if (!settings.runs("all-pairs"))
        return;
    Table table("All pairs",
                "The speed-up is that of preparing and the matrix call together, over igraph's "
                "faster method. The last two columns are for the matrix call alone.",
                {"Graph", "Vertices", "Preparing", "Matrix call", "igraph Dijkstra",
                 "igraph Floyd-Warshall", "Speed-up", "Two threads", "Against one"});
    Findings findings;
    // A small --scale shrinks these graphs too, for a quick run.
    Course sparse({"random8", families::random8}, std::min(13u, settings.scale), settings.seed);
    race_matrix(settings, sparse, false, table, findings);
    const uint32_t dense_vertices = std::min(1000u, 1u << (settings.scale - 3));
    Course dense("complete", complete(dense_vertices, settings.seed), settings.seed);
    race_matrix(settings, dense, true, table, findings);
    table.print();
    targets.summarise("All pairs", "igraph", findings.speedups);
    targets.each_at_least("All pairs, against igraph", findings.speedups.only({"random8"}), 100);
    targets.each_at_least("All pairs, against igraph", findings.speedups.only({"complete"}), 20);
    for (const char *graph : {"random8", "complete"})
        targets.each_at_least("Matrix call, two threads against one",
                              findings.thread_speedups.only({graph}), 1.8);
}

} // namespace race::sections
