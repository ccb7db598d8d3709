/* An undirected ladder whose rails meet at both ends. One rail is wide and dear. The other is
 * narrow and cheap, and a hop shorter. The rungs are narrower still. */
#include "ladder.h"

#include "../common/answers.h"

/* More than the stack has bytes, so that no recursion along a route would fit. */
#define HOPS 70000
#define RUNG_EVERY 10000

enum { WIDE = 9, NARROW = 5, RUNG = 3 };

static void join(struct network *network, uint32_t tail, uint32_t head, rank capacity) {
    const size_t edge = network->edge_count++;
    network->tails[edge] = tail;
    network->heads[edge] = head;
    network->ranks[edge] = capacity;
    network->capacities[edge] = value_of(network->flags, capacity);
}

/* The wide rail runs from 0 to HOPS. The vertices of the narrow one follow. */
static struct network ladder(void) {
    struct network network = network_new(SSBP_GRAPH_UNDIRECTED, 2 * HOPS - 1, 3 * HOPS);
    network.edge_count = 0;
    for (uint32_t hop = 0; hop < HOPS; hop++)
        join(&network, hop, hop + 1, WIDE);
    for (uint32_t hop = 0; hop < HOPS - 1; hop++)
        join(&network, hop == 0 ? 0 : HOPS + hop, hop == HOPS - 2 ? HOPS : HOPS + hop + 1, NARROW);
    for (uint32_t hop = RUNG_EVERY; hop < HOPS; hop += RUNG_EVERY)
        join(&network, hop, HOPS + hop, RUNG);
    return network;
}

struct climb {
    struct question question;
    ssbp_graph *graph;
    ssbp_options *options;
    struct several several;
};

#define ASK(climb) (climb)->graph, 0, HOPS
#define INTO(climb) (climb)->options, (climb)->several.routes, 3, &(climb)->several.found

static rank width_at(const struct climb *climb, size_t at) {
    return check_allowed(&climb->question, climb->several.routes[at]);
}

static void check_rails(const struct climb *climb, size_t found, rank first) {
    CHECK(climb->several.found == found);
    CHECK(width_at(climb, 0) == first && width_at(climb, 1) == WIDE + NARROW - first);
}

static void find_disjoint(struct climb *climb, int32_t policy, int32_t kind) {
    OK(ssbp_options_set_policy(climb->options, policy));
    OK(ssbp_solve_disjoint(ASK(climb), kind, INTO(climb)));
    check_rails(climb, 2, policy == SSBP_POLICY_WIDEST_OF_CHEAPEST ? NARROW : WIDE);
}

static void find_the_rest(struct climb *climb) {
    ssbp_route *route = climb->several.routes[0];
    OK(ssbp_solve_routes(ASK(climb), INTO(climb)));
    check_rails(climb, 3, WIDE);
    CHECK(width_at(climb, 2) == RUNG);
    OK(ssbp_solve_tradeoffs(ASK(climb), INTO(climb)));
    check_rails(climb, 2, WIDE);

    size_t count;
    OK(ssbp_solve_cut(ASK(climb), climb->options, route));
    CHECK(width_at(climb, 0) == WIDE && ssbp_route_cut(route, &count) && count >= 2);

    OK(ssbp_options_set_max_hops(climb->options, HOPS - 1));
    OK(ssbp_solve_route(ASK(climb), climb->options, route));
    CHECK(width_at(climb, 0) == NARROW);

    int32_t reason;
    OK(ssbp_options_set_floor(climb->options, WIDE));
    OK(ssbp_solve_reason(ASK(climb), climb->options, route, &reason));
    CHECK(reason == SSBP_REASON_HOP_LIMIT && width_at(climb, 0) == WIDE);

    OK(ssbp_graph_reserve(climb->graph, ssbp_route_edges(route, NULL), HOPS, WIDE));
    OK(ssbp_solve_reason(ASK(climb), climb->options, route, &reason));
    CHECK(reason == SSBP_REASON_TOO_NARROW && width_at(climb, 0) == NARROW);
}

void *climb_ladder(void *context) {
    const enum pricing pricing = *(enum pricing *)context;
    NAME_CASE("the ladder, pricing %d", pricing);
    struct network network = ladder();
    struct climb climb = {.question =
                              question_new(&network, network.vertex_count, network.edge_count),
                          .graph = network_graph(&network),
                          .several = several_new(3)};
    climb.question.target = HOPS;
    for (size_t edge = 0; edge < network.edge_count; edge++)
        climb.question.costs[edge] = priced(pricing, network.ranks[edge] == NARROW ? 1 : 3);
    OK(ssbp_graph_set_costs(climb.graph, 0, climb.question.costs, network.edge_count));
    OK(ssbp_options_new(&climb.options));
    find_disjoint(&climb, SSBP_POLICY_WIDEST_OF_CHEAPEST, SSBP_DISJOINT_EDGES);
    find_disjoint(&climb, SSBP_POLICY_CHEAPEST_OF_WIDEST, SSBP_DISJOINT_VERTICES);
    if (pricing == WHOLE)
        find_the_rest(&climb);
    ssbp_options_free(climb.options);
    ssbp_graph_free(climb.graph);
    several_free(&climb.several);
    question_free(&climb.question);
    network_free(&network);
    return NULL;
}
