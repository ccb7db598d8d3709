/* Splits a flow over at most K routes, by filling the widest route that is left each time.
 *
 *     split_flow [--undirected] FILE FROM TO K
 *
 * Each line of FILE is "tail head capacity", and perhaps a cost, which breaks ties.
 *
 * This is a heuristic for the k-splittable flow problem, and need not find the best split: a route
 * is never undone, so one wide route may block two that would carry more together. For the most
 * that any number of routes can carry, see max_flow.c.
 */
#include "network.h"

static void split(const struct network *network, ssbp_graph *graph, uint32_t source,
                  uint32_t target, uint64_t most_routes) {
    ssbp_route *route;
    check(ssbp_route_new(&route));
    double total = 0;
    for (uint64_t routes = 0; routes < most_routes; routes++) {
        check_route(route, ssbp_solve_route(graph, source, target, NULL, route));
        /* A full edge is still up, with a capacity of 0. */
        const double width = ssbp_route_width(route);
        if (width <= 0)
            break;
        if (isinf(width))
            fail("the flow has no limit");
        size_t count;
        const uint64_t *edges = ssbp_route_edges(route, &count);
        check_graph(graph, ssbp_graph_reserve(graph, edges, count, width));
        total += width;
        print_double(0, width);
        printf(" by");
        print_vertices(network, route);
        putchar('\n');
    }
    print_double(0, total);
    puts(" in all");
    ssbp_route_free(route);
}

int main(int argc, char **argv) {
    const uint32_t flags = take_flags(&argc, &argv);
    if (argc != 5)
        fail("usage: split_flow [--undirected] FILE FROM TO K");
    const uint64_t most_routes = count_argument(argv[4], "K");
    struct text text = read_text(argv[1]);
    struct network network = read_network(&text, 1);
    const uint32_t source = vertex_named(&network, argv[2]);
    const uint32_t target = vertex_named(&network, argv[3]);
    ssbp_graph *graph = make_graph(&network, flags);

    split(&network, graph, source, target, most_routes);

    ssbp_graph_free(graph);
    free_network(&network);
    free(text.bytes);
    return finish();
}
