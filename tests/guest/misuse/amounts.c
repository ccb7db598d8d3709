/* What ssbp_graph_reserve and ssbp_graph_release refuse, and the edges of what they allow. */
#include "refusal.h"

#include <float.h>
#include <math.h>

static const uint64_t both[] = {0, 1}, twice[] = {0, 0}, stray[] = {0, 2};

/* These refusals come after room is made for the list, and so may allocate. */
#define DECLINED(in, status, call, part)                                                           \
    do {                                                                                           \
        EXPECT(SSBP_ERROR_##status, ssbp_##call);                                                  \
        check_message(__FILE__, __LINE__, ssbp_graph_error(in), part);                             \
    } while (0)

static bool holds(double first, double second) {
    double capacities[2];
    for (uint64_t edge = 0; edge < 2; edge++)
        OK(ssbp_graph_edge(graph, edge, NULL, NULL, &capacities[edge], NULL));
    return capacities[0] == first && capacities[1] == second;
}

static bool holds_integers(rank first, rank second) {
    return read_rank(integers, SSBP_GRAPH_U64, 0) == first &&
           read_rank(integers, SSBP_GRAPH_U64, 1) == second;
}

static void bad_arguments(void) {
    REFUSED(NULL_POINTER, graph_reserve(NULL, both, 2, 1));
    REFUSED(NULL_POINTER, graph_reserve_u64(NULL, both, 2, 1));
    REFUSED(NULL_POINTER, graph_release(NULL, both, 2, 1));
    REFUSED(NULL_POINTER, graph_release_u64(NULL, both, 2, 1));
    GRAPH_SAYS(NULL_POINTER, graph_reserve(graph, NULL, 2, 1), "edges is NULL");
    GRAPH_SAYS(NULL_POINTER, graph_release(graph, NULL, 2, 1), "edges is NULL");
    GRAPH_SAYS(TOO_LARGE, graph_reserve(graph, both, SIZE_MAX, 1), "too large");
    GRAPH_SAYS(WRONG_TYPE, graph_reserve_u64(graph, both, 2, 1), "the graph holds doubles");
    GRAPH_SAYS(WRONG_TYPE, graph_release_u64(graph, both, 2, 1), "the graph holds doubles");
    DECLINED(integers, WRONG_TYPE, graph_reserve(integers, both, 2, 1), "holds 64-bit");
    DECLINED(graph, OUT_OF_RANGE, graph_reserve(graph, stray, 2, 1), "item 1 of the batch: edge 2");
    DECLINED(graph, OUT_OF_RANGE, graph_release(graph, stray, 2, 1), "item 1 of the batch: edge 2");
    const double amounts[] = {NAN, -1, INFINITY, -INFINITY};
    for (size_t at = 0; at < COUNT(amounts); at++) {
        const char *rule = "must be finite and not negative";
        GRAPH_SAYS(INVALID_ARGUMENT, graph_reserve(graph, both, 2, amounts[at]), rule);
        GRAPH_SAYS(INVALID_ARGUMENT, graph_release(graph, both, 2, amounts[at]), rule);
    }
    OK(ssbp_graph_reserve(graph, NULL, 0, 9));
    OK(ssbp_graph_release(graph, NULL, 0, 9));
    CHECK(holds(5, 4));

    ssbp_graph *minimax;
    OK(ssbp_graph_new(2, SSBP_GRAPH_MINIMAX, &minimax));
    OK(ssbp_graph_add_edge(minimax, 0, 1, 5));
    DECLINED(minimax, INVALID_ARGUMENT, graph_reserve(minimax, both, 1, 1), "a minimax graph");
    DECLINED(minimax, INVALID_ARGUMENT, graph_release(minimax, both, 1, 1), "a minimax graph");
    ssbp_graph_free(minimax);
}

static void all_or_nothing(void) {
    DECLINED(graph, SHORT_CAPACITY, graph_reserve(graph, both, 2, 4.5), "edge 1 has less");
    DECLINED(graph, SHORT_CAPACITY, graph_reserve(graph, both, 2, 6), "edge 0 has less");
    DECLINED(graph, SHORT_CAPACITY, graph_reserve(graph, twice, 2, 3), "edge 0 has less");
    CHECK(holds(5, 4));
    OK(ssbp_graph_reserve(graph, twice, 2, 2.5));
    CHECK(holds(0, 4));
    OK(ssbp_graph_release(graph, twice, 2, 2.5));
    CHECK(holds(5, 4));
}

static void extreme_doubles(void) {
    OK(ssbp_graph_set_capacities(graph, NULL, (double[]){INFINITY, -INFINITY}, 2));
    DECLINED(graph, SHORT_CAPACITY, graph_reserve(graph, both, 2, 1), "edge 1 has less");
    OK(ssbp_graph_reserve(graph, twice, 2, DBL_MAX));
    OK(ssbp_graph_release(graph, both, 2, DBL_MAX));
    CHECK(holds(INFINITY, -INFINITY));
    OK(ssbp_graph_set_capacities(graph, NULL, (double[]){5, DBL_MAX}, 2));
    DECLINED(graph, TOO_LARGE, graph_release(graph, both, 2, DBL_MAX), "edge 1: its capacity");
    CHECK(holds(5, DBL_MAX));
    OK(ssbp_graph_set_capacity(graph, 1, 4));
}

static void extreme_integers(void) {
    DECLINED(integers, SHORT_CAPACITY, graph_reserve_u64(integers, both, 2, 5), "edge 1 has less");
    DECLINED(integers, TOO_LARGE, graph_release_u64(integers, both, 2, UINT64_MAX - 4), "overflow");
    CHECK(holds_integers(5, 4));
    OK(ssbp_graph_release_u64(integers, both, 1, UINT64_MAX - 5));
    CHECK(holds_integers(UNLIMITED, 4));
    OK(ssbp_graph_reserve_u64(integers, both, 1, UINT64_MAX - 5));
    CHECK(holds_integers(5, 4));
}

/* A route lends its edges straight to both calls. Only an integer edge is down when full. */
static void a_route_takes_all(void) {
    size_t count;
    double width;
    OK(ssbp_solve_route(graph, 0, 2, NULL, route));
    const uint64_t *lent = ssbp_route_edges(route, &count);
    OK(ssbp_graph_reserve(graph, lent, count, 4));
    OK(ssbp_graph_reserve_u64(integers, lent, count, 4));
    CHECK(holds(1, 0) && holds_integers(1, UNREACHABLE));
    OK(ssbp_solve_width(graph, 0, 2, NULL, route, &width));
    OK(ssbp_solve_route(integers, 0, 2, NULL, route));
    CHECK(width == 0 && !ssbp_route_vertices(route, NULL));

    OK(ssbp_solve_route(graph, 0, 2, NULL, route));
    lent = ssbp_route_edges(route, &count);
    OK(ssbp_graph_release(graph, lent, count, 4));
    OK(ssbp_graph_release_u64(integers, lent, count, 4));
    CHECK(holds(5, 4) && holds_integers(5, 4));
}

void misuse_amounts(void) {
    bad_arguments();
    all_or_nothing();
    extreme_doubles();
    extreme_integers();
    a_route_takes_all();
}
