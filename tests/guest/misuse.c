/* Each kind of misuse gets its own status and message, and changes nothing. It allocates nothing,
 * unless it lies in the items of a reservation. */
#include "misuse/refusal.h"

#include <math.h>

ssbp_graph *graph, *integers;
ssbp_options *options;
ssbp_result *result;
ssbp_route *route;

/* Lists of vertices or numbers, and room for answers. */
static const uint32_t tails[] = {0, 1}, heads[] = {1, 2}, strays[] = {1, 3};
static const uint32_t offsets[] = {0, 1, 2};
static const double reals[] = {5, 4, 3}, with_nan[] = {5, NAN, 3};
static const uint64_t wholes[] = {5, 4, 3};
static double real_out[9];
static uint64_t whole_out[9];
static uint32_t vertex_out[3];

void check_message(const char *file, int line, const char *message, const char *part) {
    if (!strstr(message, part))
        check_failed(file, line, "the message is:", message);
}

static void null_handles(void) {
    REFUSED(NULL_POINTER, graph_new(3, 0, NULL));
    REFUSED(NULL_POINTER, graph_add_vertices(NULL, 1));
    REFUSED(NULL_POINTER, graph_add_edge(NULL, 0, 1, 1));
    REFUSED(NULL_POINTER, graph_add_edge_u64(NULL, 0, 1, 1));
    REFUSED(NULL_POINTER, graph_add_edges(NULL, tails, heads, reals, 2));
    REFUSED(NULL_POINTER, graph_add_edges_u64(NULL, tails, heads, wholes, 2));
    REFUSED(NULL_POINTER, graph_add_rows(NULL, offsets, 2, heads, reals, 2));
    REFUSED(NULL_POINTER, graph_add_rows_u64(NULL, offsets, 2, heads, wholes, 2));
    REFUSED(NULL_POINTER, graph_build(NULL));
    REFUSED(NULL_POINTER, graph_build_with(NULL, options));
    REFUSED(NULL_POINTER, graph_prepare(NULL, options));
    REFUSED(NULL_POINTER, graph_set_capacity(NULL, 0, 1));
    REFUSED(NULL_POINTER, graph_set_capacity_u64(NULL, 0, 1));
    REFUSED(NULL_POINTER, graph_set_capacities(NULL, NULL, reals, 2));
    REFUSED(NULL_POINTER, graph_set_capacities_u64(NULL, NULL, wholes, 2));
    CHECK(!ssbp_graph_is_prepared(NULL));
    REFUSED(NULL_POINTER, graph_set_cost(NULL, 0, 1));
    REFUSED(NULL_POINTER, graph_set_costs(NULL, 0, reals, 2));
    REFUSED(NULL_POINTER, graph_edge(NULL, 0, NULL, NULL, NULL, NULL));
    REFUSED(NULL_POINTER, graph_edge_u64(NULL, 0, NULL, NULL, NULL, NULL));
    REFUSED(NULL_POINTER, options_new(NULL));
    REFUSED(NULL_POINTER, options_set_algorithm(NULL, 0));
    REFUSED(NULL_POINTER, options_set_paths(NULL, 0));
    REFUSED(NULL_POINTER, options_set_threads(NULL, 0));
    REFUSED(NULL_POINTER, options_set_seed(NULL, 0));
    REFUSED(NULL_POINTER, options_set_policy(NULL, 0));
    REFUSED(NULL_POINTER, options_set_floor(NULL, 0));
    REFUSED(NULL_POINTER, options_set_floor_u64(NULL, 0));
    REFUSED(NULL_POINTER, options_clear_floor(NULL));
    REFUSED(NULL_POINTER, options_set_direction(NULL, 0));
    REFUSED(NULL_POINTER, options_set_thresholds(NULL, 0));
    REFUSED(NULL_POINTER, options_set_kernel(NULL, 0));
    REFUSED(NULL_POINTER, options_set_progress(NULL, NULL, NULL));
    REFUSED(NULL_POINTER, solve(graph, 0, NULL, NULL));
    REFUSED(NULL_POINTER, solve_sources(graph, tails, 2, NULL, NULL));
    REFUSED(NULL_POINTER, solve_initial(graph, reals, 3, NULL, NULL));
    REFUSED(NULL_POINTER, solve_initial_u64(integers, wholes, 3, NULL, NULL));
    REFUSED(NULL_POINTER, solve_route(graph, 0, 2, NULL, NULL));
    REFUSED(NULL_POINTER, solve_width(graph, 0, 2, NULL, NULL, real_out));
    REFUSED(NULL_POINTER, solve_width_u64(integers, 0, 2, NULL, NULL, whole_out));
    REFUSED(NULL_POINTER, solve_matrix(graph, NULL, 3, NULL, 3, NULL, NULL, real_out, 9));
    REFUSED(NULL_POINTER, solve_matrix_u64(integers, NULL, 3, NULL, 3, NULL, NULL, whole_out, 9));
    REFUSED(NULL_POINTER, result_new(NULL));
    REFUSED(NULL_POINTER, result_copy_widths(NULL, real_out, 3));
    REFUSED(NULL_POINTER, result_copy_widths_u64(NULL, whole_out, 3));
    REFUSED(NULL_POINTER, result_copy_parents(NULL, vertex_out, 3));
    REFUSED(NULL_POINTER, result_copy_parent_edges(NULL, whole_out, 3));
    REFUSED(NULL_POINTER, result_route(result, 0, NULL));
    REFUSED(NULL_POINTER, route_new(NULL));
    REFUSED(NULL_POINTER, route_width_u64(NULL, whole_out));
    REFUSED(NULL_POINTER, route_copy_vertices(NULL, vertex_out, 3));
    REFUSED(NULL_POINTER, route_copy_edges(NULL, whole_out, 3));

    size_t count = 7;
    CHECK(!ssbp_result_widths(NULL, &count) && count == 0);
    check_result_is_empty(NULL);
    CHECK(!ssbp_route_vertices(NULL, NULL) && !ssbp_route_edges(NULL, NULL));
    CHECK(isnan(ssbp_route_width(NULL)) && ssbp_route_cost(NULL) == INFINITY);
    CHECK(ssbp_route_bottleneck(NULL) == SSBP_NO_EDGE);
    CHECK(ssbp_graph_vertex_count(NULL) == 0 && ssbp_graph_edge_count(NULL) == 0);
    CHECK(strstr(ssbp_graph_error(NULL), "NULL") && strstr(ssbp_options_error(NULL), "NULL"));
    CHECK(strstr(ssbp_result_error(NULL), "NULL") && strstr(ssbp_route_error(NULL), "NULL"));
    ssbp_graph_free(NULL);
    ssbp_options_free(NULL);
    ssbp_result_free(NULL);
    ssbp_route_free(NULL);
}

