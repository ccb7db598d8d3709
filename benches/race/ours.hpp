// libssbp through its C interface: owning handles, and calls that throw when they fail.
#pragma once

#include "edge_list.hpp"
#include "solver.hpp"

#include <ssbp.h>

#include <memory>

namespace race::ours {

struct Free {
    void operator()(ssbp_graph *graph) const { ssbp_graph_free(graph); }
    void operator()(ssbp_options *options) const { ssbp_options_free(options); }
    void operator()(ssbp_result *result) const { ssbp_result_free(result); }
    void operator()(ssbp_route *route) const { ssbp_route_free(route); }
};

using Graph = std::unique_ptr<ssbp_graph, Free>;
using Options = std::unique_ptr<ssbp_options, Free>;
using Result = std::unique_ptr<ssbp_result, Free>;
using Route = std::unique_ptr<ssbp_route, Free>;

// SSBP_ALGORITHM_DLWX, by value: a library without that engine refuses it at run time.
constexpr int32_t dlwx = 2;

// How to solve. The default is what the targets are set for: widths only, on one thread.
struct Mode {
    int32_t algorithm = SSBP_ALGORITHM_AUTO;
    bool paths = false;
    uint32_t threads = 1;
    int32_t kernel = SSBP_KERNEL_BEST;
    int32_t policy = SSBP_POLICY_CHEAPEST_OF_WIDEST;
};

// Throws unless `status` is SSBP_OK.
void require(ssbp_status status, const char *call);

// A graph with these edges, not yet built.
Graph add(const EdgeList &edges);
Graph build(const EdgeList &edges);
// From compressed rows: vertex v's edges are offsets[v] to offsets[v + 1].
Graph build_from_rows(const std::vector<uint32_t> &offsets, const std::vector<uint32_t> &heads,
                      const std::vector<double> &capacities);
void build_with(ssbp_graph &graph, const ssbp_options &options);
void prepare(ssbp_graph &graph);
void set_capacity(ssbp_graph &graph, uint64_t edge, double capacity);
void set_costs(ssbp_graph &graph, const std::vector<double> &costs);
void solve_route(const ssbp_graph &graph, uint32_t source, uint32_t target,
                 const ssbp_options &options, ssbp_route &route);
Options new_options(const Mode &mode);
Result new_result();
Route new_route();

// Handles for the calls that give several routes.
class Routes {
public:
    explicit Routes(size_t count);

    void solve_best(const ssbp_graph &graph, Ends ends, const ssbp_options &options);
    void solve_tradeoffs(const ssbp_graph &graph, Ends ends, const ssbp_options &options);
    void solve_disjoint(const ssbp_graph &graph, Ends ends, int32_t disjoint,
                        const ssbp_options &options);
    // Those of the last call.
    std::vector<Answer> answers() const;

private:
    std::vector<Route> owners_;
    std::vector<ssbp_route *> handles_;
    size_t found_ = 0;
};

Answer answer_in(const ssbp_route &route);

// Whether this library has the mode's algorithm, and this processor its kernel.
bool available(const Mode &mode);

// With paths, asking the solver for its widths also checks the tree against `edges`.
std::unique_ptr<Solver> solver(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode);

// Asking the router for its width also checks the route against `edges`.
std::unique_ptr<Router> router(const ssbp_graph &graph, const EdgeList &edges, const Mode &mode);

} // namespace race::ours
