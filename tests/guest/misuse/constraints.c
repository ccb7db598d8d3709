/* Misuse of groups, transit, exclusions and limits. */
#include "refusal.h"

#include <math.h>

static const uint64_t edges[] = {1, 2}, groups[] = {1, 1};
static const uint32_t vertices[] = {1, 3};

static void null_handles(void) {
    uint64_t held;
    int32_t allowed;
    REFUSED(NULL_POINTER, graph_set_groups(NULL, 0, 1));
    REFUSED(NULL_POINTER, graph_set_groups_batch(NULL, edges, groups, 1));
    REFUSED(NULL_POINTER, graph_groups(NULL, 0, &held));
    REFUSED(NULL_POINTER, graph_set_transit(NULL, 0, 0));
    REFUSED(NULL_POINTER, graph_set_transit_batch(NULL, vertices, 1, 0));
    REFUSED(NULL_POINTER, graph_transit(NULL, 0, &allowed));
    REFUSED(NULL_POINTER, options_set_excluded_edges(NULL, edges, 1));
    REFUSED(NULL_POINTER, options_set_excluded_vertices(NULL, vertices, 1));
    REFUSED(NULL_POINTER, options_set_groups(NULL, 0, 0, 0));
    REFUSED(NULL_POINTER, options_set_max_hops(NULL, 1));
    REFUSED(NULL_POINTER, options_set_max_cost(NULL, 1));
}

static void groups_and_transit(void) {
    uint64_t held = 7;
    int32_t allowed = 7;
    GRAPH_SAYS(NULL_POINTER, graph_set_groups_batch(graph, NULL, groups, 1), "edges is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_set_groups_batch(graph, NULL, NULL, 2), "groups is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_set_transit_batch(graph, NULL, 3, 0), "vertices is NULL");
    REFUSED(NULL_POINTER, graph_groups(graph, 0, NULL));
    REFUSED(NULL_POINTER, graph_transit(graph, 0, NULL));
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_groups(graph, 1ull << 32, 1), "edge 4294967296 is out of");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_groups_batch(graph, edges, groups, 2),
               "item 1 of the batch: edge 2 is out of range");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_transit(graph, 3, 0), "vertex 3 is out of range");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_transit_batch(graph, vertices, 2, 0),
               "item 1 of the batch: vertex 3 is out of range");
    REFUSED(OUT_OF_RANGE, graph_groups(graph, 2, &held));
    REFUSED(OUT_OF_RANGE, graph_transit(graph, 3, &allowed));
    CHECK(held == 7 && allowed == 7);
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_transit(graph, 1, 2), "unknown transit setting 2");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_transit_batch(graph, vertices, 1, -1), "setting -1");
    GRAPH_SAYS(TOO_LARGE, graph_set_groups_batch(graph, edges, groups, SIZE_MAX), "too large");
    GRAPH_SAYS(TOO_LARGE, graph_set_transit_batch(graph, vertices, SIZE_MAX, 0), "too large");
    OK(ssbp_graph_set_groups_batch(graph, NULL, NULL, 0));
    OK(ssbp_graph_set_transit_batch(graph, NULL, 0, 0));
    OK(ssbp_graph_groups(graph, 1, &held));
    OK(ssbp_graph_transit(graph, 1, &allowed));
    CHECK(held == 0 && allowed == 1);
}

static bool reaches(uint32_t target) {
    OK(ssbp_solve_route(graph, 0, target, options, route));
    return ssbp_route_vertices(route, NULL) != NULL;
}

