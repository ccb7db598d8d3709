// Stars and chains of any size. One vertex holds all of a star's edges, and a chain has one vertex
// a step, so each stretches a loop that is short on other graphs.
#pragma once

#include "../race/edge_list.hpp"

#include <functional>
#include <string>

namespace latency {

// Its first root is the source, and the head of its last edge is the target.
struct Shape {
    std::string name;
    std::function<race::EdgeList(uint32_t vertices, race::Random &)> generate;
};

// Vertex 0 is joined both ways to all the others.
inline race::EdgeList star(uint32_t vertices, bool undirected, uint32_t source,
                           race::Random &random) {
    race::EdgeList edges(vertices);
    edges.undirected = undirected;
    for (uint32_t leaf = 1; leaf < vertices; ++leaf) {
        if (!undirected)
            edges.add(leaf, 0, random.unit());
        edges.add(0, leaf, random.unit());
    }
    edges.roots = {source};
    return edges;
}

// It narrows at every step, so every width differs.
inline race::EdgeList chain(uint32_t vertices, bool undirected, bool shuffled,
                            race::Random &random) {
    race::EdgeList edges(vertices);
    edges.undirected = undirected;
    for (uint32_t vertex = 1; vertex < vertices; ++vertex)
        edges.add(vertex - 1, vertex, vertices - vertex);
    edges.roots = {0};
    if (shuffled)
        edges.shuffle_ids(random);
    return edges;
}

inline std::vector<Shape> shapes() {
    std::vector<Shape> all;
    for (const bool undirected : {false, true}) {
        const auto add = [&](const std::string &name, auto generate, auto variant) {
            all.push_back({undirected ? "undirected_" + name : name,
                           [=](uint32_t vertices, race::Random &random) {
                               return generate(vertices, undirected, variant, random);
                           }});
        };
        add("star", star, 0u);
        add("star_from_leaf", star, 1u);
        add("chain", chain, false);
        add("shuffled_chain", chain, true);
    }
    return all;
}

} // namespace latency
