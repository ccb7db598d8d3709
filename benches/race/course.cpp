#include "course.hpp"

#include <stdexcept>

namespace race {
namespace {

EdgeList generate(const Family &family, unsigned scale, uint64_t seed, bool undirected) {
    Random random(seed);
    EdgeList edges = family.generate(scale, random);
    edges.undirected = undirected;
    return edges;
}

// A search that stops as soon as it knows, since sources are drawn by the dozen.
bool reaches(const Adjacency &graph, uint32_t source, size_t count) {
    std::vector<bool> seen(graph.vertex_count());
    std::vector<uint32_t> queue = {source};
    seen[source] = true;
    for (size_t next = 0; next < queue.size() && queue.size() < count; ++next) {
        const uint32_t tail = queue[next];
        for (uint32_t slot = graph.first[tail]; slot < graph.first[tail + 1]; ++slot) {
            const uint32_t head = graph.heads[slot];
            if (!seen[head]) {
                seen[head] = true;
                queue.push_back(head);
            }
        }
    }
    return queue.size() >= count;
}

} // namespace

// The sources have a stream of their own, or they would be the ends of the first edges.
Course::Course(std::string name, EdgeList edges, uint64_t seed)
    : name(std::move(name)), edges(std::move(edges)), random_(Random(seed).bits()) {}

Course::Course(const Family &family, unsigned scale, uint64_t seed, bool undirected)
    : Course(family.name, generate(family, scale, seed, undirected), seed) {}

template <class Suits> void Course::draw_sources(size_t count, Suits suits) {
    sources.clear();
    for (size_t draws_left = 1000 * count; sources.size() < count; --draws_left) {
        if (draws_left == 0)
            throw std::runtime_error(name + " has too few vertices that suit as sources");
        const uint32_t vertex = random_vertex();
        if (suits(vertex))
            sources.push_back(vertex);
    }
}

void Course::choose_sources(size_t count) {
    if (edges.roots.empty())
        return choose_sources_reaching(count, edges.vertex_count / 5);
    sources.clear();
    while (sources.size() < count)
        sources.push_back(edges.roots[sources.size() % edges.roots.size()]);
}

void Course::choose_sources_reaching(size_t count, size_t least_reach) {
    draw_sources(count, [&](uint32_t vertex) { return reaches(adjacency(), vertex, least_reach); });
}

void Course::choose_sources_with_edges(size_t count) {
    draw_sources(count, [&](uint32_t vertex) { return adjacency().degree(vertex) > 0; });
}

const Adjacency &Course::adjacency() {
    if (!adjacency_)
        adjacency_ = std::make_unique<Adjacency>(edges);
    return *adjacency_;
}

const ssbp_graph &Course::ssbp() {
    if (!ssbp_)
        ssbp_ = ours::build(edges);
    return *ssbp_;
}

const ssbp_graph &Course::ssbp_prepared() {
    if (!ssbp_prepared_) {
        ssbp_prepared_ = ours::build(edges);
        ours::prepare(*ssbp_prepared_);
    }
    return *ssbp_prepared_;
}

const PeerGraph &Course::boost(BoostForm form) {
    auto &graph = form == BoostForm::colour_map ? boost_coloured_ : boost_plain_;
    if (!graph)
        graph = boost_graph(adjacency(), form);
    return *graph;
}

const PeerGraph &Course::lemon() {
    if (!lemon_)
        lemon_ = lemon_graph(adjacency());
    return *lemon_;
}

Igraph &Course::igraph() {
    if (!igraph_)
        igraph_ = std::make_unique<Igraph>(adjacency());
    return *igraph_;
}

} // namespace race
