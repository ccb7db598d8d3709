/* The calls that set or obey constraints. Each answers the scene's question. */
#include "calls.h"

#include <math.h>

static const struct network *network_of(const struct scene *scene) {
    return scene->plan.network;
}

static void check_from(struct scene *scene, int32_t direction, uint32_t sources, bool has_initial) {
    rank *initial = allocate(network_of(scene)->vertex_count, sizeof *initial);
    for (uint32_t source = 0; source < sources; source++)
        initial[source] = has_initial ? INITIAL_RANK(source) : UNLIMITED;
    check_solved(&scene->question, direction, initial, scene->result);
    free(initial);
}

static void check_source(struct scene *scene) {
    check_from(scene, SSBP_DIRECTION_FROM_SOURCE, 1, false);
}

static void check_target(struct scene *scene) {
    check_from(scene, SSBP_DIRECTION_TO_TARGET, 1, false);
}

static void check_sources(struct scene *scene) {
    check_from(scene, SSBP_DIRECTION_FROM_SOURCE, SOURCES, false);
}

static void check_initial(struct scene *scene) {
    check_from(scene, SSBP_DIRECTION_FROM_SOURCE, SOURCES, true);
}

static void check_matrix(struct scene *scene) {
    rank *widths = allocate(network_of(scene)->vertex_count, sizeof *widths);
    for (uint32_t row = 0; row < scene->plan.rows; row++) {
        memset(widths, 0, network_of(scene)->vertex_count * sizeof *widths);
        widths[scene->sources[row]] = UNLIMITED;
        question_relax(&scene->question, SSBP_DIRECTION_FROM_SOURCE, widths);
        for (uint32_t column = 0; column < COLUMNS; column++)
            CHECK(rank_of(network_of(scene)->flags, scene->answer[row * COLUMNS + column]) ==
                  widths[column]);
    }
    free(widths);
}

#define PAIR(scene) (scene)->graph, (scene)->question.source, (scene)->question.target
#define INTO(several) (several).routes, (several).count, &(several).found

static ssbp_status solve_route(struct scene *scene) {
    return ssbp_solve_route(PAIR(scene), scene->options, scene->route);
}

static void check_route_found(struct scene *scene) {
    CHECK(ssbp_route_vertices(scene->route, NULL));
    check_best(&scene->question, scene->route);
}

static ssbp_status solve_width(struct scene *scene) {
    value *width = scene->answer;
    return is_u64(scene)
               ? ssbp_solve_width_u64(PAIR(scene), scene->options, scene->route, &width->integer)
               : ssbp_solve_width(PAIR(scene), scene->options, scene->route, &width->real);
}

static void check_width(struct scene *scene) {
    check_best_width(&scene->question, *scene->answer);
}

static ssbp_status solve_routes(struct scene *scene) {
    return ssbp_solve_routes(PAIR(scene), scene->options, INTO(scene->several));
}

static ssbp_status solve_tradeoffs(struct scene *scene) {
    return ssbp_solve_tradeoffs(PAIR(scene), scene->options, INTO(scene->several));
}

static ssbp_status disjoint_edges(struct scene *scene) {
    return ssbp_solve_disjoint(PAIR(scene), SSBP_DISJOINT_EDGES, scene->options,
                               INTO(scene->several));
}

static ssbp_status disjoint_vertices(struct scene *scene) {
    return ssbp_solve_disjoint(PAIR(scene), SSBP_DISJOINT_VERTICES, scene->options,
                               INTO(scene->several));
}

/* The oracle knows only the best route. So the others must be as good as those that new handles get
 * when nothing fails: equal in number, least width and total cost. */
static void check_as_undisturbed(struct scene *scene) {
    struct scene twin = *scene;
    twin.several = several_new(scene->several.count);
    OK(scene->plan.call->run(&twin));
    CHECK(scene->several.found == twin.several.found && twin.several.found > 1);
    rank widths[] = {UNLIMITED, UNLIMITED};
    double costs[] = {0, 0};
    for (size_t at = 0; at < 2 * twin.several.found; at++) {
        const ssbp_route *route = (at % 2 ? &twin : scene)->several.routes[at / 2];
        widths[at % 2] = narrower(widths[at % 2], check_allowed(&scene->question, route));
        costs[at % 2] += ssbp_route_cost(route);
    }
    CHECK(widths[0] == widths[1]);
    CHECK(scene->question.policy == SSBP_POLICY_ANY_WIDEST ||
          fabs(costs[0] - costs[1]) <= 1e-12 * costs[0]);
    several_free(&twin.several);
}

static void check_routes(struct scene *scene) {
    check_ranked(&scene->question, &scene->several);
    check_as_undisturbed(scene);
}

static void check_frontier(struct scene *scene) {
    check_tradeoffs(&scene->question, &scene->several);
}

