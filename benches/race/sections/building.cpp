// From three unsorted arrays to the first answer, against the same in Boost and LEMON; and the
// build on two threads against one.
#include "sections.hpp"

#include "../course.hpp"
#include "../report/format.hpp"
#include "../verify.hpp"

#include <iostream>

namespace race::sections {
namespace {

// Some families are generated in the order of their tails or heads.
EdgeList shuffled(const EdgeList &edges, uint64_t seed) {
    Random random(seed);
    EdgeList mixed(edges.vertex_count);
    for (uint32_t edge : random.permutation(edges.size()))
        mixed.add(edges.tails[edge], edges.heads[edge], edges.capacities[edge]);
    return mixed;
}

struct Stages {
    Figures building, solving;

    // Times `build()`, then making a solver for its graph and solving. Returns the widths.
    template <class Build, class SolverFor>
    std::vector<double> run(Build build, SolverFor solver_for, uint32_t source) {
        decltype(build()) graph;
        std::unique_ptr<Solver> solver;
        building.push_back(seconds_for([&] { graph = build(); }));
        solving.push_back(seconds_for([&] {
            solver = solver_for(*graph);
            solver->solve(source);
        }));
        return solver->widths();
    }

    double total() const { return mean(building) + mean(solving); }
};

class FirstAnswers {
public:
    explicit FirstAnswers(const Settings &settings)
        : settings_(settings), runs_(settings.sources.value_or(2)),
          table_("Add, build and first solve, " + vertices_at(settings.scale),
                 counted(runs_, "run") +
                     " a family, from edges in random order, on fresh handles, "
                     "with no warm-up. LEMON's build includes a counting sort. The last column is "
                     "ssbp's add and build when the same edges come as compressed rows.",
                 {"Family", "ssbp: add and build", "ssbp: solve", "Boost: build", "Boost: solve",
                  "LEMON: build", "LEMON: solve", "Against Boost", "Against the faster",
                  "ssbp: from rows"}) {}

    void race(Course &course, const EdgeList &edges) {
        const auto run_ours = [&](Stages &stages, int32_t algorithm, uint32_t source) {
            return stages.run(
                [&] { return ours::build(edges); },
                [&](ssbp_graph &graph) { return ours::solver(graph, edges, {algorithm}); }, source);
        };
        const auto run_peer = [&](Stages &stages, auto build, uint32_t source) {
            return stages.run([&] { return build(edges); },
                              [](PeerGraph &graph) { return graph.solver(false); }, source);
        };
        const Adjacency &rows = course.adjacency();
        const auto run_from_rows = [&](Stages &stages, uint32_t source) {
            return stages.run(
                [&] { return ours::build_from_rows(rows.first, rows.heads, rows.capacities); },
                [&](ssbp_graph &graph) { return ours::solver(graph, edges, {}); }, source);
        };
        const std::string who = "on " + course.name + " newly built, ssbp and ";
        Stages own, from_rows, boost, lemon, reference;
        course.choose_sources(runs_);
        for (uint32_t source : course.sources) {
            const std::vector<double> widths = run_ours(own, SSBP_ALGORITHM_AUTO, source);
            verify_equal(widths, run_from_rows(from_rows, source), who + "itself from rows");
            if (settings_.races("boost"))
                verify_equal(widths, run_peer(boost, boost_graph_from_unsorted, source),
                             who + "Boost");
            if (settings_.races("lemon"))
                verify_equal(widths, run_peer(lemon, lemon_graph_from_unsorted, source),
                             who + "LEMON");
            if (!settings_.races("boost") && !settings_.races("lemon") && settings_.reference)
                verify_equal(widths, run_ours(reference, SSBP_ALGORITHM_DIJKSTRA, source),
                             who + "its DIJKSTRA engine");
        }
        Table::Row row = {course.name};
        for (const Stages *stages : {&own, &boost, &lemon})
            row.insert(row.end(),
                       {duration(mean(stages->building)), duration(mean(stages->solving))});
        row.push_back(over_boost_.add(course.name, boost.total() / own.total()));
        row.push_back(
            over_faster_.add(course.name, std::fmin(boost.total(), lemon.total()) / own.total()));
        row.push_back(duration(mean(from_rows.building)));
        table_.add(row);
    }