static void null_arguments(void) {
    GRAPH_SAYS(NULL_POINTER, graph_add_edges(graph, NULL, heads, reals, 2), "tails is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_add_edges(graph, tails, NULL, reals, 2), "heads is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_add_edges(graph, tails, heads, NULL, 2), "capacities is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_add_rows(graph, NULL, 2, heads, reals, 2), "offsets is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_add_rows(graph, offsets, 2, NULL, reals, 2), "heads is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_add_rows(graph, offsets, 2, heads, NULL, 2),
               "capacities is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_set_capacities(graph, NULL, reals, 1), "edges is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_set_capacities(graph, NULL, NULL, 2), "capacities is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_set_costs(graph, 0, NULL, 2), "costs is NULL");
    RESULT_SAYS(NULL_POINTER, solve(NULL, 0, NULL, result), "graph is NULL");
    RESULT_SAYS(NULL_POINTER, solve_sources(graph, NULL, 2, NULL, result), "sources is NULL");
    RESULT_SAYS(NULL_POINTER, solve_initial(graph, NULL, 3, NULL, result), "initial is NULL");
    RESULT_SAYS(NULL_POINTER, solve_matrix(graph, NULL, 2, NULL, 3, NULL, result, real_out, 9),
                "sources is NULL");
    RESULT_SAYS(NULL_POINTER, solve_matrix(graph, NULL, 3, NULL, 2, NULL, result, real_out, 9),
                "targets is NULL");
    RESULT_SAYS(NULL_POINTER, solve_matrix(graph, NULL, 3, NULL, 3, NULL, result, NULL, 9),
                "widths is NULL");
    ROUTE_SAYS(NULL_POINTER, solve_route(NULL, 0, 2, NULL, route), "graph is NULL");
    ROUTE_SAYS(NULL_POINTER, solve_width(graph, 0, 2, NULL, route, NULL), "width is NULL");
    ROUTE_SAYS(NULL_POINTER, result_route(NULL, 0, route), "result is NULL");

    /* An empty array may be NULL. */
    OK(ssbp_graph_add_edges(graph, NULL, NULL, NULL, 0));
    OK(ssbp_graph_add_rows(graph, NULL, 0, NULL, NULL, 0));
    OK(ssbp_graph_add_rows(graph, (const uint32_t[]){0, 0, 0, 0}, 3, NULL, NULL, 0));
    OK(ssbp_graph_set_capacities(graph, NULL, NULL, 0));
    OK(ssbp_graph_set_costs(graph, 2, NULL, 0));
    OK(ssbp_solve_matrix(graph, NULL, 0, NULL, 0, NULL, result, NULL, 0));
    OK(ssbp_solve_sources(graph, NULL, 0, NULL, result));
    REFUSED(NULL_POINTER, result_copy_widths(result, NULL, 3));
}

static void ids_out_of_range(void) {
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_edge(graph, 3, 0, 1), "tail 3 is out of range");
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_edge(graph, 0, SSBP_NO_VERTEX, 1), "head 4294967295 is");
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_edges(graph, tails, strays, reals, 2),
               "edge 1 of the batch: head 3 is out of range: the graph has 3 vertices");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_capacity(graph, 2, 1), "edge 2 is out of range");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_capacity(graph, 1ull << 32, 1), "edge 4294967296 is");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_capacities(graph, wholes, reals, 2), "item 0 of the batch");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_cost(graph, SSBP_NO_EDGE, 1), "the graph has 2 edges");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_costs(graph, 1, reals, 2), "2 costs from edge 1");
    GRAPH_SAYS(OUT_OF_RANGE, graph_set_costs(graph, UINT64_MAX, reals, 2), "are out of range");
    REFUSED(OUT_OF_RANGE, graph_edge(graph, 2, NULL, NULL, NULL, NULL));
    RESULT_SAYS(OUT_OF_RANGE, solve(graph, 3, NULL, result), "source 3 is out of range");
    RESULT_SAYS(OUT_OF_RANGE, solve_sources(graph, strays, 2, NULL, result), "source 3 is");
    RESULT_SAYS(OUT_OF_RANGE, solve_matrix(graph, strays, 2, NULL, 3, NULL, result, real_out, 9),
                "source 3 is out of range");
    RESULT_SAYS(OUT_OF_RANGE, solve_matrix(graph, NULL, 3, strays, 2, NULL, result, real_out, 9),
                "target 3 is out of range");
    ROUTE_SAYS(OUT_OF_RANGE, solve_route(graph, 3, 0, NULL, route), "source 3 is out of range");
    ROUTE_SAYS(OUT_OF_RANGE, solve_width(graph, 0, 3, NULL, route, real_out), "target 3 is");
    OK(ssbp_solve(graph, 0, NULL, result));
    ROUTE_SAYS(OUT_OF_RANGE, result_route(result, 3, route), "the solved graph has 3 vertices");
}

