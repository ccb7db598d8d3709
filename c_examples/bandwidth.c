/* Places tunnels on the cheapest routes that have room, and moves them when a link fails.
 *
 *     bandwidth
 *     bandwidth [--undirected] FILE [DEMANDS [AMOUNT]]
 *
 * With no file, it shows each step on five routers. Each line of FILE is "tail head capacity", and
 * perhaps a cost. It then places DEMANDS tunnels (10000) of AMOUNT each (a twentieth of the median
 * capacity) between random vertices, while old tunnels end and links fail.
 *
 * Each edge's capacity is the bandwidth that is still free on it, so a reservation and a failure
 * are both changes of capacity. The graph is built and prepared once.
 */
#include <time.h>

#include "network.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A tunnel lasts for this many demands. After every so many, one link fails and the last is mended.
 */
enum { LIFETIME = 200, DEMANDS_PER_FAILURE = 100 };

struct tunnel {
    const char *name;
    uint32_t source, target;
    double amount;
    /* The edges that it holds. */
    uint64_t *edges;
    size_t edge_count;
};

struct controller {
    struct network network;
    ssbp_graph *graph;
    ssbp_options *options;
    ssbp_route *route;
};

static struct controller start(struct text *text, uint32_t flags) {
    struct controller controller = {.network = read_network(text, 1)};
    controller.graph = make_graph(&controller.network, flags);
    /* After the costs are set, so that routes by cost are prepared for too. */
    check_graph(controller.graph, ssbp_graph_prepare(controller.graph, NULL));
    check(ssbp_route_new(&controller.route));
    check(ssbp_options_new(&controller.options));
    /* With a floor, this policy is constrained shortest path first. */
    check_options(controller.options,
                  ssbp_options_set_policy(controller.options, SSBP_POLICY_WIDEST_OF_CHEAPEST));
    return controller;
}

static void stop(struct controller *controller, struct tunnel *tunnels, size_t count) {
    for (size_t at = 0; at < count; at++)
        free(tunnels[at].edges);
    ssbp_route_free(controller->route);
    ssbp_options_free(controller->options);
    ssbp_graph_free(controller->graph);
    free_network(&controller->network);
}

/* Returns whether there was room. The route stays in the controller. */
static int place(struct controller *controller, struct tunnel *tunnel) {
    ssbp_options *options = controller->options;
    ssbp_route *route = controller->route;
    check_options(options, ssbp_options_set_floor(options, tunnel->amount));
    check_route(
        route, ssbp_solve_route(controller->graph, tunnel->source, tunnel->target, options, route));
    ssbp_route_edges(route, &tunnel->edge_count);
    tunnel->edges = resize(tunnel->edges, tunnel->edge_count, sizeof *tunnel->edges);
    check(ssbp_route_copy_edges(route, tunnel->edges, tunnel->edge_count));
    check_graph(controller->graph, ssbp_graph_reserve(controller->graph, tunnel->edges,
                                                      tunnel->edge_count, tunnel->amount));
    return ssbp_route_vertices(route, NULL) != NULL;
}

static void release(struct controller *controller, struct tunnel *tunnel) {
    check_graph(controller->graph, ssbp_graph_release(controller->graph, tunnel->edges,
                                                      tunnel->edge_count, tunnel->amount));
    tunnel->edge_count = 0;
}

static void print_placement(const struct controller *controller, const struct tunnel *tunnel) {
    printf("%s, %g Gbit/s:", tunnel->name, tunnel->amount);
    print_vertices(&controller->network, controller->route);
    if (ssbp_route_vertices(controller->route, NULL))
        printf(", cost %g\n", ssbp_route_cost(controller->route));
    else
        puts(" no room");
}

/* Releases the tunnels that cross an edge and marks them in `is_cut`, then takes the edge down. */
static void fail_link(struct controller *controller, uint64_t edge, struct tunnel *tunnels,
                      size_t count, int *is_cut) {
    for (size_t at = 0; at < count; at++) {
        is_cut[at] = 0;
        for (size_t hop = 0; hop < tunnels[at].edge_count; hop++)
            is_cut[at] |= tunnels[at].edges[hop] == edge;
        if (is_cut[at])
            release(controller, &tunnels[at]);
    }
    check_graph(controller->graph, ssbp_graph_set_capacity(controller->graph, edge, -INFINITY));
}

