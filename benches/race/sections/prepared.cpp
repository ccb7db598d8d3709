// One source on prepared graphs, directed and undirected, with what preparing costs in time.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../report/format.hpp"

#include <algorithm>

namespace race::sections {
namespace {

// A prepared solve's time varies far more from source to source than a peer's, so we take more.
constexpr size_t least_own_sources = 12;

struct Findings {
    Ratios speedups;  // over the faster peer
    Ratios slowdowns; // prepared time over unprepared
    Ratios costs;     // of preparing, in unprepared solves
};

// The number of solves from which preparing has saved more time than it took.
std::string break_even(double preparing, double unprepared, double prepared) {
    return prepared < unprepared ? whole(std::ceil(preparing / (unprepared - prepared))) : "never";
}

class PreparedRaces {
public:
    PreparedRaces(const Settings &settings, bool undirected)
        : settings_(settings), peer_sources_(settings.sources.value_or(2)),
          own_sources_(std::max(least_own_sources, peer_sources_)),
          table_(std::string("Prepared, ") + (undirected ? "undirected, " : "directed, ") +
                     vertices_at(settings.scale),
                 "ssbp takes " + counted(own_sources_, "random source") +
                     " with edges, prepared and not, and the peers the first " +
                     whole(peer_sources_) +
                     ". Break-even is the number of solves that repays preparing.",
                 {"Family", "Prepared", "Faster peer", "Speed-up", "Unprepared", "Preparing",
                  "In solves", "Break-even"}) {
        for (const Family &family : settings.chosen(six_families()))
            race_family(family, undirected);
        table_.print();
    }

    const Findings &findings() const { return findings_; }

private:
    void race_family(const Family &family, bool undirected) {
        Course course(family, settings_.scale, settings_.seed, undirected);
        const ours::Graph graph = ours::build(course.edges);
        const double preparing = seconds_for([&] { ours::prepare(*graph); });

        Field field;
        enter_ours(field, "unprepared");
        field.push_back(
            {"prepared", [&](Course &on) { return ours::solver(*graph, on.edges, {}); }});
        const Field ours_alone = field;
        PeerEntry entry;
        entry.turns = peer_sources_;
        enter_peers(field, settings_, course, entry);

        course.choose_sources_with_edges(own_sources_);
        const Times times = run_race({&course}, field);
        add_row(family.name, times, preparing);
        findings_.costs.add(family.name, preparing / times.mean("unprepared"));
        // No hub helps a root: all its widths differ.
        if (!undirected && !course.edges.roots.empty()) {
            course.choose_sources(peer_sources_);
            add_row(family.name + " from its root", run_race({&course}, ours_alone), preparing);
        }
    }

    void add_row(const std::string &name, const Times &times, double preparing) {
        const PeerTimes peers(times);
        const double prepared = times.mean("prepared"), unprepared = times.mean("unprepared");
        findings_.slowdowns.add(name, prepared / unprepared);
        table_.add({name, duration(prepared), peers.describe_faster(),
                    findings_.speedups.add(name, peers.faster() / prepared), duration(unprepared),
                    duration(preparing), number(preparing / unprepared),
                    break_even(preparing, unprepared, prepared)});
    }

    const Settings &settings_;
    const size_t peer_sources_, own_sources_;
    Table table_;
    Findings findings_;
};

} // namespace

void prepared(const Settings &settings, Targets &targets) {
    if (settings.runs("prepared")) {
        const Findings found = PreparedRaces(settings, false).findings();
        const Ratios with_core = found.speedups.only({"random8", "random3", "speeds", "rmat"});
        targets.summarise("Prepared, directed", boost_or_lemon, found.speedups);
        targets.mean_at_least("Prepared, with one large core", with_core, 200);
        targets.each_at_least("Prepared, with one large core", with_core, 100);
        targets.each_at_least("Prepared", found.speedups.only({"grid"}), 25);
        targets.each_at_most("Prepared time over unprepared",
                             found.slowdowns.only({"distinct", "distinct from its root"}), 1.2);
        targets.each_at_most("Time to prepare over a solve's, directed", found.costs, 20);
    }
    if (settings.runs("undirected")) {
        const Findings found = PreparedRaces(settings, true).findings();
        targets.summarise("Prepared, undirected", boost_or_lemon, found.speedups);
        targets.each_at_least("Prepared, undirected", found.speedups, 100);
        targets.each_at_most("Time to prepare over a solve's, undirected", found.costs, 20);
    }
}

} // namespace race::sections
