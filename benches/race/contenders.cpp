#include "contenders.hpp"

#include "report/format.hpp"

namespace race {
namespace {

// Up to here Boost runs in both its forms, and the faster counts. On larger graphs the two are
// close, and a second would add minutes to the run.
constexpr uint32_t most_vertices_for_both_forms = 1 << 16;

std::string named(const std::string &peer, bool paths) {
    return paths ? peer + " with paths" : peer;
}

} // namespace

void enter_ours(Field &field, const std::string &name, const ours::Mode &mode) {
    if (ours::available(mode))
        field.push_back(
            {name, [=](Course &on) { return ours::solver(on.ssbp(), on.edges, mode); }});
}

void enter_peers(Field &field, const Settings &settings, const Course &course, PeerEntry entry) {
    const bool paths = entry.paths;
    const auto enter = [&](const char *name, const char *rival, auto graph_of) {
        Contender contender{named(name, paths),
                            [=](Course &on) { return graph_of(on)->solver(paths); }, entry.turns};
        if (!entry.report_both)
            contender.rival = named(rival, paths);
        field.push_back(contender);
    };
    if (settings.races("boost")) {
        enter("Boost", "LEMON", [](Course &on) { return &on.boost(BoostForm::colour_map); });
        if (course.edges.vertex_count <= most_vertices_for_both_forms)
            enter("Boost without colours", "LEMON",
                  [](Course &on) { return &on.boost(BoostForm::no_colour_map); });
    }
    if (settings.races("lemon"))
        enter("LEMON", "Boost", [](Course &on) { return &on.lemon(); });
    if (!settings.races("boost") && !settings.races("lemon") && settings.reference) {
        ours::Mode mode;
        mode.algorithm = SSBP_ALGORITHM_DIJKSTRA;
        field.push_back({named("DIJKSTRA", paths),
                         [=](Course &on) { return ours::solver(on.ssbp(), on.edges, mode); },
                         entry.turns});
    }
}

void enter_igraph(Field &field, const Settings &settings, size_t turns) {
    if (settings.races("igraph"))
        field.push_back({"igraph", [](Course &course) { return course.igraph().solver(); }, turns});
}

void enter_yardsticks(Field &field) {
    field.push_back({"search", [](Course &course) {
                         return std::make_unique<BreadthFirst>(course.adjacency());
                     }});
    field.push_back({"stream", [](Course &course) { return edge_stream(course.adjacency()); }});
}

PeerTimes::PeerTimes(const Times &times, bool paths)
    : boost(std::fmin(times.mean(named("Boost", paths)),
                      times.mean(named("Boost without colours", paths)))),
      lemon(times.mean(named("LEMON", paths))) {}

std::string PeerTimes::describe_faster() const {
    if (std::isnan(faster()))
        return blank;
    return duration(faster()) + (faster() == boost ? " (Boost)" : " (LEMON)");
}

} // namespace race
