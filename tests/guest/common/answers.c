#include "answers.h"

#include <math.h>

void check_solved(const struct question *question, int32_t direction, const rank *initial,
                  const ssbp_result *result) {
    const struct network *network = question->network;
    rank *widths = allocate(network->vertex_count, sizeof *widths);
    memcpy(widths, initial, network->vertex_count * sizeof *widths);
    question_relax(question, direction, widths);
    check_widths(network, result, widths);
    const uint32_t *parents = ssbp_result_parents(result, NULL);
    const uint64_t *edges = ssbp_result_parent_edges(result, NULL);
    for (uint32_t vertex = 0; parents && vertex < network->vertex_count; vertex++) {
        const uint32_t parent = parents[vertex];
        if (parent == SSBP_NO_VERTEX)
            continue;
        const rank offered = (question->lacks_transit[parent] ? initial : widths)[parent];
        check_parent(network, edges[vertex], parent, vertex, offered, widths[vertex]);
        CHECK(is_usable(question, edges[vertex]));
    }
    free(widths);
}

static size_t hops_of(const ssbp_route *route) {
    size_t hops;
    ssbp_route_edges(route, &hops);
    return hops;
}

rank check_allowed(const struct question *question, const ssbp_route *route) {
    const rank width = check_route(question->network, route, question->source, question->target);
    const uint32_t *vertices = ssbp_route_vertices(route, NULL);
    const uint64_t *edges = ssbp_route_edges(route, NULL);
    bool *is_visited = allocate(question->network->vertex_count, sizeof *is_visited);
    double cost = 0;
    for (size_t hop = 0; hop < hops_of(route); hop++) {
        CHECK(is_usable(question, edges[hop]));
        CHECK(hop == 0 || !question->lacks_transit[vertices[hop]]);
        is_visited[vertices[hop]] = true;
        CHECK(!is_visited[vertices[hop + 1]]);
        cost += question->costs[edges[hop]];
    }
    free(is_visited);
    CHECK(ssbp_route_cost(route) == (vertices ? cost : INFINITY));
    CHECK(hops_of(route) <= question->max_hops && cost <= question->max_cost);
    return width;
}

void check_best(const struct question *question, const ssbp_route *route) {
    const uint64_t width = check_allowed(question, route);
    const double cost = ssbp_route_cost(route), of_wider = least_cost(question, width + 1);
    if (question->policy == SSBP_POLICY_WIDEST_OF_CHEAPEST && width != UNREACHABLE)
        CHECK(of_wider > cost && least_cost(question, UNREACHABLE) == cost);
    else
        CHECK(of_wider == INFINITY);
    if (question->policy != SSBP_POLICY_ANY_WIDEST)
        CHECK(least_cost(question, width) == cost);
}

void check_best_width(const struct question *question, value width) {
    const uint64_t found = rank_of(question->network->flags, width);
    CHECK(found == UNREACHABLE || least_cost(question, found) < INFINITY);
    CHECK(least_cost(question, found + 1) == INFINITY);
}

struct several several_new(size_t count) {
    struct several several = {allocate(count, sizeof(ssbp_route *)), count, SIZE_MAX};
    for (size_t at = 0; at < count; at++)
        OK(ssbp_route_new(&several.routes[at]));
    return several;
}

void several_free(struct several *several) {
    for (size_t at = 0; at < several->count; at++)
        ssbp_route_free(several->routes[at]);
    free(several->routes);
}

void check_several_are_empty(const struct several *several) {
    CHECK(several->found == 0);
    for (size_t at = 0; at < several->count; at++)
        check_route_is_empty(several->routes[at]);
}

/* Those found are allowed, and the rest hold "no route". */
static void check_found(const struct question *question, const struct several *several) {
    CHECK(several->found <= several->count);
    CHECK((several->found > 0) == (several->count > 0 && has_route(question)));
    for (size_t at = 0; at < several->count; at++)
        CHECK((check_allowed(question, several->routes[at]) != UNREACHABLE) ==
              (at < several->found));
}

static bool have_same_edges(const ssbp_route *one, const ssbp_route *other) {
    const size_t hops = hops_of(one);
    return hops == hops_of(other) &&
           (hops == 0 || memcmp(ssbp_route_edges(one, NULL), ssbp_route_edges(other, NULL),
                                hops * sizeof(uint64_t)) == 0);
}

static bool is_better(const struct question *question, const ssbp_route *one,
                      const ssbp_route *other) {
    const rank width = check_allowed(question, one), other_width = check_allowed(question, other);
    const double cost = ssbp_route_cost(one), other_cost = ssbp_route_cost(other);
    const bool cost_decides = question->policy == SSBP_POLICY_WIDEST_OF_CHEAPEST
                                  ? cost != other_cost
                                  : width == other_width;
    return cost_decides ? cost < other_cost : width > other_width;
}

void check_ranked(const struct question *question, const struct several *several) {
    check_found(question, several);
    for (size_t at = 0; at < several->found; at++) {
        const ssbp_route *route = several->routes[at];
        if (at == 0)
            check_best(question, route);
        for (size_t earlier = 0; earlier < at; earlier++)
            CHECK(!have_same_edges(route, several->routes[earlier]) &&
                  !is_better(question, route, several->routes[earlier]));
    }
}