static void bad_values(void) {
    for (uint32_t flag = 8; flag; flag <<= 1) {
        ssbp_graph *made = graph;
        REFUSED(INVALID_ARGUMENT, graph_new(3, flag | SSBP_GRAPH_MINIMAX, &made));
        CHECK(made == NULL);
    }
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_algorithm(options, 3), "unknown algorithm 3");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_paths(options, 2), "unknown paths setting 2");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_policy(options, -1), "unknown policy -1");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_direction(options, 2), "unknown direction 2");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_kernel(options, 4), "unknown kernel 4");
    OPTIONS_SAY(INVALID_ARGUMENT, options_set_floor(options, NAN), "the floor is NaN");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_edge(graph, 0, 1, NAN), "capacity is NaN");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_edges(graph, tails, heads, with_nan, 2),
               "edge 1 of the batch: capacity is NaN");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_capacity(graph, 0, NAN), "capacity is NaN");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_capacities(graph, NULL, with_nan, 2), "item 1 of the");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_cost(graph, 0, -1), "edge 0: cost is negative");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_cost(graph, 0, INFINITY), "edge 0: cost is infinite");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_costs(graph, 0, with_nan, 2), "edge 1: cost is NaN");
    RESULT_SAYS(INVALID_ARGUMENT, solve_initial(graph, with_nan, 3, NULL, result), "vertex 1 is");
    RESULT_SAYS(INVALID_ARGUMENT, solve_initial(graph, reals, 2, NULL, result), "2 initial values");
    const void *askew = (const char *)reals + 1;
    GRAPH_SAYS(INVALID_ARGUMENT, graph_set_costs(graph, 0, askew, 2), "costs is not aligned");
}