    void report(Targets &targets) const {
        table_.print();
        const std::string work = "Add, build and first solve";
        targets.summarise(work, "Boost", over_boost_);
        targets.summarise(work, boost_or_lemon, over_faster_);
        targets.mean_at_least(work + ", against Boost", over_boost_, 10);
        targets.each_at_least(work + ", against Boost", over_boost_, 5);
    }

private:
    const Settings &settings_;
    const size_t runs_;
    Table table_;
    Ratios over_boost_, over_faster_;
};

class ThreadedBuilds {
public:
    explicit ThreadedBuilds(const Settings &settings)
        : runs_(settings.sources.value_or(4)),
          table_("Building on two threads, " + vertices_at(settings.scale),
                 counted(runs_, "run") + " of each in turn, from edges in random order. The build "
                                         "is `ssbp_graph_build_with`. Adding edges takes no "
                                         "options, so it has one thread.",
                 {"Family", "Build, one thread", "Two threads", "Speed-up",
                  "Add and build, one thread", "Two threads", "Speed-up"}) {}

    void race(Course &course, const EdgeList &edges) {
        Figures calls[2], totals[2]; // on one thread and on two
        course.choose_sources(runs_);
        for (size_t run = 0; run < runs_; ++run) {
            std::vector<double> widths[2];
            // Each goes first in turn, since the second may find memory that the first has freed.
            for (const size_t side : {run % 2, 1 - run % 2}) {
                ours::Mode mode;
                mode.threads = side + 1;
                const ours::Options options = ours::new_options(mode);
                ours::Graph graph;
                const double adding = seconds_for([&] { graph = ours::add(edges); });
                calls[side].push_back(seconds_for([&] { ours::build_with(*graph, *options); }));
                totals[side].push_back(adding + calls[side].back());
                const auto solver = ours::solver(*graph, edges, {});
                solver->solve(course.sources[run]);
                widths[side] = solver->widths();
            }
            verify_equal(widths[0], widths[1],
                         "on " + course.name + ", builds on one thread and on two");
        }
        table_.add({course.name, duration(mean(calls[0])), duration(mean(calls[1])),
                    call_speedups_.add(course.name, mean(calls[0]) / mean(calls[1])),
                    duration(mean(totals[0])), duration(mean(totals[1])),
                    total_speedups_.add(course.name, mean(totals[0]) / mean(totals[1]))});
    }

    void report(Targets &targets) const {
        table_.print();
        targets.summarise("Build call, two threads", "one thread", call_speedups_);
        targets.summarise("Add and build, two threads", "one thread", total_speedups_);
        targets.mean_at_least("Build call, two threads against one", call_speedups_, 1.5);
        targets.each_at_least("Build call, two threads against one", call_speedups_, 1);
        targets.each_at_least("Add and build, two threads against one", total_speedups_, 1);
    }

private:
    const size_t runs_;
    Table table_;
    Ratios call_speedups_, total_speedups_;
};

} // namespace

void building(const Settings &settings, Targets &targets) {
    if (!settings.runs("build") && !settings.runs("build-threads"))
        return;
    FirstAnswers first_answers(settings);
    ThreadedBuilds threaded_builds(settings);
    for (const Family &family : settings.chosen(six_families())) {
        std::clog << "building " << family.name << '\n';
        Course course(family, settings.scale, settings.seed);
        const EdgeList edges = shuffled(course.edges, settings.seed);
        if (settings.runs("build"))
            first_answers.race(course, edges);
        if (settings.runs("build-threads"))
            threaded_builds.race(course, edges);
    }
    first_answers.report(targets);
    threaded_builds.report(targets);
}

} // namespace race::sections
