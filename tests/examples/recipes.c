/* Runs the snippets of docs/recipes.md, which the test gathers into snippets.h. */
#undef NDEBUG
#include <assert.h>
#include <math.h>

#include <ssbp.h>

#include "snippets.h"

int main(void) {
    const uint32_t tails[] = {0, 0, 1, 2, 1}, heads[] = {2, 1, 2, 3, 3};
    const double capacities[] = {10, 50, 60, 40, 20}, limits[] = {99, 99, 99, 35};
    ssbp_graph *graph;
    ssbp_options *options;
    ssbp_result *result;
    ssbp_route *route;
    assert(!ssbp_graph_new(4, 0, &graph) && !ssbp_options_new(&options));
    assert(!ssbp_result_new(&result) && !ssbp_route_new(&route));
    for (int edge = 0; edge < 5; edge++)
        assert(!add_limited_edge(graph, tails[edge], heads[edge], capacities[edge], limits));
    assert(!ssbp_graph_build(graph));

    assert(!route_for_demand(graph, 0, 2, 10, options, route) && ssbp_route_cost(route) == 1);
    assert(!route_for_demand(graph, 0, 2, 50, options, route) && ssbp_route_cost(route) == 2);
    assert(!route_for_demand(graph, 0, 2, 51, options, route) && !ssbp_route_vertices(route, NULL));

    double width;
    assert(!width_without(graph, 2, 0, 3, route, &width) && width == 20);
    assert(!width_without(graph, 0, 0, 3, route, &width) && width == 35);

    uint64_t tree[3];
    assert(!ssbp_solve(graph, 0, NULL, result));
    assert(spanning_tree(result, tree, &width) == 3 && width == 35);
    assert(tree[0] == 1 && tree[1] == 2 && tree[2] == 3);

    const uint32_t gateways[] = {3, 2};
    assert(!ssbp_options_clear_floor(options) && !toward(graph, gateways, 2, options, result));
    const uint32_t *hops = ssbp_result_parents(result, NULL);
    assert(hops[0] == 1 && hops[1] == 2 && hops[2] == SSBP_NO_VERTEX && hops[3] == SSBP_NO_VERTEX);

    double spare[2];
    assert(!ssbp_graph_prepare(graph, NULL) && !route_for_demand(graph, 0, 2, 30, options, route));
    assert(!take_demand(graph, route, 30, spare) && ssbp_graph_is_prepared(graph));
    assert(!ssbp_solve_width(graph, 0, 2, NULL, route, &width) && width == 20);

    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_options_free(options);
    ssbp_graph_free(graph);
    return 0;
}