static void check_apart(struct scene *scene) {
    const bool by_edges = scene->plan.call->run == disjoint_edges;
    check_disjoint(&scene->question, by_edges ? SSBP_DISJOINT_EDGES : SSBP_DISJOINT_VERTICES,
                   &scene->several);
    check_as_undisturbed(scene);
}

static ssbp_status solve_cut(struct scene *scene) {
    return ssbp_solve_cut(PAIR(scene), scene->options, scene->route);
}

static void check_cut_found(struct scene *scene) {
    CHECK(ssbp_route_cut(scene->route, NULL));
    check_cut(&scene->question, scene->route);
}

static ssbp_status explain(struct scene *scene, int32_t expected) {
    const ssbp_status status =
        ssbp_solve_reason(PAIR(scene), scene->options, scene->route, &scene->reason);
    CHECK(status != SSBP_OK || scene->reason == expected);
    return status;
}

static ssbp_status reason_none(struct scene *scene) {
    return explain(scene, SSBP_REASON_NONE);
}

static ssbp_status reason_excluded(struct scene *scene) {
    OK(ssbp_options_set_groups(scene->options, 0, 0, scene->question.all_of = UINT64_MAX));
    return explain(scene, SSBP_REASON_EXCLUDED);
}

static ssbp_status reason_too_narrow(struct scene *scene) {
    OK(set_floor(scene->options, network_of(scene)->flags, scene->question.floor = UNLIMITED));
    return explain(scene, SSBP_REASON_TOO_NARROW);
}

static ssbp_status reason_hop_limit(struct scene *scene) {
    OK(ssbp_options_set_max_hops(scene->options, scene->question.max_hops = 1));
    return explain(scene, SSBP_REASON_HOP_LIMIT);
}

static ssbp_status reason_cost_limit(struct scene *scene) {
    OK(ssbp_options_set_max_cost(scene->options, scene->question.max_cost = 0));
    return explain(scene, SSBP_REASON_COST_LIMIT);
}

static void check_explained(struct scene *scene) {
    check_reason(&scene->question, scene->reason, scene->route);
}

void check_question(struct scene *scene) {
    OK(solve(scene));
    check_source(scene);
    OK(solve_route(scene));
    check_best(&scene->question, scene->route);
}

/* Checks the first `edges` groups and `vertices` transits, then sets the rest and solves. */
static void check_access(struct scene *scene, uint64_t edges, uint32_t vertices) {
    uint64_t groups;
    int32_t allowed;
    for (uint64_t edge = 0; edge < edges; edge++) {
        OK(ssbp_graph_groups(scene->graph, edge, &groups));
        CHECK(groups == scene->question.groups[edge]);
    }
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        OK(ssbp_graph_transit(scene->graph, vertex, &allowed));
        CHECK(allowed == !scene->question.lacks_transit[vertex]);
    }
    constrain_graph(&scene->question, scene->graph);
    check_question(scene);
}

static ssbp_status set_groups(struct scene *scene) {
    return ssbp_graph_set_groups(scene->graph, 0, scene->question.groups[0]);
}

static void check_first_groups(struct scene *scene) {
    check_access(scene, 1, 0);
}

static ssbp_status set_groups_batch(struct scene *scene) {
    return ssbp_graph_set_groups_batch(scene->graph, NULL, scene->question.groups,
                                       network_of(scene)->edge_count);
}

static void check_all_groups(struct scene *scene) {
    check_access(scene, network_of(scene)->edge_count, 0);
}

static ssbp_status set_transit(struct scene *scene) {
    return ssbp_graph_set_transit(scene->graph, 0, 0);
}

static void check_first_transit(struct scene *scene) {
    check_access(scene, 0, 1);
}

static const uint32_t FIRST_WITHOUT_TRANSIT[] = {12, 0, 1, 11, 0};

static ssbp_status set_transit_batch(struct scene *scene) {
    return ssbp_graph_set_transit_batch(scene->graph, FIRST_WITHOUT_TRANSIT,
                                        COUNT(FIRST_WITHOUT_TRANSIT), 0);
}

static void check_some_transit(struct scene *scene) {
    check_access(scene, 0, 13);
}

/* The source's wide edges. The first can just give the amount twice. */
static const uint64_t ADJUSTED[] = {0, 2, 1, 0};
#define AMOUNT ((1 << 19) - 1)

static ssbp_status reserve(struct scene *scene) {
    return is_u64(scene) ? ssbp_graph_reserve_u64(scene->graph, ADJUSTED, COUNT(ADJUSTED), AMOUNT)
                         : ssbp_graph_reserve(scene->graph, ADJUSTED, COUNT(ADJUSTED), AMOUNT);
}

