// One graph to race on: its edges, its sources, and each library's form of it.
#pragma once

#include "adjacency.hpp"
#include "families.hpp"
#include "ours.hpp"
#include "peers/igraph.hpp"
#include "peers/peer.hpp"

#include <memory>
#include <string>

namespace race {

// Each form is built when first asked for, so a run pays only for the libraries that it races.
class Course {
public:
    Course(std::string name, EdgeList edges, uint64_t seed);
    Course(const Family &family, unsigned scale, uint64_t seed, bool undirected = false);
    // Solvers refer to its parts.
    Course(const Course &) = delete;

    const std::string name;
    const EdgeList edges;
    std::vector<uint32_t> sources;

    // The family's roots in turn, or else random vertices that reach a fifth of the graph.
    void choose_sources(size_t count);
    void choose_sources_reaching(size_t count, size_t least_reach);
    void choose_sources_with_edges(size_t count);
    uint32_t random_vertex() { return random_.below(edges.vertex_count); }

    const Adjacency &adjacency();
    const ssbp_graph &ssbp();
    const ssbp_graph &ssbp_prepared();
    const PeerGraph &boost(BoostForm form);
    const PeerGraph &lemon();
    Igraph &igraph();

private:
    template <class Suits> void draw_sources(size_t count, Suits suits);

    Random random_;
    std::unique_ptr<Adjacency> adjacency_;
    ours::Graph ssbp_, ssbp_prepared_;
    std::unique_ptr<PeerGraph> boost_coloured_, boost_plain_, lemon_;
    std::unique_ptr<Igraph> igraph_;
};

} // namespace race