void check_tradeoffs(const struct question *question, const struct several *several) {
    check_found(question, several);
    double last_cost = INFINITY;
    for (size_t at = 0; at < several->found; at++) {
        const uint64_t width = check_allowed(question, several->routes[at]);
        const double cost = ssbp_route_cost(several->routes[at]);
        CHECK(cost < last_cost && least_cost(question, width) == cost);
        CHECK(least_cost(question, width + 1) == last_cost);
        last_cost = cost;
    }
    CHECK(several->found == several->count || least_cost(question, UNREACHABLE) == last_cost);
}

void check_disjoint(const struct question *question, int32_t kind, const struct several *several) {
    check_found(question, several);
    bool *has_edge = allocate(question->network->edge_count, sizeof *has_edge);
    bool *has_vertex = allocate(question->network->vertex_count, sizeof *has_vertex);
    for (size_t at = 0; at < several->found; at++) {
        const uint32_t *vertices = ssbp_route_vertices(several->routes[at], NULL);
        const uint64_t *edges = ssbp_route_edges(several->routes[at], NULL);
        for (size_t hop = 0; hop < hops_of(several->routes[at]); hop++) {
            CHECK(!has_edge[edges[hop]] && !has_vertex[vertices[hop]]);
            has_edge[edges[hop]] = true;
            has_vertex[vertices[hop]] = hop > 0 && kind == SSBP_DISJOINT_VERTICES;
        }
    }
    free(has_edge);
    free(has_vertex);
}

void check_cut(const struct question *question, const ssbp_route *route) {
    check_best(question, route);
    const struct network *network = question->network;
    struct question rest = *question;
    rest.floor = UNREACHABLE;
    size_t count;
    const uint64_t *cut = ssbp_route_cut(route, &count);
    const bool is_limited = has_route(&rest) && least_cost(&rest, UNLIMITED) == INFINITY;
    CHECK((count > 0) == is_limited && (cut != NULL) == is_limited);
    if (!is_limited)
        return;
    if (has_route(question))
        check_best_width(question, value_of(network->flags, network->ranks[cut[0]]));
    else
        CHECK(network->ranks[cut[0]] < question->floor);
    uint64_t *copy = allocate(count, sizeof *copy);
    OK(ssbp_route_copy_cut(route, copy, count));
    rest.excludes_edge = allocate(network->edge_count, sizeof(bool));
    memcpy(rest.excludes_edge, question->excludes_edge, network->edge_count * sizeof(bool));
    for (size_t at = 0; at < count; at++) {
        CHECK(copy[at] == cut[at] && is_usable(&rest, cut[at]));
        CHECK(at == 0 || network->ranks[cut[at]] <= network->ranks[cut[at - 1]]);
        rest.excludes_edge[cut[at]] = true;
    }
    CHECK(!has_route(&rest));
    rest.excludes_edge[cut[count - 1]] = false;
    CHECK(has_route(&rest));
    free(rest.excludes_edge);
    free(copy);
}

static void check_fewest_hops(struct question question, const ssbp_route *route) {
    CHECK(check_allowed(&question, route) != UNREACHABLE);
    question.max_hops = hops_of(route) - 1;
    CHECK(hops_of(route) == 0 || !has_route(&question));
}

/* Lifts the constraints one after another, until there is a route. */
void check_reason(const struct question *question, int32_t reason, const ssbp_route *nearest) {
    const struct network *network = question->network;
    struct question any_cost = *question, any_hops = without_limits(*question);
    struct question any_width = *question;
    any_cost.max_cost = INFINITY;
    any_width.floor = UNREACHABLE;
    any_width.policy = SSBP_POLICY_ANY_WIDEST;
    struct question unlimited = without_limits(any_width);
    struct question bare = question_new(network, network->vertex_count, network->edge_count);
    memcpy(bare.costs, question->costs, network->edge_count * sizeof *bare.costs);
    bare.source = question->source;
    bare.target = question->target;
    if (has_route(question)) {
        CHECK(reason == SSBP_REASON_NONE);
        check_best(question, nearest);
    } else if (has_route(&any_cost)) {
        CHECK(reason == SSBP_REASON_COST_LIMIT);
        check_allowed(&any_cost, nearest);
        CHECK(ssbp_route_cost(nearest) == least_cost(&any_cost, UNREACHABLE));
    } else if (has_route(&any_hops)) {
        CHECK(reason == SSBP_REASON_HOP_LIMIT);
        check_fewest_hops(any_hops, nearest);
    } else if (has_route(&unlimited)) {
        CHECK(reason == SSBP_REASON_TOO_NARROW);
        check_best(has_route(&any_width) ? &any_width : &unlimited, nearest);
    } else if (has_route(&bare)) {
        CHECK(reason == SSBP_REASON_EXCLUDED);
        check_fewest_hops(bare, nearest);
    } else {
        CHECK(reason == SSBP_REASON_DISCONNECTED && check_allowed(&bare, nearest) == UNREACHABLE);
    }
    question_free(&bare);
}