static ssbp_status release(struct scene *scene) {
    return is_u64(scene) ? ssbp_graph_release_u64(scene->graph, ADJUSTED, COUNT(ADJUSTED), AMOUNT)
                         : ssbp_graph_release(scene->graph, ADJUSTED, COUNT(ADJUSTED), AMOUNT);
}

static void check_adjusted(struct scene *scene) {
    struct network after = *network_of(scene);
    after.ranks = allocate(after.edge_count, sizeof(rank));
    memcpy(after.ranks, network_of(scene)->ranks, after.edge_count * sizeof(rank));
    for (size_t at = 0; at < COUNT(ADJUSTED); at++)
        after.ranks[ADJUSTED[at]] += scene->plan.call->run == reserve ? -AMOUNT : AMOUNT;
    for (size_t at = 0; at < COUNT(ADJUSTED); at++)
        CHECK(read_rank(scene->graph, after.flags, ADJUSTED[at]) == after.ranks[ADJUSTED[at]]);
    struct scene changed = *scene;
    changed.question.network = &after;
    check_question(&changed);
    free(after.ranks);
}

/* Id 0 over and over, so that the list is longer than the one that it replaces. */
#define LONG_LIST 4096

static ssbp_status set_excluded_edges(struct scene *scene) {
    static const uint64_t edges[LONG_LIST];
    return ssbp_options_set_excluded_edges(scene->options, edges, COUNT(edges));
}

static ssbp_status set_excluded_vertices(struct scene *scene) {
    static const uint32_t vertices[LONG_LIST];
    return ssbp_options_set_excluded_vertices(scene->options, vertices, COUNT(vertices));
}

static void check_replaced(struct scene *scene) {
    struct scene changed = *scene;
    bool *only_first = allocate(network_of(scene)->edge_count, sizeof *only_first);
    only_first[0] = true;
    if (scene->plan.call->run == set_excluded_edges)
        changed.question.excludes_edge = only_first;
    else
        changed.question.excludes_vertex = only_first;
    check_question(&changed);
    free(only_first);
}

const struct call CONSTRAINED_CALLS[] = {
    CALL(set_groups, COSTED, GRAPH, check_first_groups),
    CALL(set_groups_batch, COSTED, GRAPH, check_all_groups),
    CALL(set_transit, COSTED, GRAPH, check_first_transit),
    CALL(set_transit_batch, COSTED, GRAPH, check_some_transit),
    CALL(reserve, CONSTRAINED, GRAPH | TAKES_AMOUNT, check_adjusted),
    CALL(release, CONSTRAINED, GRAPH | TAKES_AMOUNT, check_adjusted),
    CALL(prepare, CONSTRAINED, GRAPH | WATCHED, check_question),
    CALL(set_excluded_edges, CONSTRAINED, OPTIONS, check_replaced),
    CALL(set_excluded_vertices, CONSTRAINED, OPTIONS, check_replaced),
    CALL(solve, CONSTRAINED, RESULT | SEARCH, check_source),
    CALL(solve_to_target, CONSTRAINED, RESULT | WATCHED, check_target),
    CALL(solve_sources, CONSTRAINED, RESULT | SEARCH, check_sources),
    CALL(solve_initial, CONSTRAINED, RESULT | SEARCH, check_initial),
    CALL(solve_matrix, CONSTRAINED, RESULT | WATCHED | FILLS_ROWS, check_matrix),
    CALL(solve_width, CONSTRAINED, ROUTE | WATCHED | BY_LIMITS, check_width),
    CALL(solve_route, CONSTRAINED, ROUTE | SEARCH | BY_POLICY | BY_LIMITS, check_route_found),
    CALL(solve_routes, CONSTRAINED, SEVERAL | WATCHED | BY_POLICY | BY_LIMITS, check_routes),
    CALL(solve_tradeoffs, CONSTRAINED, SEVERAL | WATCHED | BY_LIMITS, check_frontier),
    CALL(disjoint_edges, CONSTRAINED, SEVERAL | WATCHED | BY_POLICY | BY_PRICING, check_apart),
    CALL(disjoint_vertices, CONSTRAINED, SEVERAL | WATCHED | BY_POLICY | BY_PRICING, check_apart),
    CALL(solve_cut, CONSTRAINED, ROUTE | WATCHED, check_cut_found),
    CALL(reason_none, CONSTRAINED, ROUTE | WATCHED, check_explained),
    CALL(reason_excluded, CONSTRAINED, ROUTE | WATCHED, check_explained),
    CALL(reason_too_narrow, CONSTRAINED, ROUTE | WATCHED | BY_LIMITS, check_explained),
    CALL(reason_hop_limit, CONSTRAINED, ROUTE | WATCHED, check_explained),
    CALL(reason_cost_limit, CONSTRAINED, ROUTE | WATCHED, check_explained),
};

const size_t CONSTRAINED_CALL_COUNT = COUNT(CONSTRAINED_CALLS);
