/* A size that a size_t cannot hold is a status. */
#include "parts.h"

static bool is_too_much(ssbp_status status) {
    return status == SSBP_ERROR_TOO_LARGE || status == SSBP_ERROR_OUT_OF_MEMORY;
}

/* In bytes, each of these counts wraps around to a small number. */
static void check_counts(ssbp_graph *graph, ssbp_result *result) {
    static const uint32_t vertices[2];
    static const uint64_t edges[2];
    static const double numbers[2];
    static const size_t counts[] = {SIZE_MAX / 4 + 2, SIZE_MAX / 2 + 2, SIZE_MAX};
    ssbp_options *options;
    OK(ssbp_options_new(&options));
    for (size_t at = 0; at < COUNT(counts); at++) {
        const size_t count = counts[at];
        NAME_CASE("a count of %.0f", (double)count);
        CHECK(is_too_much(ssbp_graph_add_edges(graph, vertices, vertices, numbers, count)));
        CHECK(is_too_much(ssbp_graph_set_capacities(graph, edges, numbers, count)));
        CHECK(is_too_much(ssbp_graph_reserve(graph, edges, count, 1)));
        CHECK(is_too_much(ssbp_options_set_excluded_edges(options, edges, count)));
        CHECK(is_too_much(ssbp_options_set_excluded_vertices(options, vertices, count)));
        CHECK(is_too_much(ssbp_solve_sources(graph, vertices, count, NULL, result)));
    }
    ssbp_options_free(options);
}

/* Only a 32-bit size_t is too small for these. */
static void check_vertex_counts(void) {
    static const uint32_t counts[] = {1u << 30, (1u << 30) + 1, 1u << 31, UINT32_MAX - 1,
                                      UINT32_MAX};
    for (size_t at = 0; at < 2 * COUNT(counts); at++) {
        const uint32_t count = counts[at / 2];
        NAME_CASE("%u vertices", count);
        ssbp_graph *graph;
        OK(ssbp_graph_new(count, at % 2 ? SSBP_GRAPH_UNDIRECTED : 0, &graph));
        OK(ssbp_graph_add_edge(graph, count - 1, 0, 1));
        CHECK(is_too_much(ssbp_graph_build(graph)));
        CHECK(ssbp_graph_edge_count(graph) == 1);
        ssbp_graph_free(graph);
    }
}

static void check_matrix_size(const ssbp_graph *graph, ssbp_result *result) {
    const size_t side = ssbp_graph_vertex_count(graph);
    double width;
    NAME_CASE("a matrix of 2^32 widths");
    EXPECT(SSBP_ERROR_TOO_LARGE,
           ssbp_solve_matrix(graph, NULL, side, NULL, side, NULL, result, &width, 1));
    NAME_CASE("a matrix of 2^32 bytes");
    static const uint32_t sources[1 << 13];
    EXPECT(SSBP_ERROR_TOO_LARGE, ssbp_solve_matrix(graph, sources, COUNT(sources), NULL, side, NULL,
                                                   result, &width, SIZE_MAX));
}

void check_overflows(void) {
    ssbp_graph *graph;
    ssbp_result *result;
    OK(ssbp_graph_new(1 << 16, 0, &graph));
    OK(ssbp_graph_add_edge(graph, 0, 1, 5));
    OK(ssbp_graph_build(graph));
    OK(ssbp_result_new(&result));

    check_counts(graph, result);
    if (sizeof(size_t) == 4) {
        check_vertex_counts();
        check_matrix_size(graph, result);
    }

    OK(ssbp_solve(graph, 0, NULL, result));
    CHECK(ssbp_result_widths(result, NULL)[1] == 5);
    ssbp_result_free(result);
    ssbp_graph_free(graph);
}
