// One source on the six families. The sections widths, paths, dlwx, threads and kernels share one
// race a family, so that the peers run once for them all.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../report/chart.hpp"
#include "../report/format.hpp"

namespace race::sections {
namespace {

struct Outcome {
    std::string family;
    Times times;
};
using Outcomes = std::vector<Outcome>;

constexpr std::pair<const char *, int32_t> kernels[] = {{"portable", SSBP_KERNEL_PORTABLE},
                                                        {"AVX2", SSBP_KERNEL_AVX2},
                                                        {"AVX-512", SSBP_KERNEL_AVX512}};

template <class Value> ours::Mode mode_with(Value ours::Mode::*setting, Value value) {
    ours::Mode mode;
    mode.*setting = value;
    return mode;
}

Field field_for(const Settings &settings, const Course &course) {
    using ours::Mode;
    Field field;
    enter_ours(field, "ssbp");
    // Straight after one thread, so that the two meet the same spell of the machine.
    if (settings.runs("threads"))
        enter_ours(field, "two threads", mode_with(&Mode::threads, 2u));
    PeerEntry widths_only;
    widths_only.report_both = settings.runs("widths");
    enter_peers(field, settings, course, widths_only);
    if (settings.runs("widths")) {
        enter_igraph(field, settings, 1);
        enter_yardsticks(field);
    }
    if (settings.runs("paths")) {
        enter_ours(field, "ssbp with paths", mode_with(&Mode::paths, true));
        PeerEntry with_paths;
        with_paths.paths = true;
        if (settings.races("boost") || settings.races("lemon"))
            enter_peers(field, settings, course, with_paths);
    }
    if (settings.runs("dlwx"))
        enter_ours(field, "DLWX", mode_with(&Mode::algorithm, ours::dlwx));
    if (settings.runs("kernels"))
        for (const auto &[name, kernel] : kernels)
            enter_ours(field, name, mode_with(&Mode::kernel, kernel));
    return field;
}

void report_widths(const Outcomes &outcomes, const std::string &size, size_t sources,
                   Targets &targets) {
    Table race("One source, " + size,
               counted(sources, "seeded source") +
                   " a family, each reaching at least a fifth of the graph; `distinct` is solved "
                   "from its root each time. igraph runs from the first source alone, and is "
                   "compared with ssbp on that one.",
               {"Family", "ssbp", "Boost", "LEMON", "igraph", "ssbp `DIJKSTRA`",
                "Against Boost or LEMON", "Against igraph"});
    Table yardsticks("Yardsticks, " + size,
                     "A textbook breadth-first search, which ignores capacities, and one pass over "
                     "every head and capacity. The ratios are ssbp's time over theirs.",
                     {"Family", "Search", "ssbp / search", "Stream", "ssbp / stream"});
    Ratios speedups;
    for (const auto &[family, times] : outcomes) {
        const PeerTimes peers(times);
        const double own = times.mean("ssbp");
        const double search = times.mean("search"), stream = times.mean("stream");
        race.add({family, duration(own), duration(peers.boost), duration(peers.lemon),
                  duration(times.mean("igraph")), duration(times.mean("DIJKSTRA")),
                  speedups.add(family, peers.faster() / own),
                  ratio(times.first("igraph") / times.first("ssbp"))});
        yardsticks.add(
            {family, duration(search), ratio(own / search), duration(stream), ratio(own / stream)});
    }
    race.print();
    yardsticks.print();
    targets.summarise("One source, " + size, boost_or_lemon, speedups);
    targets.mean_at_least("One source, " + size + ", baseline", speedups, 5);
    targets.each_at_least("One source, " + size + ", baseline", speedups, 3);
    targets.mean_at_least("One source, " + size, speedups, 12);
    targets.each_at_least("One source, " + size, speedups, 6);
}

void report_paths(const Outcomes &outcomes, const std::string &size, Targets &targets) {
    Table table("With paths, " + size,
                "The peers record predecessors. Each tree that ssbp gives is checked edge by edge.",
                {"Family", "ssbp", "Faster peer", "Speed-up"});
    Ratios speedups;
    for (const auto &[family, times] : outcomes) {
        const PeerTimes peers(times, true);
        const double own = times.mean("ssbp with paths");
        table.add({family, duration(own), peers.describe_faster(),
                   speedups.add(family, peers.faster() / own)});
    }
    table.print();
    targets.summarise("With paths", boost_or_lemon, speedups);
    targets.mean_at_least("With paths", speedups, 8);
}

void report_dlwx(const Outcomes &outcomes, const std::string &size, Targets &targets) {
    Table table("The paper's algorithm, " + size,
                "`SSBP_ALGORITHM_DLWX`, against the faster of Boost and LEMON.",
                {"Family", "DLWX", "Speed-up"});
    Ratios speedups;
    for (const auto &[family, times] : outcomes) {
        const double own = times.mean("DLWX");
        table.add({family, std::isnan(own) ? "unavailable" : duration(own),
                   speedups.add(family, PeerTimes(times).faster() / own)});
    }
    table.print();
    targets.summarise("The paper's algorithm", boost_or_lemon, speedups);
    targets.each_at_least("DLWX", speedups.only({"distinct"}), 1.5);
    targets.mean_at_least("DLWX", speedups, 0.7);
    targets.each_at_least("DLWX", speedups, 0.4);
}

void report_threads(const Outcomes &outcomes, const std::string &size, Targets &targets) {
    Table table("Two threads, " + size, "One solve, against ssbp on one thread.",
                {"Family", "One thread", "Two threads", "Speed-up"});
    Ratios speedups;
    for (const auto &[family, times] : outcomes) {
        const double one = times.mean("ssbp"), two = times.mean("two threads");
        table.add({family, duration(one), duration(two), speedups.add(family, one / two)});
    }
    table.print();
    targets.summarise("One source, two threads", "one thread", speedups);
    targets.mean_at_least("Two threads against one", speedups, 1.5);
    targets.each_at_least("Two threads against one", speedups, 1);
}

void report_kernels(const Outcomes &outcomes, const std::string &size, Targets &targets) {
    Table::Row columns = {"Family"};
    for (const auto &kernel : kernels)
        columns.push_back(kernel.first);
    columns.push_back("Best vector against portable");
    columns.push_back("Portable against the faster peer");
    Table table("Kernels, " + size, "ssbp with each kernel that the processor has as its ceiling.",
                columns);
    Ratios speedups, gains;
    for (const auto &[family, times] : outcomes) {
        Table::Row row = {family};
        for (const auto &kernel : kernels)
            row.push_back(duration(times.mean(kernel.first)));
        const double best_vector = std::fmin(times.mean("AVX2"), times.mean("AVX-512"));
        row.push_back(gains.add(family, times.mean("portable") / best_vector));
        row.push_back(speedups.add(family, PeerTimes(times).faster() / times.mean("portable")));
        table.add(row);
    }
    table.print();
    targets.mean_at_least("Portable kernel", speedups, 7);
    const Ratios dense = gains.only({"random8", "speeds", "rmat"});
    targets.summarise("Best vector kernel, eight edges a vertex", "portable", dense);
    targets.mean_at_least("Best vector kernel against portable, eight edges a vertex", dense, 1.25);
}

void draw(const Outcomes &outcomes, const std::string &size, const std::string &path) {
    std::vector<ChartPanel> panels;
    for (const auto &[family, times] : outcomes) {
        const PeerTimes peers(times);
        panels.push_back({family,
                          {{"ssbp", times.mean("ssbp")},
                           {"LEMON", peers.lemon},
                           {"Boost", peers.boost},
                           {"igraph", times.mean("igraph")}}});
    }
    write_chart(path, "Widths from one source, " + size + ", one thread", panels);
}

} // namespace

void single_source(const Settings &settings, Targets &targets) {
    if (!settings.runs("widths") && !settings.runs("paths") && !settings.runs("dlwx") &&
        !settings.runs("threads") && !settings.runs("kernels"))
        return;
    const size_t sources = settings.sources.value_or(3);
    Outcomes outcomes;
    for (const Family &family : settings.chosen(six_families())) {
        Course course(family, settings.scale, settings.seed);
        course.choose_sources(sources);
        outcomes.push_back({family.name, run_race({&course}, field_for(settings, course))});
    }
    const std::string size = vertices_at(settings.scale);
    if (settings.runs("widths"))
        report_widths(outcomes, size, sources, targets);
    if (settings.runs("paths"))
        report_paths(outcomes, size, targets);
    if (settings.runs("dlwx"))
        report_dlwx(outcomes, size, targets);
    if (settings.runs("threads"))
        report_threads(outcomes, size, targets);
    if (settings.runs("kernels"))
        report_kernels(outcomes, size, targets);
    if (!settings.chart.empty())
        draw(outcomes, size, settings.chart);
}

} // namespace race::sections
