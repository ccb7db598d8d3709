// Thin, deep families. A search on them never has more than a few vertices in hand, so there is
// nothing to batch, and any fixed cost of a step shows in full.
#pragma once

#include "other_families.hpp"

namespace race {
namespace families {

// One path, numbered from its start.
inline EdgeList ordered_chain(unsigned scale, Random &random) {
    EdgeList edges(1u << scale);
    for (uint32_t vertex = 1; vertex < edges.vertex_count; ++vertex)
        edges.add(vertex - 1, vertex, random.unit());
    edges.roots = {0};
    return edges;
}

// A grid eight vertices wide.
inline EdgeList strip(unsigned scale, Random &random) {
    return lattice({8, 1u << (scale - 3)}, random);
}

// A path with three leaves at each vertex, each direction with its own capacity.
inline EdgeList caterpillar(unsigned scale, Random &random) {
    EdgeList edges(1u << scale);
    for (uint32_t vertex = 1; vertex < edges.vertex_count; ++vertex) {
        const uint32_t spine = (vertex - 1) / 4 * 4;
        edges.add(spine, vertex, random.unit());
        edges.add(vertex, spine, random.unit());
    }
    return edges;
}

// As in tests of maximum flow: layers of 16, with three edges from each vertex to the next layer,
// one straight and two at random, and whole capacities from 1 to 100.
inline EdgeList layered(unsigned scale, Random &random) {
    const uint32_t width = 16;
    EdgeList edges(1u << scale);
    for (uint32_t vertex = 0; vertex + width < edges.vertex_count; ++vertex) {
        const uint32_t next_layer = (vertex / width + 1) * width;
        for (uint32_t place : {vertex % width, random.below(width), random.below(width)})
            edges.add(vertex, next_layer + place, 1 + random.below(100));
    }
    edges.roots = random.permutation(width);
    return edges;
}

} // namespace families

inline std::vector<Family> thin_families() {
    using namespace families;
    return {{"chain", chain}, {"ordered_chain", ordered_chain}, {"ladder", ladder},
            {"strip", strip}, {"caterpillar", caterpillar},     {"layered", layered}};
}

} // namespace race
