// The plainest compressed rows, and the two yardsticks that run on them.
#pragma once

#include "edge_list.hpp"
#include "solver.hpp"

#include <array>
#include <memory>

namespace race {

// Edges sorted by tail. An undirected edge stands once in each direction.
struct Adjacency {
    std::vector<uint32_t> first; // a vertex's edges are first[v] to first[v + 1]
    std::vector<uint32_t> heads;
    std::vector<double> capacities;
    std::vector<std::array<uint32_t, 2>> slots; // by edge: there and back, or twice the same

    explicit Adjacency(const EdgeList &edges);
    uint32_t vertex_count() const { return static_cast<uint32_t>(first.size() - 1); }
    uint32_t degree(uint32_t vertex) const { return first[vertex + 1] - first[vertex]; }
    std::array<uint32_t, 2> slots_of(uint64_t edge) const { return slots[edge]; }
};

// The textbook breadth-first search: a queue and a byte a vertex. It ignores capacities.
class BreadthFirst final : public Solver {
public:
    explicit BreadthFirst(const Adjacency &graph);
    void solve(uint32_t source) override;
    std::vector<double> widths() const override { return {}; }

private:
    const Adjacency &graph_;
    std::vector<uint8_t> seen_;
    std::vector<uint32_t> queue_;
};

// Reads every head and capacity once, in order.
std::unique_ptr<Solver> edge_stream(const Adjacency &graph);

} // namespace race
