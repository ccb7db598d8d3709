// A graph with costs, as the sections on routing need it.
#pragma once

#include "course.hpp"

namespace race {

// Random costs from 1 to 100 units.
struct Tolls {
    std::vector<double> by_edge, by_slot;

    Tolls(Course &course, double unit, Random &random);
    double total(const std::vector<uint64_t> &edges) const;
};

ours::Graph build_with_costs(const EdgeList &edges, const std::vector<double> &costs,
                             bool is_prepared);
ours::Options options_for(int32_t policy);

// From the course's sources in turn, each to a random vertex that it reaches. A peer would search
// all the graph for any other.
std::vector<Ends> connected_pairs(Course &course, size_t count);

} // namespace race