static void show_each_step(void) {
    enum { A, B, C, D, E };
    char links[] = "A B 100 1\n B E 100 1\n A C 100 2\n C E 100 2\n A D 40 5\n D E 40 5\n B C 40 2";
    struct text text = {.path = "the sample", .next_line = links};
    struct controller controller = start(&text, SSBP_GRAPH_UNDIRECTED);
    struct tunnel tunnels[] = {{"video", A, E, 40, NULL, 0},
                               {"voice", B, E, 20, NULL, 0},
                               {"backup", A, E, 70, NULL, 0},
                               {"archive", A, E, 50, NULL, 0}};
    for (size_t at = 0; at < COUNT(tunnels); at++) {
        place(&controller, &tunnels[at]);
        print_placement(&controller, &tunnels[at]);
    }
    const uint64_t failed = 1;
    const char **ends = &controller.network.ends[2 * failed];
    printf("link %s-%s fails\n", ends[0], ends[1]);
    int is_cut[COUNT(tunnels)];
    fail_link(&controller, failed, tunnels, COUNT(tunnels), is_cut);
    for (size_t at = 0; at < COUNT(tunnels); at++) {
        if (is_cut[at]) {
            place(&controller, &tunnels[at]);
            print_placement(&controller, &tunnels[at]);
        }
    }
    stop(&controller, tunnels, COUNT(tunnels));
}

/* The same numbers on every run and every system, which rand's are not. */
static uint32_t random_below(uint64_t *state, uint32_t bound) {
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)((*state >> 32) * bound >> 32);
}

static int compare_doubles(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double usual_amount(const struct network *network) {
    double *sorted = resize(NULL, network->edge_count, sizeof *sorted);
    memcpy(sorted, network->capacities, network->edge_count * sizeof *sorted);
    qsort(sorted, network->edge_count, sizeof *sorted, compare_doubles);
    const double median = sorted[network->edge_count / 2];
    free(sorted);
    if (!(median > 0 && isfinite(median)))
        fail("the median capacity is %g, so give an AMOUNT", median);
    return median / 20;
}

static void run_demands(struct controller *controller, uint64_t demands, double amount) {
    const struct network *network = &controller->network;
    struct tunnel tunnels[LIFETIME] = {{0}};
    int is_cut[LIFETIME];
    uint64_t seed = 1, placed = 0, failures = 0, moved = 0, lost = 0, down = 0;
    const clock_t started = clock();
    for (uint64_t demand = 1; demand <= demands; demand++) {
        struct tunnel *tunnel = &tunnels[demand % LIFETIME];
        release(controller, tunnel);
        tunnel->source = random_below(&seed, network->vertex_count);
        tunnel->target = random_below(&seed, network->vertex_count);
        tunnel->amount = amount;
        placed += place(controller, tunnel);
        if (demand % DEMANDS_PER_FAILURE != 0)
            continue;
        if (failures++ > 0)
            check_graph(controller->graph, ssbp_graph_set_capacity(controller->graph, down,
                                                                   network->capacities[down]));
        down = random_below(&seed, (uint32_t)network->edge_count);
        fail_link(controller, down, tunnels, LIFETIME, is_cut);
        for (size_t at = 0; at < LIFETIME; at++)
            if (is_cut[at])
                ++*(place(controller, &tunnels[at]) ? &moved : &lost);
    }
    const double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    printf("%" PRIu64 " demands of %g: %" PRIu64 " placed, %" PRIu64 " with no room\n", demands,
           amount, placed, demands - placed);
    printf("%" PRIu64 " link failures: %" PRIu64 " tunnels moved, %" PRIu64 " lost\n", failures,
           moved, lost);
    printf("%.1f microseconds a demand, with all its changes\n", 1e6 * seconds / (double)demands);
    stop(controller, tunnels, LIFETIME);
}

int main(int argc, char **argv) {
    if (argc == 1) {
        show_each_step();
        return finish();
    }
    const uint32_t flags = take_flags(&argc, &argv);
    if (argc < 2 || argc > 4 || strncmp(argv[1], "--", 2) == 0)
        fail("usage: bandwidth [[--undirected] FILE [DEMANDS [AMOUNT]]]");
    const uint64_t demands = argc > 2 ? count_argument(argv[2], "DEMANDS") : 10000;
    const double amount = argc > 3 ? amount_argument(argv[3], "AMOUNT") : 0;

    struct text text = read_text(argv[1]);
    struct controller controller = start(&text, flags);
    run_demands(&controller, demands, argc > 3 ? amount : usual_amount(&controller.network));
    free(text.bytes);
    return finish();
}
