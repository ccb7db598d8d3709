/* Finds a maximum flow by always augmenting along the widest path that is left.
 *
 *     max_flow FILE
 *
 * FILE is a DIMACS problem: "p max VERTICES EDGES", "n VERTEX s", "n VERTEX t", a line
 * "a TAIL HEAD CAPACITY" for each edge, and comments that start with "c". Vertices count from 1.
 */
#include "text.h"

/* The residual graph. Edge e ^ 1 is edge e turned round, and holds the flow that can be undone. */
struct problem {
    ssbp_graph *graph;
    uint32_t source, target;
};

static uint32_t read_vertex(struct text *text, const ssbp_graph *graph) {
    return (uint32_t)read_integer(text, "the vertex", 1, ssbp_graph_vertex_count(graph)) - 1;
}

static struct problem read_problem(struct text *text) {
    ssbp_graph *graph = NULL;
    uint32_t source = SSBP_NO_VERTEX, target = SSBP_NO_VERTEX;
    uint64_t declared = 0;
    while (next_line(text)) {
        const char *kind = read_word(text, "the kind of line");
        if (kind[0] == 'c')
            continue;
        if (!graph) {
            if (strcmp(kind, "p") != 0 || strcmp(read_word(text, "\"max\""), "max") != 0)
                fail_at(text, "the problem must start with \"p max VERTICES EDGES\"");
            const uint64_t vertex_count = read_integer(text, "the vertex count", 2, UINT32_MAX);
            declared = read_integer(text, "the edge count", 0, UINT32_MAX / 2);
            check(ssbp_graph_new((uint32_t)vertex_count, SSBP_GRAPH_U64, &graph));
        } else if (strcmp(kind, "n") == 0) {
            const uint32_t vertex = read_vertex(text, graph);
            const char *role = read_word(text, "\"s\" or \"t\"");
            uint32_t *end = strcmp(role, "s") == 0 ? &source : &target;
            if (*end != SSBP_NO_VERTEX || (end == &target && strcmp(role, "t") != 0))
                fail_at(text, "one vertex must be \"s\" and one \"t\"");
            *end = vertex;
        } else if (strcmp(kind, "a") == 0) {
            const uint32_t tail = read_vertex(text, graph);
            const uint32_t head = read_vertex(text, graph);
            const uint64_t capacity = read_integer(text, "the capacity", 0, UINT64_MAX);
            check_graph(graph, ssbp_graph_add_edge_u64(graph, tail, head, capacity));
            check_graph(graph, ssbp_graph_add_edge_u64(graph, head, tail, 0));
        } else {
            fail_at(text, "the line starts with \"%s\", not with c, n or a", kind);
        }
        end_line(text);
    }
    if (source == SSBP_NO_VERTEX || target == SSBP_NO_VERTEX || source == target)
        fail("%s: one vertex must be \"s\" and another \"t\"", text->path);
    if (ssbp_graph_edge_count(graph) != 2 * declared)
        fail("%s: %" PRIu64 " edges are declared, but there are %" PRIu64, text->path, declared,
             ssbp_graph_edge_count(graph) / 2);
    check_graph(graph, ssbp_graph_build(graph));
    return (struct problem){graph, source, target};
}

static void push(ssbp_graph *graph, uint64_t edge, uint64_t amount) {
    const uint64_t back = edge ^ 1;
    /* An edge that fills up falls to 0, which means "no edge". */
    check_graph(graph, ssbp_graph_reserve_u64(graph, &edge, 1, amount));
    check_graph(graph, ssbp_graph_release_u64(graph, &back, 1, amount));
}

int main(int argc, char **argv) {
    if (argc != 2)
        fail("usage: max_flow FILE");
    struct text text = read_text(argv[1]);
    const struct problem problem = read_problem(&text);
    free(text.bytes);

    ssbp_options *options;
    ssbp_route *route;
    check(ssbp_options_new(&options));
    check(ssbp_route_new(&route));
    check_options(options, ssbp_options_set_policy(options, SSBP_POLICY_ANY_WIDEST));

    uint64_t flow = 0, paths = 0;
    for (;; paths++) {
        check_route(
            route, ssbp_solve_route(problem.graph, problem.source, problem.target, options, route));
        size_t count;
        const uint64_t *edges = ssbp_route_edges(route, &count);
        if (count == 0)
            break;
        uint64_t width;
        check(ssbp_route_width_u64(route, &width));
        if (width > UINT64_MAX - flow)
            fail("the flow does not fit in 64 bits");
        flow += width;
        /* The route owns its edges, so the graph may change while they are read. */
        for (size_t at = 0; at < count; at++)
            push(problem.graph, edges[at], width);
    }
    printf("maximum flow: %" PRIu64 "\naugmenting paths: %" PRIu64 "\n", flow, paths);

    ssbp_route_free(route);
    ssbp_options_free(options);
    ssbp_graph_free(problem.graph);
    return finish();
}
