/* Capacities that a wrong byte order, a 32-bit word or a detour through a double would confuse. */
#include "parts.h"

#include <float.h>
#include <math.h>

#define BIT(place) ((uint64_t)1 << (place))

/* Both ascend, from the unreachable width of a widest-path graph to that of its source. */
static const double REALS[] = {
    -INFINITY, -DBL_MAX, -0x1p53, -1 - DBL_EPSILON, -1,     -0x1p-1074, 0,       0x1p-1074,
    DBL_MIN,   0.1,      1,       1 + DBL_EPSILON,  0x1p32, 0x1p53,     DBL_MAX, INFINITY};
static const uint64_t INTEGERS[COUNT(REALS)] = {
    0,           1,           255,         256,         BIT(31),
    BIT(32) - 1, BIT(32),     BIT(32) + 1, BIT(53) - 1, BIT(53),
    BIT(53) + 1, BIT(63) - 1, BIT(63),     BIT(63) + 1, UINT64_MAX - 1,
    UINT64_MAX};

enum { TOP = COUNT(REALS) - 1 };

static value extreme(uint32_t flags, rank of) {
    const rank capped = narrower(of, TOP), at = flags & SSBP_GRAPH_MINIMAX ? TOP - capped : capped;
    return flags & SSBP_GRAPH_U64 ? (value){.integer = INTEGERS[at]} : (value){.real = REALS[at]};
}

static void check_solve(const struct network *network, const ssbp_graph *graph,
                        const ssbp_options *options, const rank *widths) {
    ssbp_result *result;
    OK(ssbp_result_new(&result));
    OK(ssbp_solve(graph, 0, options, result));
    for (uint32_t vertex = 0; vertex < network->vertex_count; vertex++) {
        const value right = extreme(network->flags, widths[vertex]);
        CHECK(network->flags & SSBP_GRAPH_U64
                  ? ssbp_result_widths_u64(result, NULL)[vertex] == right.integer
                  : ssbp_result_widths(result, NULL)[vertex] == right.real);
    }
    ssbp_result_free(result);
}

static void check_kind(uint32_t flags, uint32_t vertex_count) {
    /* A star makes each value some vertex's width. The other edges offer ways around it. */
    struct network network = network_new(flags, vertex_count, 2 * vertex_count);
    uint64_t seed = vertex_count;
    for (uint32_t edge = 0; edge < network.edge_count; edge++) {
        const bool on_star = edge < vertex_count;
        network.tails[edge] = on_star ? 0 : random_below(&seed, vertex_count);
        network.heads[edge] = on_star ? edge : random_below(&seed, vertex_count);
        network.ranks[edge] = random_below(&seed, TOP + 1);
        network.capacities[edge] = extreme(flags, network.ranks[edge]);
        if (!(flags & SSBP_GRAPH_U64) && network.capacities[edge].real == 0 && edge % 2)
            network.capacities[edge].real = -0.0;
    }
    rank *widths = allocate(vertex_count, sizeof *widths);
    widths[0] = UNLIMITED;
    network_relax(&network, SSBP_DIRECTION_FROM_SOURCE, widths);

    ssbp_graph *graph = network_graph(&network);
    ssbp_options *options;
    OK(ssbp_options_new(&options));
    for (size_t at = 0; at < COUNT(ENGINES) * COUNT(KERNELS); at++) {
        const int32_t engine = ENGINES[at % COUNT(ENGINES)], kernel = KERNELS[at / COUNT(ENGINES)];
        NAME_CASE("extremes, flags %u, %u vertices, engine %d, kernel %d", flags, vertex_count,
                  engine, kernel);
        OK(ssbp_options_set_algorithm(options, engine));
        OK(ssbp_options_set_kernel(options, kernel));
        check_solve(&network, graph, options, widths);
    }
    NAME_CASE("extremes, flags %u, %u vertices, prepared", flags, vertex_count);
    OK(ssbp_graph_prepare(graph, NULL));
    check_solve(&network, graph, NULL, widths);

    ssbp_options_free(options);
    ssbp_graph_free(graph);
    free(widths);
    network_free(&network);
}

void check_extreme_values(void) {
    for (uint32_t flags = 0; flags < GRAPH_KINDS; flags++) {
        check_kind(flags, 40);
        check_kind(flags, 2000);
    }
}