static void bad_rows(void) {
    static const uint32_t late[] = {1, 1, 2}, falling[] = {0, 3, 2}, many[] = {0, 1, 2, 2, 2};
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_rows(graph, many, 4, heads, reals, 2),
               "4 rows are out of range: the graph has 3 vertices");
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_rows(graph, offsets, UINT32_MAX, heads, reals, 2),
               "4294967295 rows are out of range");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, late, 2, heads, reals, 2),
               "the offsets start at 1, not at 0");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, falling, 2, heads, reals, 2),
               "row 1 ends at 2, before it starts at 3");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, offsets, 1, heads, reals, 2),
               "the offsets end at 1, but there are 2 edges");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, offsets, 2, heads, reals, 0),
               "the offsets end at 2, but there are 0 edges");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, NULL, 0, heads, reals, 2),
               "the offsets end at 0, but there are 2 edges");
    const void *askew = (const char *)offsets + 1;
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, askew, 1, heads, reals, 2),
               "offsets is not aligned");
    GRAPH_SAYS(OUT_OF_RANGE, graph_add_rows(graph, offsets, 2, strays, reals, 2),
               "edge 1 of the batch: head 3 is out of range: the graph has 3 vertices");
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, offsets, 2, heads, with_nan, 2),
               "edge 1 of the batch: capacity is NaN");
}

static void bad_last_edge(void) {
    enum { LONG = 5000 };
    static const uint32_t rows[] = {0, LONG / 2, LONG}, zeros[LONG];
    static const double capacities[LONG] = {[LONG - 1] = NAN};
    const char *message = "edge 4999 of the batch: capacity is NaN";
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_rows(graph, rows, 2, zeros, capacities, LONG), message);
    GRAPH_SAYS(INVALID_ARGUMENT, graph_add_edges(graph, zeros, zeros, capacities, LONG), message);
}

