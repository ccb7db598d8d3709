// Boost Graph and LEMON behind one interface, so that their headers stay in their own files.
#pragma once

#include "../adjacency.hpp"
#include "../edge_list.hpp"
#include "../solver.hpp"

#include <memory>

namespace race {

// A graph in a peer's own form. It must outlive its solvers.
class PeerGraph {
public:
    virtual ~PeerGraph() = default;
    virtual std::unique_ptr<Solver> solver(bool paths) const = 0;
    virtual void set_capacity(uint32_t slot, double capacity) = 0;
};

// Cheapest routes over the edges that are wide enough.
class PeerRouter {
public:
    virtual ~PeerRouter() = default;
    // Finds a route, and returns its cost: infinity if there is none.
    virtual double cost(uint32_t source, uint32_t target, double floor) = 0;
    virtual void set_capacity(uint32_t slot, double capacity) = 0;
};

// Routes that share no arc, at the least total cost.
class PeerBackups {
public:
    virtual ~PeerBackups() = default;
    // Finds two, or one if there are no more, and returns how many.
    virtual size_t solve(Ends ends) = 0;
    virtual double total_cost() const = 0;
};

// Boost has two forms of Dijkstra's algorithm, and neither is always the faster.
enum class BoostForm { colour_map, no_colour_map };

std::unique_ptr<PeerGraph> boost_graph(const Adjacency &sorted, BoostForm form);
// From directed edges in any order, by Boost's own sorting constructor.
std::unique_ptr<PeerGraph> boost_graph_from_unsorted(const EdgeList &edges);
std::unique_ptr<PeerGraph> lemon_graph(const Adjacency &sorted);
// From directed edges in any order, by a counting sort: LEMON wants them sorted.
std::unique_ptr<PeerGraph> lemon_graph_from_unsorted(const EdgeList &edges);
// Stops at the target.
std::unique_ptr<Router> lemon_widest_router(const Adjacency &sorted);
std::unique_ptr<PeerRouter> lemon_router(const Adjacency &sorted, std::vector<double> slot_costs);
std::unique_ptr<PeerBackups> lemon_backups(const Adjacency &sorted, std::vector<double> slot_costs);

const char *boost_version();
const char *lemon_version();

} // namespace race
