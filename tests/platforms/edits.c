/* A prepared graph keeps giving the oracle's answers while its capacities and costs change. */
#include "parts.h"

enum { VERTICES = 200, EDGES = 800, ROUNDS = 60 };

static void edit(ssbp_graph *graph, struct network *network, double *costs, uint64_t *seed) {
    const uint32_t edge = random_below(seed, EDGES);
    const rank fresh = random_below(seed, 8) ? 1 + random_below(seed, 1 << 20) : UNREACHABLE;
    const value capacity = value_of(network->flags, network->ranks[edge] = fresh);
    OK(network->flags & SSBP_GRAPH_U64 ? ssbp_graph_set_capacity_u64(graph, edge, capacity.integer)
                                       : ssbp_graph_set_capacity(graph, edge, capacity.real));
    OK(ssbp_graph_set_cost(graph, edge, costs[edge] = random_below(seed, 9)));
}

static void check_kind(uint32_t flags, ssbp_options *options, ssbp_result *result,
                       ssbp_route *route) {
    struct network network = network_random(flags, VERTICES, EDGES);
    struct question question = question_new(&network, VERTICES, EDGES);
    memcpy(question.costs, network.costs, EDGES * sizeof *network.costs);
    ssbp_graph *graph = network_graph(&network);
    OK(ssbp_graph_set_costs(graph, 0, question.costs, EDGES));
    OK(ssbp_graph_prepare(graph, NULL));

    uint64_t seed = flags;
    for (int round = 0; round < ROUNDS; round++) {
        NAME_CASE("edits, flags %u, round %d", flags, round);
        for (int count = 0; count < round % 4; count++)
            edit(graph, &network, question.costs, &seed);
        CHECK(ssbp_graph_is_prepared(graph));
        question.source = random_below(&seed, VERTICES);
        question.target = random_below(&seed, VERTICES);
        question.policy = round % 3;
        OK(ssbp_options_set_policy(options, question.policy));
        OK(ssbp_options_set_paths(options, round % 2));

        rank initial[VERTICES] = {UNREACHABLE};
        initial[question.source] = UNLIMITED;
        OK(ssbp_solve(graph, question.source, options, result));
        check_solved(&question, SSBP_DIRECTION_FROM_SOURCE, initial, result);
        OK(ssbp_solve_route(graph, question.source, question.target, options, route));
        check_best(&question, route);
    }
    ssbp_graph_free(graph);
    question_free(&question);
    network_free(&network);
}

void check_edits(void) {
    ssbp_options *options;
    ssbp_result *result;
    ssbp_route *route;
    OK(ssbp_options_new(&options));
    OK(ssbp_result_new(&result));
    OK(ssbp_route_new(&route));
    for (uint32_t flags = 0; flags < GRAPH_KINDS; flags++)
        check_kind(flags, options, result, route);
    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_options_free(options);
}
