/* Prints the width, bottleneck and route from one vertex to every other.
 *
 *     edge_list [--undirected] FILE [FROM]
 *
 * Each line of FILE is "tail head capacity". A vertex is any word: a name, or a number of any size.
 * FROM is the first tail unless it is given.
 */
#include "network.h"

/* Returns whether there is a route. */
static int print_route(const struct network *network, uint32_t target, const ssbp_route *route) {
    size_t count;
    const uint32_t *vertices = ssbp_route_vertices(route, &count);
    const uint64_t *edges = ssbp_route_edges(route, NULL);
    printf("%-12s ", network->names[target]);
    if (count == 0) {
        printf("%10s\n", "no route");
        return 0;
    }
    print_double(10, ssbp_route_width(route));
    printf("  %s", network->names[vertices[0]]);
    for (size_t at = 1; at < count; at++) {
        const int is_bottleneck = edges[at - 1] == ssbp_route_bottleneck(route);
        printf(" %s %s", is_bottleneck ? "=>" : "->", network->names[vertices[at]]);
    }
    putchar('\n');
    return 1;
}

int main(int argc, char **argv) {
    const uint32_t flags = take_flags(&argc, &argv);
    if (argc != 2 && argc != 3)
        fail("usage: edge_list [--undirected] FILE [FROM]");

    struct text text = read_text(argv[1]);
    struct network network = read_network(&text, 0);
    const uint32_t source = vertex_named(&network, argc == 3 ? argv[2] : network.ends[0]);
    ssbp_graph *graph = make_graph(&network, flags);

    ssbp_result *result;
    ssbp_route *route;
    check(ssbp_result_new(&result));
    check(ssbp_route_new(&route));
    check_result(result, ssbp_solve(graph, source, NULL, result));

    uint32_t reached = 0;
    printf("%-12s %10s  %s\n", "to", "width", "route (=> is the bottleneck)");
    for (uint32_t target = 0; target < network.vertex_count; target++) {
        if (target == source)
            continue;
        check_route(route, ssbp_result_route(result, target, route));
        if (print_route(&network, target, route))
            reached++;
    }
    printf("%s reaches %" PRIu32 " of %" PRIu32 " other vertices over %zu %s edges\n",
           network.names[source], reached, network.vertex_count - 1, network.edge_count,
           flags & SSBP_GRAPH_UNDIRECTED ? "undirected" : "directed");

    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_graph_free(graph);
    free_network(&network);
    free(text.bytes);
    return finish();
}
