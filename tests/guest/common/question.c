#include "question.h"

#include <math.h>

struct question question_new(const struct network *network, uint32_t vertex_room,
                             size_t edge_room) {
    struct question question = {.network = network,
                                .costs = allocate(edge_room, sizeof(double)),
                                .groups = allocate(edge_room, sizeof(uint64_t)),
                                .lacks_transit = allocate(vertex_room, sizeof(bool)),
                                .excludes_edge = allocate(edge_room, sizeof(bool)),
                                .excludes_vertex = allocate(vertex_room, sizeof(bool))};
    for (size_t edge = 0; edge < edge_room; edge++)
        question.costs[edge] = 1;
    return without_limits(question);
}

void question_free(struct question *question) {
    free(question->costs);
    free(question->groups);
    free(question->lacks_transit);
    free(question->excludes_edge);
    free(question->excludes_vertex);
}

struct question without_limits(struct question question) {
    question.max_hops = NO_HOP_LIMIT;
    question.max_cost = INFINITY;
    return question;
}

bool is_usable(const struct question *question, uint64_t edge) {
    const struct network *network = question->network;
    const uint64_t groups = question->groups[edge];
    return network->ranks[edge] != UNREACHABLE && network->ranks[edge] >= question->floor &&
           !question->excludes_edge[edge] && !question->excludes_vertex[network->tails[edge]] &&
           !question->excludes_vertex[network->heads[edge]] && !(groups & question->none_of) &&
           (!question->any_of || groups & question->any_of) && !(question->all_of & ~groups);
}

/* The usable edges as a directed network that needs no constraints. A path that leaves a vertex
 * without transit starts there, and so is no wider than its initial width. */
static struct network usable_arcs(const struct question *question, int32_t direction,
                                  const rank *initial) {
    const struct network *network = question->network;
    struct network arcs = network_new(0, network->vertex_count, 2 * network->edge_count);
    arcs.edge_count = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const uint32_t ends[] = {network->tails[edge], network->heads[edge]};
        for (int32_t way = 0; way < 2 && is_usable(question, edge); way++) {
            if (way != direction && !(network->flags & SSBP_GRAPH_UNDIRECTED))
                continue;
            const uint32_t tail = arcs.tails[arcs.edge_count] = ends[way];
            const rank most = question->lacks_transit[tail] ? initial[tail] : UNLIMITED;
            arcs.heads[arcs.edge_count] = ends[!way];
            arcs.costs[arcs.edge_count] = question->costs[edge];
            arcs.ranks[arcs.edge_count++] = narrower(network->ranks[edge], most);
        }
    }
    return arcs;
}

void question_relax(const struct question *question, int32_t direction, rank *widths) {
    struct network arcs = usable_arcs(question, direction, widths);
    for (uint32_t vertex = 0; vertex < arcs.vertex_count; vertex++)
        if (question->excludes_vertex[vertex])
            widths[vertex] = UNREACHABLE;
    network_relax(&arcs, SSBP_DIRECTION_FROM_SOURCE, widths);
    network_free(&arcs);
}

/* Bellman and Ford's rounds, one a hop. With no limit, a round may go as far as it can. */
double least_cost(const struct question *question, uint64_t width) {
    if (width > UNLIMITED || question->excludes_vertex[question->source])
        return INFINITY;
    const uint32_t count = question->network->vertex_count;
    rank *initial = allocate(count, sizeof *initial);
    initial[question->source] = UNLIMITED;
    struct network arcs = usable_arcs(question, SSBP_DIRECTION_FROM_SOURCE, initial);
    double *costs = allocate(2 * count, sizeof *costs);
    double *before = question->max_hops == NO_HOP_LIMIT ? costs : costs + count;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        costs[vertex] = vertex == question->source ? 0 : INFINITY;
    bool changed = true;
    for (uint32_t hop = 0; changed && hop < question->max_hops; hop++) {
        memmove(before, costs, count * sizeof *costs);
        changed = false;
        for (size_t arc = 0; arc < arcs.edge_count; arc++) {
            const double offer = before[arcs.tails[arc]] + arcs.costs[arc];
            if (offer < costs[arcs.heads[arc]] && arcs.ranks[arc] >= (width ? width : 1)) {
                costs[arcs.heads[arc]] = offer;
                changed = true;
            }
        }
    }
    const double cost = costs[question->target];
    network_free(&arcs);
    free(initial);
    free(costs);
    return cost <= question->max_cost ? cost : INFINITY;
}

