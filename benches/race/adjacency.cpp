#include "adjacency.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace race {

Adjacency::Adjacency(const EdgeList &edges)
    : first(size_t{edges.vertex_count} + 1), slots(edges.size()) {
    for (size_t edge = 0; edge < edges.size(); ++edge) {
        ++first[edges.tails[edge] + 1];
        first[edges.heads[edge] + 1] += edges.undirected;
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    heads.resize(first.back());
    capacities.resize(first.back());
    std::vector<uint32_t> next = first;
    for (size_t edge = 0; edge < edges.size(); ++edge) {
        const auto place = [&](uint32_t tail, uint32_t head) {
            heads[next[tail]] = head;
            capacities[next[tail]] = edges.capacities[edge];
            return next[tail]++;
        };
        const uint32_t there = place(edges.tails[edge], edges.heads[edge]);
        slots[edge] = {there,
                       edges.undirected ? place(edges.heads[edge], edges.tails[edge]) : there};
    }
}

BreadthFirst::BreadthFirst(const Adjacency &graph)
    : graph_(graph), seen_(graph.vertex_count()), queue_(graph.vertex_count()) {}

void BreadthFirst::solve(uint32_t source) {
    // Local pointers, since a store of a byte would make the compiler reload every member.
    const uint32_t *first = graph_.first.data(), *heads = graph_.heads.data();
    uint8_t *seen = seen_.data();
    uint32_t *queue = queue_.data();
    std::fill(seen_.begin(), seen_.end(), 0);
    size_t end = 0;
    seen[source] = 1;
    queue[end++] = source;
    for (size_t next = 0; next < end; ++next) {
        const uint32_t tail = queue[next];
        for (uint32_t slot = first[tail], last = first[tail + 1]; slot < last; ++slot) {
            const uint32_t head = heads[slot];
            if (!seen[head]) {
                seen[head] = 1;
                queue[end++] = head;
            }
        }
    }
}

namespace {

class EdgeStream final : public Solver {
public:
    explicit EdgeStream(const Adjacency &graph) : graph_(graph) {}

    void solve(uint32_t) override {
        uint64_t sum = 0; // of integers, which the compiler may vectorise
        for (size_t slot = 0; slot < graph_.heads.size(); ++slot) {
            uint64_t capacity;
            std::memcpy(&capacity, &graph_.capacities[slot], sizeof capacity);
            sum += capacity + graph_.heads[slot];
        }
        sum_ = sum;
    }

    std::vector<double> widths() const override { return {}; }

private:
    const Adjacency &graph_;
    volatile uint64_t sum_ = 0; // keeps the loop from being optimised away
};

} // namespace

std::unique_ptr<Solver> edge_stream(const Adjacency &graph) {
    return std::make_unique<EdgeStream>(graph);
}

} // namespace race