static void wrong_types(void) {
    GRAPH_SAYS(WRONG_TYPE, graph_add_edge_u64(graph, 0, 1, 1), "the graph holds doubles");
    GRAPH_SAYS(WRONG_TYPE, graph_add_edges_u64(graph, tails, heads, wholes, 2), "holds doubles");
    GRAPH_SAYS(WRONG_TYPE, graph_add_rows_u64(graph, offsets, 2, heads, wholes, 2),
               "holds doubles");
    REFUSED_WITH(ssbp_graph_error(integers), WRONG_TYPE,
                 graph_add_rows(integers, offsets, 2, heads, reals, 2), "holds 64-bit");
    GRAPH_SAYS(WRONG_TYPE, graph_set_capacity_u64(graph, 0, 1), "the graph holds doubles");
    REFUSED(WRONG_TYPE, graph_edge(integers, 0, NULL, NULL, NULL, NULL));
    RESULT_SAYS(WRONG_TYPE, solve_initial(integers, reals, 3, NULL, result), "holds 64-bit");
    RESULT_SAYS(WRONG_TYPE, solve_matrix_u64(graph, NULL, 3, NULL, 3, NULL, result, whole_out, 9),
                "the graph holds doubles");
    ROUTE_SAYS(WRONG_TYPE, solve_width(integers, 0, 2, NULL, route, real_out), "holds 64-bit");
    OK(ssbp_options_set_floor_u64(options, 1));
    RESULT_SAYS(WRONG_TYPE, solve(graph, 0, options, result), "the floor is a 64-bit integer");
    OK(ssbp_options_clear_floor(options));
    OK(ssbp_solve(graph, 0, NULL, result));
    OK(ssbp_result_route(result, 2, route));
    REFUSED(WRONG_TYPE, result_copy_widths_u64(result, whole_out, 3));
    REFUSED(WRONG_TYPE, route_width_u64(route, whole_out));
}

static void short_buffers(void) {
    RESULT_SAYS(SHORT_BUFFER, solve_matrix(graph, NULL, 3, NULL, 3, NULL, result, real_out, 8),
                "the matrix has 9 widths, but the buffer has room for 8");
    OK(ssbp_solve(graph, 0, NULL, result));
    OK(ssbp_result_route(result, 2, route));
    REFUSED(SHORT_BUFFER, result_copy_widths(result, real_out, 2));
    REFUSED(SHORT_BUFFER, result_copy_widths(result, NULL, 0));
    REFUSED(SHORT_BUFFER, result_copy_parents(result, vertex_out, 2));
    REFUSED(SHORT_BUFFER, result_copy_parent_edges(result, whole_out, 2));
    REFUSED(SHORT_BUFFER, route_copy_vertices(route, vertex_out, 2));
    REFUSED(SHORT_BUFFER, route_copy_edges(route, whole_out, 1));
}

/* The arrays are tiny, so these also show that such a count is refused before anything is read. */
static void overflowing_counts(void) {
    GRAPH_SAYS(TOO_LARGE, graph_add_vertices(graph, UINT32_MAX - 2), "the limit of 4294967295");
    GRAPH_SAYS(TOO_LARGE, graph_add_edges(graph, tails, heads, reals, SIZE_MAX), "too large");
    GRAPH_SAYS(TOO_LARGE, graph_add_edges(graph, tails, heads, reals, UINT32_MAX - 1),
               "4294967294 more edges would pass the limit of 4294967295");
    static const uint32_t vast[] = {0, UINT32_MAX - 1};
    GRAPH_SAYS(TOO_LARGE, graph_add_rows(graph, vast, 1, heads, reals, SIZE_MAX), "too large");
    GRAPH_SAYS(TOO_LARGE, graph_add_rows(graph, vast, 1, heads, reals, vast[1]),
               "4294967294 more edges would pass the limit of 4294967295");
    GRAPH_SAYS(TOO_LARGE, graph_set_costs(graph, 0, reals, SIZE_MAX / 8 + 2), "too large");
    RESULT_SAYS(TOO_LARGE, solve_sources(graph, tails, SIZE_MAX, NULL, result), "too large");
    RESULT_SAYS(TOO_LARGE, solve_initial(graph, reals, SIZE_MAX, NULL, result), "too large");
    RESULT_SAYS(TOO_LARGE,
                solve_matrix(graph, tails, 1ul << 32, heads, 1ul << 32, NULL, result, real_out, 9),
                "a matrix of 4294967296 by 4294967296 widths is too large");
    ssbp_graph *undirected;
    OK(ssbp_graph_new(3, SSBP_GRAPH_UNDIRECTED, &undirected));
    REFUSED_WITH(ssbp_graph_error(undirected), TOO_LARGE,
                 graph_add_edges(undirected, tails, heads, reals, 1u << 31), "limit of 2147483647");
    ssbp_graph_free(undirected);
}

