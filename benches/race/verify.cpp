#include "verify.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace race {

void verify_equal(const std::vector<double> &one, const std::vector<double> &other,
                  const std::string &who) {
    if (one.size() != other.size())
        throw WrongAnswer(who + " give different numbers of widths");
    const auto [left, right] = std::mismatch(one.begin(), one.end(), other.begin());
    if (left == one.end())
        return;
    std::ostringstream message;
    message.precision(17);
    message << who << " give " << *left << " and " << *right << " as width " << left - one.begin();
    throw WrongAnswer(message.str());
}

void verify_tree(const EdgeList &edges, uint32_t source, const std::vector<double> &widths,
                 const std::vector<uint32_t> &parents, const std::vector<uint64_t> &parent_edges) {
    if (parents.size() != widths.size() || parent_edges.size() != widths.size())
        throw WrongAnswer("ssbp did not give a parent for each vertex");
    const auto has_parent = [&](uint32_t vertex) {
        return vertex != source && widths[vertex] != -unlimited;
    };
    for (uint32_t vertex = 0; vertex < edges.vertex_count; ++vertex) {
        const uint64_t edge = parent_edges[vertex];
        if (has_parent(vertex) &&
            (edge >= edges.size() || edges.heads[edge] != vertex ||
             edges.tails[edge] != parents[vertex] ||
             widths[vertex] != std::min(widths[parents[vertex]], edges.capacities[edge])))
            throw WrongAnswer("the parent edge of vertex " + std::to_string(vertex) +
                              " does not give it its width");
    }
    // Climb from each vertex until an earlier climb is met. To meet this one is a cycle.
    constexpr uint32_t never = UINT32_MAX;
    std::vector<uint32_t> climbed_from(edges.vertex_count, never);
    for (uint32_t start = 0; start < edges.vertex_count; ++start) {
        uint32_t vertex = start;
        for (; has_parent(vertex) && climbed_from[vertex] == never; vertex = parents[vertex])
            climbed_from[vertex] = start;
        if (climbed_from[vertex] == start)
            throw WrongAnswer("parents form a cycle at vertex " + std::to_string(vertex));
    }
}

void verify_route(const EdgeList &edges, uint32_t source, uint32_t target, double width,
                  const std::vector<uint64_t> &route) {
    if (width == -unlimited && route.empty())
        return;
    const std::string name =
        "the route from " + std::to_string(source) + " to " + std::to_string(target);
    uint32_t vertex = source;
    double narrowest = unlimited;
    for (uint64_t edge : route) {
        if (edge >= edges.size() ||
            (edges.tails[edge] != vertex && !(edges.undirected && edges.heads[edge] == vertex)))
            throw WrongAnswer(name + " is not a path");
        vertex = edges.tails[edge] == vertex ? edges.heads[edge] : edges.tails[edge];
        narrowest = std::min(narrowest, edges.capacities[edge]);
    }
    if (vertex != target || narrowest != width)
        throw WrongAnswer(name + " does not arrive at the width reported");
}

void verify_disjoint(const std::vector<Answer> &routes) {
    std::set<uint64_t> used;
    for (const Answer &route : routes)
        for (uint64_t edge : route.edges)
            if (!used.insert(edge).second)
                throw WrongAnswer("two disjoint routes share edge " + std::to_string(edge));
}

} // namespace race
