// Solves and routes on thin, deep graphs, where ssbp must be no slower than a plain heap.
#include "sections.hpp"

#include "../contenders.hpp"
#include "../networks/catalogue.hpp"
#include "../report/format.hpp"
#include "../route_race.hpp"
#include "../thin_families.hpp"

#include <deque>

namespace race::sections {
namespace {

constexpr unsigned small_scale = 12;
// Small graphs come in rotation, so that the branch predictor cannot learn a run.
constexpr size_t small_graph_count = 16;

// The one real network that runs here. It is too small for the other sections.
constexpr const char *flow_file = "max_flow7.dat";
constexpr uint32_t flow_vertices = 1000;

struct Effort {
    size_t sources, later_pairs;
};

// One of ssbp's ways to answer, under its name in the race.
struct Entry {
    std::string name, work;
    Ratios speedups = {};
};

class ThinRaces {
public:
    explicit ThinRaces(const Settings &settings) : settings_(settings) {}

    void race_families(unsigned scale, size_t graphs, Effort effort) {
        for (const Family &family : settings_.chosen(thin_families())) {
            Random seeds(settings_.seed);
            std::deque<Course> courses;
            std::vector<Course *> rotation;
            while (rotation.size() < graphs) {
                rotation.push_back(&courses.emplace_back(family, scale, seeds.bits()));
                rotation.back()->choose_sources(effort.sources);
            }
            race(family.name + ", " + vertices_at(scale), rotation, effort);
        }
    }

    void race_flow_file(Effort effort) {
        for (Network &network : read_catalogue(settings_.networks, flow_vertices - 1).networks) {
            if (network.file != flow_file)
                continue;
            Course course(network.file, std::move(network.edges), settings_.seed);
            course.choose_sources_reaching(small_graph_count * effort.sources,
                                           network.expected.reached / 2);
            race(course.name, {&course}, effort);
        }
    }

    void report(Targets &targets) const {
        solve_table_.print();
        route_table_.print();
        const auto hold = [&](const Entry &entry, const std::string &peer) {
            const std::string work = "Thin graphs, " + entry.work;
            targets.summarise(work, peer, entry.speedups);
            targets.each_at_least(work + ", against " + peer, entry.speedups, 1);
        };
        for (const Entry &entry : solves_)
            hold(entry, boost_or_lemon);
        for (const Entry &entry : routes_)
            hold(entry, "LEMON");
    }

private:
    void race(const std::string &graph, const std::vector<Course *> &rotation, Effort effort) {
        race_solves(graph, rotation);
        race_routes(graph, *rotation.front(), effort.later_pairs);
    }

    void race_solves(const std::string &graph, const std::vector<Course *> &rotation) {
        Field field;
        enter_ours(field, "unprepared");
        field.push_back({"prepared", [](Course &on) {
                             return ours::solver(on.ssbp_prepared(), on.edges, {});
                         }});
        enter_peers(field, settings_, *rotation.front());
        const Times times = run_race(rotation, field);
        const PeerTimes peers(times);
        Table::Row row = {graph, peers.describe_faster()};
        for (Entry &entry : solves_)
            compare(entry, times, peers.faster(), row);
        solve_table_.add(row);
    }

    void race_routes(const std::string &graph, Course &course, size_t later_pairs) {
        RouteRace race(course, later_pairs);
        const ours::Graph fresh = ours::build(course.edges);
        race.enter_ours(*fresh);
        race.enter_ours(course.ssbp_prepared(), "prepared, ");
        race.enter_peers(settings_, false);
        const RouteTimes times = race.run();
        const double lemon = times.later.mean("LEMON");
        Table::Row row = {graph, duration(lemon), duration(times.first.mean("any widest"))};
        for (Entry &entry : routes_)
            compare(entry, times.later, lemon, row);
        route_table_.add(row);
    }

    // The row starts with the graph's name.
    static void compare(Entry &entry, const Times &times, double peer, Table::Row &row) {
        const double own = times.mean(entry.name);
        row.insert(row.end(), {duration(own), entry.speedups.add(row.front(), peer / own)});
    }

    const Settings &settings_;
    Entry solves_[2] = {{"unprepared", "one source"}, {"prepared", "one source, prepared"}};
    Entry routes_[4] = {{"any widest", "any widest route"},
                        {"default policy", "default route"},
                        {"prepared, any widest", "any widest route, prepared"},
                        {"prepared, default policy", "default route, prepared"}};
    Table solve_table_{"Thin graphs: one source",
                       "`benches/race/thin_families.hpp` defines them. The small ones come " +
                           whole(small_graph_count) +
                           " in rotation, so that the branch predictor cannot learn a run.",
                       {"Graph", "Faster peer", "Unprepared", "Speed-up", "Prepared", "Speed-up"}};
    Table route_table_{"Thin graphs: routes",
                       "Every library takes the same pairs, each with a route, and LEMON stops at "
                       "the target. The means leave out every library's first route. ssbp's, which "
                       "also makes the reversed arcs, is given apart.",
                       {"Graph", "LEMON", "First route", "Any widest", "Speed-up", "Default policy",
                        "Speed-up", "Any widest, prepared", "Speed-up", "Default, prepared",
                        "Speed-up"}};
};

} // namespace

void thin(const Settings &settings, Targets &targets) {
    if (!settings.runs("thin"))
        return;
    const Effort large{settings.sources.value_or(2), settings.sources.value_or(4)};
    const Effort small{settings.sources.value_or(8), settings.sources.value_or(256)};
    ThinRaces races(settings);
    if (settings.scale > small_scale)
        races.race_families(settings.scale, 1, large);
    races.race_families(std::min(settings.scale, small_scale), small_graph_count, small);
    if (!settings.networks.empty())
        races.race_flow_file(small);
    races.report(targets);
}

} // namespace race::sections
