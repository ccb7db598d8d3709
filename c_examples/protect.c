/* Admits each demand only with a backup that shares no link or router, and says why if it cannot.
 *
 *     protect [--undirected] FILE FROM TO STEP...
 *
 * Each line of FILE is "tail head capacity", and perhaps a cost. A STEP is an amount to carry from
 * FROM to TO, or "release", which ends the oldest demand. Both routes hold the whole amount, and
 * together they are the cheapest pair that has room.
 */
#include "network.h"

struct demand {
    double amount;
    /* Those of both routes, so that one call reserves both or neither. */
    uint64_t *edges;
    size_t edge_count;
};

struct controller {
    struct network network;
    uint32_t source, target;
    ssbp_graph *graph;
    ssbp_options *options;
    ssbp_route *pair[2];
};

/* Returns how many routes it found. The best route alone may block every backup, so the two must be
 * found together. */
static size_t find_pair(struct controller *controller, const ssbp_options *options) {
    size_t found;
    check_route(controller->pair[0],
                ssbp_solve_disjoint(controller->graph, controller->source, controller->target,
                                    SSBP_DISJOINT_VERTICES, options, controller->pair, 2, &found));
    return found;
}

static void explain_no_route(struct controller *controller) {
    ssbp_route *nearest = controller->pair[0];
    int32_t reason;
    check_route(nearest,
                ssbp_solve_reason(controller->graph, controller->source, controller->target,
                                  controller->options, nearest, &reason));
    if (reason != SSBP_REASON_TOO_NARROW) {
        puts("nothing leads there");
        return;
    }
    printf("the widest route has room for %g, and every way crosses one of",
           ssbp_route_width(nearest));
    check_route(nearest, ssbp_solve_cut(controller->graph, controller->source, controller->target,
                                        controller->options, nearest));
    size_t count;
    const uint64_t *cut = ssbp_route_cut(nearest, &count);
    const char **ends = controller->network.ends;
    for (size_t at = 0; at < count; at++)
        printf(" %s-%s", ends[2 * cut[at]], ends[2 * cut[at] + 1]);
    putchar('\n');
}

static void explain_no_backup(struct controller *controller) {
    /* The defaults have no floor, and give the widest pair with the narrower route last. */
    if (find_pair(controller, NULL) == 2)
        printf("the widest pair has room for %g\n", ssbp_route_width(controller->pair[1]));
    else
        puts("no two routes are disjoint");
}

static void reserve_pair(struct controller *controller, struct demand *demand) {
    for (int at = 0; at < 2; at++) {
        const ssbp_route *route = controller->pair[at];
        size_t count;
        ssbp_route_edges(route, &count);
        demand->edges = resize(demand->edges, demand->edge_count + count, sizeof *demand->edges);
        check(ssbp_route_copy_edges(route, demand->edges + demand->edge_count, count));
        demand->edge_count += count;
    }
    check_graph(controller->graph, ssbp_graph_reserve(controller->graph, demand->edges,
                                                      demand->edge_count, demand->amount));
}

/* Returns whether there was room. */
static int admit(struct controller *controller, struct demand *demand) {
    check_options(controller->options, ssbp_options_set_floor(controller->options, demand->amount));
    const size_t found = find_pair(controller, controller->options);
    if (found < 2) {
        printf("refused %g: ", demand->amount);
        (found == 0 ? explain_no_route : explain_no_backup)(controller);
        return 0;
    }
    reserve_pair(controller, demand);
    printf("admitted %g:", demand->amount);
    print_vertices(&controller->network, controller->pair[0]);
    printf(", backup");
    print_vertices(&controller->network, controller->pair[1]);
    putchar('\n');
    return 1;
}

static void release(ssbp_graph *graph, const struct demand *demand) {
    check_graph(graph,
                ssbp_graph_release(graph, demand->edges, demand->edge_count, demand->amount));
    printf("released %g\n", demand->amount);
}

static void take_steps(struct controller *controller, char **steps, size_t count) {
    /* Those from `oldest` to before `end` hold their routes. */
    struct demand *demands = resize(NULL, count, sizeof *demands);
    size_t oldest = 0, end = 0;
    for (size_t at = 0; at < count; at++) {
        if (strcmp(steps[at], "release") != 0) {
            demands[end] = (struct demand){.amount = amount_argument(steps[at], "a STEP")};
            end += admit(controller, &demands[end]);
        } else if (oldest < end) {
            release(controller->graph, &demands[oldest++]);
        } else {
            puts("nothing to release");
        }
    }
    for (size_t at = 0; at < end; at++)
        free(demands[at].edges);
    free(demands);
}

int main(int argc, char **argv) {
    const uint32_t flags = take_flags(&argc, &argv);
    if (argc < 5)
        fail("usage: protect [--undirected] FILE FROM TO STEP...");
    if (strcmp(argv[2], argv[3]) == 0)
        fail("FROM and TO must differ");
    struct text text = read_text(argv[1]);
    struct controller controller = {.network = read_network(&text, 1)};
    controller.source = vertex_named(&controller.network, argv[2]);
    controller.target = vertex_named(&controller.network, argv[3]);
    controller.graph = make_graph(&controller.network, flags);
    check(ssbp_route_new(&controller.pair[0]));
    check(ssbp_route_new(&controller.pair[1]));
    check(ssbp_options_new(&controller.options));
    check_options(controller.options,
                  ssbp_options_set_policy(controller.options, SSBP_POLICY_WIDEST_OF_CHEAPEST));

    take_steps(&controller, argv + 4, (size_t)argc - 4);

    ssbp_options_free(controller.options);
    ssbp_route_free(controller.pair[0]);
    ssbp_route_free(controller.pair[1]);
    ssbp_graph_free(controller.graph);
    free_network(&controller.network);
    free(text.bytes);
    return finish();
}