static void calls_out_of_order(void) {
    const char *advice = "call ssbp_graph_build";
    OK(ssbp_graph_add_vertices(graph, 1));
    GRAPH_SAYS(NOT_BUILT, graph_prepare(graph, NULL), advice);
    RESULT_SAYS(NOT_BUILT, solve(graph, 0, NULL, result), advice);
    RESULT_SAYS(NOT_BUILT, solve_sources(graph, tails, 2, NULL, result), advice);
    RESULT_SAYS(NOT_BUILT, solve_initial(graph, real_out, 4, NULL, result), advice);
    RESULT_SAYS(NOT_BUILT, solve_matrix(graph, tails, 2, heads, 2, NULL, result, real_out, 9),
                advice);
    ROUTE_SAYS(NOT_BUILT, solve_route(graph, 0, 2, NULL, route), advice);
    ROUTE_SAYS(NOT_BUILT, solve_width(graph, 0, 2, NULL, route, real_out), advice);
    ROUTE_SAYS(NOT_SOLVED, result_route(result, 0, route), "the result is empty");
    REFUSED(NOT_SOLVED, result_copy_widths(result, real_out, 9));

    OK(ssbp_graph_build(graph));
    OK(ssbp_options_set_paths(options, 0));
    OK(ssbp_solve(graph, 0, options, result));
    ROUTE_SAYS(NOT_SOLVED, result_route(result, 0, route), "the result holds widths only");
    REFUSED(NOT_SOLVED, result_copy_parents(result, vertex_out, 3));
}

static void statuses_differ(void) {
    for (ssbp_status one = SSBP_OK; one <= SSBP_ERROR_SHORT_CAPACITY; one++)
        for (ssbp_status other = -1; other < one; other++)
            CHECK(strcmp(ssbp_status_message(one), ssbp_status_message(other)) != 0);
}

/* No refused call touched the graph, the options or a buffer. */
static void check_nothing_changed(void) {
    CHECK(ssbp_graph_vertex_count(graph) == 3 && ssbp_graph_edge_count(graph) == 2);
    OK(ssbp_solve(graph, 0, options, result));
    OK(ssbp_result_route(result, 2, route));
    CHECK(ssbp_route_width(route) == 4 && ssbp_route_cost(route) == 2);
    CHECK(!*ssbp_result_error(result) && !*ssbp_route_error(route));
    for (int at = 0; at < 9; at++)
        CHECK(real_out[at] == 0 && whole_out[at] == 0 && vertex_out[at % 3] == 0);
}

int main(void) {
    OK(ssbp_graph_new(3, 0, &graph));
    OK(ssbp_graph_add_edges(graph, tails, heads, reals, 2));
    OK(ssbp_graph_build(graph));
    OK(ssbp_graph_new(3, SSBP_GRAPH_U64, &integers));
    OK(ssbp_graph_add_edges_u64(integers, tails, heads, wholes, 2));
    OK(ssbp_graph_build(integers));
    OK(ssbp_options_new(&options));
    OK(ssbp_result_new(&result));
    OK(ssbp_route_new(&route));

    void (*const kinds[])(void) = {
        null_handles,  null_arguments, ids_out_of_range, bad_values,         bad_rows,
        bad_last_edge, wrong_types,    short_buffers,    overflowing_counts, misuse_constraints,
        misuse_routes, misuse_amounts, misuse_grids};
    for (size_t kind = 0; kind < COUNT(kinds); kind++) {
        kinds[kind]();
        check_nothing_changed();
    }
    calls_out_of_order();
    statuses_differ();
}
