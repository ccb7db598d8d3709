#include "tolls.hpp"

namespace race {

Tolls::Tolls(Course &course, double unit, Random &random)
    : by_edge(course.edges.size()), by_slot(course.adjacency().heads.size()) {
    for (uint64_t edge = 0; edge < by_edge.size(); ++edge) {
        by_edge[edge] = unit * (1 + random.below(100));
        for (uint32_t slot : course.adjacency().slots_of(edge))
            by_slot[slot] = by_edge[edge];
    }
}

double Tolls::total(const std::vector<uint64_t> &edges) const {
    double sum = 0;
    for (uint64_t edge : edges)
        sum += by_edge[edge];
    return sum;
}

ours::Graph build_with_costs(const EdgeList &edges, const std::vector<double> &costs,
                             bool is_prepared) {
    ours::Graph graph = ours::build(edges);
    ours::set_costs(*graph, costs);
    if (is_prepared)
        ours::prepare(*graph);
    return graph;
}

ours::Options options_for(int32_t policy) {
    ours::Mode mode;
    mode.policy = policy;
    return ours::new_options(mode);
}

std::vector<Ends> connected_pairs(Course &course, size_t count) {
    const auto solver = ours::solver(course.ssbp(), course.edges, {});
    std::vector<Ends> pairs(count);
    for (size_t first = 0; first < course.sources.size(); ++first) {
        const uint32_t source = course.sources[first];
        solver->solve(source);
        const std::vector<double> widths = solver->widths();
        for (size_t place = first; place < count; place += course.sources.size()) {
            uint32_t target;
            do
                target = course.random_vertex();
            while (widths[target] == -unlimited || target == source);
            pairs[place] = {source, target};
        }
    }
    return pairs;
}

} // namespace race