bool has_route(const struct question *question) {
    return least_cost(question, UNREACHABLE) < INFINITY;
}

double priced(enum pricing pricing, double whole) {
    return whole * (pricing == WHOLE ? 1 : pricing == TENTHS ? 0.1 : whole < 3 ? 1e-300 : 1e300);
}

/* Sets limits that each rule out the widest route. Returns whether they bind, yet leave room. */
static bool set_binding_limits(struct question *question, rank widest) {
    struct question limited = without_limits(*question);
    const double of_widest = least_cost(&limited, widest), cheapest = least_cost(&limited, 0);
    for (limited.max_hops = 1; !has_route(&limited);)
        limited.max_hops++;
    question->max_hops = ++limited.max_hops;
    question->max_cost = nextafter(of_widest, 0);
    return least_cost(&limited, widest) == INFINITY && least_cost(&limited, 0) > cheapest &&
           least_cost(&limited, 0) < 0.9 * of_widest;
}

struct question question_binding(const struct network *network, enum pricing pricing,
                                 uint64_t seed) {
    const uint32_t count = network->vertex_count;
    struct question question = question_new(network, count, network->edge_count);
    question.none_of = 1;
    question.any_of = 2 | 4;
    question.all_of = 1ull << 63;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        question.costs[edge] = priced(pricing, network->costs[edge]);
        question.groups[edge] = (edge % 29 == 7) | (edge % 31 == 8 ? 0 : 2 << edge % 2) |
                                (edge % 37 == 9 ? 0 : question.all_of);
    }
    for (uint32_t vertex = 0; vertex < count; vertex++)
        question.lacks_transit[vertex] = vertex % 11 < 2;
    rank *widths = allocate(count, sizeof *widths);
    for (int attempt = 0; attempt < 1000; attempt++) {
        for (size_t edge = 0; edge < network->edge_count; edge++)
            question.excludes_edge[edge] = random_below(&seed, 16) == 0;
        for (uint32_t vertex = 0; vertex < count; vertex++) {
            question.excludes_vertex[vertex] = vertex > 0 && random_below(&seed, 16) == 0;
            widths[vertex] = vertex == 0 ? UNLIMITED : UNREACHABLE;
        }
        question_relax(&question, SSBP_DIRECTION_FROM_SOURCE, widths);
        question.target = count - 1 - random_below(&seed, count / 4);
        const rank widest = widths[question.target];
        if (widest != UNREACHABLE && widest < network->from[0][question.target] &&
            set_binding_limits(&question, widest)) {
            free(widths);
            return question;
        }
    }
    check_failed(__FILE__, __LINE__, "no constraints bind", "on this network");
}

void constrain_graph(const struct question *question, ssbp_graph *graph) {
    OK(ssbp_graph_set_groups_batch(graph, NULL, question->groups, question->network->edge_count));
    for (uint32_t vertex = 0; vertex < question->network->vertex_count; vertex++)
        OK(ssbp_graph_set_transit(graph, vertex, !question->lacks_transit[vertex]));
}

void constrain_options(const struct question *question, ssbp_options *options) {
    const struct network *network = question->network;
    uint64_t *edges = allocate(network->edge_count, sizeof *edges);
    uint32_t *vertices = allocate(network->vertex_count, sizeof *vertices);
    size_t edge_count = 0, vertex_count = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (question->excludes_edge[edge])
            edges[edge_count++] = edge;
    for (uint32_t vertex = 0; vertex < network->vertex_count; vertex++)
        if (question->excludes_vertex[vertex])
            vertices[vertex_count++] = vertex;
    OK(ssbp_options_set_excluded_edges(options, edges, edge_count));
    OK(ssbp_options_set_excluded_vertices(options, vertices, vertex_count));
    OK(ssbp_options_set_groups(options, question->none_of, question->any_of, question->all_of));
    OK(ssbp_options_set_max_hops(options, question->max_hops));
    OK(ssbp_options_set_max_cost(options, question->max_cost));
    OK(ssbp_options_set_policy(options, question->policy));
    free(edges);
    free(vertices);
}
