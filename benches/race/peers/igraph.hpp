// igraph's three widest-path calls and its k shortest paths, with its header kept out of sight.
#pragma once

#include "../adjacency.hpp"
#include "../solver.hpp"

#include <memory>

namespace race {

class Igraph {
public:
    enum class AllPairs { dijkstra, floyd_warshall };

    // Edges sorted by tail suit igraph best: it reaches heads and capacities through edge ids.
    explicit Igraph(const Adjacency &sorted);
    ~Igraph();

    // Runs igraph_widest_path_widths_dijkstra. The graph must outlive it.
    std::unique_ptr<Solver> solver() const;
    // Runs igraph_get_widest_path, likewise.
    std::unique_ptr<Router> router();
    // Runs igraph_get_k_shortest_paths, and returns the costs of the routes that it found.
    std::vector<double> cheapest_routes(Ends ends, const std::vector<double> &slot_costs,
                                        size_t count);
    // Solves all pairs; `all_widths` then gives the answer, row by row.
    void solve_all_pairs(AllPairs method);
    std::vector<double> all_widths() const;

    static const char *version();

private:
    struct State;
    class SingleSource;
    class SinglePair;
    std::unique_ptr<State> state_;
};

} // namespace race
