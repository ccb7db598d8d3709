/* The benchmark's work as plain C calls, with no callback. Each function returns its seconds. */
#include <stdlib.h>
#include <time.h>

#include <ssbp.h>

typedef struct {
    uint32_t vertex_count;
    const uint32_t *offsets, *heads;
    const double *capacities;
} Rows;

/* As run.py's CALLS. */
enum {
    WIDTH,
    ROUTE,
    CONSTRAINED_ROUTE,
    WIDTHS,
    WIDTHS_AFTER_EDITS,
    SET_CAPACITY,
    RELEASE_AND_RESERVE
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void must(ssbp_status status) {
    if (status)
        abort();
}

static ssbp_graph *build(const Rows *rows) {
    ssbp_graph *graph;
    must(ssbp_graph_new(rows->vertex_count, 0, &graph));
    must(ssbp_graph_add_rows(graph, rows->offsets, rows->vertex_count, rows->heads,
                             rows->capacities, rows->offsets[rows->vertex_count]));
    must(ssbp_graph_build(graph));
    return graph;
}

/* From rows to the widths from vertex 0, and freeing all. */
double first_answer(const Rows *rows, double *widths) {
    double start = now();
    ssbp_graph *graph = build(rows);
    ssbp_options *options;
    ssbp_result *result;
    must(ssbp_options_new(&options));
    must(ssbp_options_set_paths(options, 0));
    must(ssbp_result_new(&result));
    must(ssbp_solve(graph, 0, options, result));
    must(ssbp_result_copy_widths(result, widths, rows->vertex_count));
    ssbp_result_free(result);
    ssbp_options_free(options);
    ssbp_graph_free(graph);
    return now() - start;
}

/* One call for each pair of ends, on a prepared graph. It stores a width from each. */
double kept_calls(const Rows *rows, int call, const uint32_t (*ends)[2], size_t count,
                  double *found) {
    ssbp_graph *graph = build(rows);
    ssbp_options *options;
    ssbp_result *result;
    ssbp_route *route;
    must(ssbp_graph_prepare(graph, NULL));
    must(ssbp_options_new(&options));
    must(ssbp_options_set_paths(options, 0));
    must(ssbp_result_new(&result));
    must(ssbp_route_new(&route));
    if (call == CONSTRAINED_ROUTE) {
        must(ssbp_options_set_floor(options, 0.1));
        must(ssbp_options_set_policy(options, SSBP_POLICY_WIDEST_OF_CHEAPEST));
        must(ssbp_options_set_excluded_edges(options, (uint64_t[]){1, 2, 3}, 3));
    }
    for (uint64_t edge = 0; call == WIDTHS_AFTER_EDITS && edge < ssbp_graph_edge_count(graph);
         edge++)
        must(ssbp_graph_set_capacity(graph, edge, 1 - rows->capacities[edge]));

    double start = now();
    for (size_t i = 0; i < count; i++) {
        uint32_t source = ends[i][0], target = ends[i][1];
        uint64_t edges[] = {source, target};
        switch (call) {
        case WIDTH:
            must(ssbp_solve_width(graph, source, target, options, route, &found[i]));
            break;
        case ROUTE:
        case CONSTRAINED_ROUTE:
            must(ssbp_solve_route(graph, source, target, options, route));
            found[i] = ssbp_route_width(route);
            break;
        case WIDTHS:
        case WIDTHS_AFTER_EDITS:
            must(ssbp_solve(graph, source, options, result));
            found[i] = ssbp_result_widths(result, NULL)[target];
            break;
        case SET_CAPACITY:
            must(ssbp_graph_set_capacity(graph, source, (double)target / rows->vertex_count));
            break;
        case RELEASE_AND_RESERVE:
            must(ssbp_graph_release(graph, edges, 2, 0.125));
            must(ssbp_graph_reserve(graph, edges, 2, 0.0625));
            break;
        }
    }
    double seconds = now() - start;

    for (size_t i = 0; call >= SET_CAPACITY && i < count; i++)
        must(ssbp_graph_edge(graph, ends[i][0], NULL, NULL, &found[i], NULL));
    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_options_free(options);
    ssbp_graph_free(graph);
    return seconds;
}