static void refusals_keep_the_old_settings(void) {
    OK(ssbp_options_set_excluded_edges(options, edges, 1));
    OPTIONS_SAY(NULL_POINTER, options_set_excluded_edges(options, NULL, 1), "edges is NULL");
    OPTIONS_SAY(TOO_LARGE, options_set_excluded_edges(options, edges, SIZE_MAX), "too large");
    CHECK(reaches(1) && !reaches(2));
    OK(ssbp_options_set_excluded_edges(options, NULL, 0));

    OK(ssbp_options_set_excluded_vertices(options, vertices, 1));
    OPTIONS_SAY(NULL_POINTER, options_set_excluded_vertices(options, NULL, 1), "vertices is NULL");
    OPTIONS_SAY(TOO_LARGE, options_set_excluded_vertices(options, vertices, SIZE_MAX), "too large");
    CHECK(reaches(0) && !reaches(1));
    OK(ssbp_options_set_excluded_vertices(options, NULL, 0));

    OK(ssbp_options_set_max_cost(options, 1));
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_max_cost(options, NAN), "the cost limit is NaN");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_max_cost(options, -1), "the cost limit is negative");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_max_cost(options, -INFINITY), "is negative");
    CHECK(reaches(1) && !reaches(2));
    OK(ssbp_options_set_max_cost(options, INFINITY));
}

static void strays_fail_the_solve(const char *part) {
    double widths[9];
    int32_t reason;
    RESULT_SAYS(OUT_OF_RANGE, solve(graph, 0, options, result), part);
    RESULT_SAYS(OUT_OF_RANGE, solve_matrix(graph, NULL, 3, NULL, 3, options, result, widths, 9),
                part);
    ROUTE_SAYS(OUT_OF_RANGE, solve_route(graph, 0, 2, options, route), part);
    ROUTE_SAYS(OUT_OF_RANGE, solve_width(graph, 0, 2, options, route, widths), part);
    ROUTE_SAYS(OUT_OF_RANGE, solve_cut(graph, 0, 2, options, route), part);
    ROUTE_SAYS(OUT_OF_RANGE, solve_reason(graph, 0, 2, options, route, &reason), part);
}

static void limit_is_refused(const char *part) {
    double widths[9] = {0};
    size_t found;
    RESULT_SAYS(INVALID_ARGUMENT, solve(graph, 0, options, result), part);
    RESULT_SAYS(INVALID_ARGUMENT, solve_sources(graph, vertices, 1, options, result), part);
    RESULT_SAYS(INVALID_ARGUMENT, solve_initial(graph, widths, 3, options, result), part);
    RESULT_SAYS(INVALID_ARGUMENT, solve_matrix(graph, NULL, 3, NULL, 3, options, result, widths, 9),
                part);
    ROUTE_SAYS(INVALID_ARGUMENT, solve_cut(graph, 0, 2, options, route), part);
    ROUTE_SAYS(INVALID_ARGUMENT, solve_disjoint(graph, 0, 2, 0, options, &route, 1, &found), part);
}

/* The options copy the list, so the solve may overwrite the route that lent it. */
static void a_route_excludes_its_own_edges(void) {
    size_t count;
    CHECK(reaches(2));
    const uint64_t *lent = ssbp_route_edges(route, &count);
    OK(ssbp_options_set_excluded_edges(options, lent, count));
    CHECK(!reaches(2) && !reaches(1));
    OK(ssbp_options_set_excluded_edges(options, NULL, 0));
}

void misuse_constraints(void) {
    null_handles();
    groups_and_transit();
    refusals_keep_the_old_settings();
    a_route_excludes_its_own_edges();

    OK(ssbp_options_set_excluded_edges(options, &edges[1], 1));
    strays_fail_the_solve("excluded edge 2 is out of range");
    OK(ssbp_options_set_excluded_edges(options, NULL, 0));
    OK(ssbp_options_set_excluded_vertices(options, &vertices[1], 1));
    strays_fail_the_solve("excluded vertex 3 is out of range");
    OK(ssbp_options_set_excluded_vertices(options, NULL, 0));

    OK(ssbp_options_set_max_hops(options, 9));
    limit_is_refused("cannot honour a hop limit");
    OK(ssbp_options_set_max_hops(options, UINT32_MAX));
    OK(ssbp_options_set_max_cost(options, 9));
    limit_is_refused("cannot honour a cost limit");
    OK(ssbp_options_set_max_cost(options, INFINITY));
}
