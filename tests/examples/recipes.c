/* Runs the snippets of docs/recipes.md, which the test gathers into snippets.h. */
#undef NDEBUG
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <ssbp.h>

#include "snippets.h"

static int is_explained(const ssbp_graph *graph, const ssbp_options *options, ssbp_route *route,
                        const char *right) {
    char text[40];
    return !explain(graph, 0, 3, options, route, text, sizeof text) && strcmp(text, right) == 0;
}

/* From 0 to 3 there are three routes: 35 wide in three hops, and 20 and 10 wide in two. */
static void constraints(const ssbp_graph *graph, ssbp_route *route) {
    ssbp_options *options;
    ssbp_route *routes[3] = {route};
    assert(!ssbp_options_new(&options) && !ssbp_route_new(&routes[1]) &&
           !ssbp_route_new(&routes[2]));
    double widths[3];
    size_t found;
    assert(!best_three(graph, 0, 3, routes, widths, &found) && found == 3);
    assert(widths[0] == 35 && widths[1] == 20 && widths[2] == 10);

    assert(!width_without(graph, 2, 0, 3, options, route, widths) && *widths == 20);
    assert(!width_without(graph, 0, 0, 3, options, route, widths) && *widths == 35);

    assert(!route_within(graph, 0, 3, 2, 9, options, route) && ssbp_route_width(route) == 20);
    assert(is_explained(graph, options, route, "there is a route"));
    assert(!route_within(graph, 0, 3, 9, 1, options, route) && !ssbp_route_vertices(route, NULL));
    assert(is_explained(graph, options, route, "it costs 2"));
    assert(!ssbp_options_set_max_hops(options, 1));
    assert(is_explained(graph, options, route, "it takes 2 hops"));
    assert(!ssbp_options_set_floor(options, 36));
    assert(is_explained(graph, options, route, "only 35 fits"));
    assert(!ssbp_options_set_groups(options, 0, 0, 1));
    assert(is_explained(graph, options, route, "every way is barred"));

    ssbp_route_free(routes[1]);
    ssbp_route_free(routes[2]);
    ssbp_options_free(options);
}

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

    constraints(graph, route);

    double width;
    uint64_t tree[3];
    assert(!ssbp_solve(graph, 0, NULL, result));
    assert(spanning_tree(result, tree, &width) == 3 && width == 35);
    assert(tree[0] == 1 && tree[1] == 2 && tree[2] == 3);

    const uint32_t gateways[] = {3, 2};
    assert(!ssbp_options_clear_floor(options) && !toward(graph, gateways, 2, options, result));
    const uint32_t *hops = ssbp_result_parents(result, NULL);
    assert(hops[0] == 1 && hops[1] == 2 && hops[2] == SSBP_NO_VERTEX && hops[3] == SSBP_NO_VERTEX);

    assert(!ssbp_graph_prepare(graph, NULL) && !route_for_demand(graph, 0, 2, 30, options, route));
    assert(!take_demand(graph, route, 30) && ssbp_graph_is_prepared(graph));
    assert(!ssbp_solve_width(graph, 0, 2, NULL, route, &width) && width == 20);

    float raster[3][4] = {{0, 9, 9, 9}, {0, 4, 1, 9}, {0, 9, 9, 7}};
    assert(!fill_window(&raster[0][1], 3, 3, 4) && raster[1][2] == 4 && raster[1][0] == 0);

    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_options_free(options);
    ssbp_graph_free(graph);
    return 0;
}
