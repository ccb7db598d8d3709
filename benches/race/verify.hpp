// Checks on answers. Each throws WrongAnswer, which fails the run.
#pragma once

#include "edge_list.hpp"
#include "solver.hpp"

#include <stdexcept>
#include <string>

namespace race {

struct WrongAnswer : std::runtime_error {
    explicit WrongAnswer(const std::string &what) : runtime_error("wrong answer: " + what) {}
};

// Widths are the caller's own numbers, so they must agree exactly. `who` names the two sides.
void verify_equal(const std::vector<double> &one, const std::vector<double> &other,
                  const std::string &who);

// The parents of a directed graph lead from each vertex reached back to the source, along a path
// of the vertex's width.
void verify_tree(const EdgeList &edges, uint32_t source, const std::vector<double> &widths,
                 const std::vector<uint32_t> &parents, const std::vector<uint64_t> &parent_edges);

// The edges of `route` lead from source to target at this width, or there are none and
// the width says that the target is out of reach.
void verify_route(const EdgeList &edges, uint32_t source, uint32_t target, double width,
                  const std::vector<uint64_t> &route);

// No edge is on two of the routes.
void verify_disjoint(const std::vector<Answer> &routes);

} // namespace race
