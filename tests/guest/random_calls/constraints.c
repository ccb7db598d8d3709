/* The actions that set constraints, and those that reserve and release. */
#include "model.h"

#include <math.h>

/* Mostly in no group that the options refuse, and in those that they ask for. */
static uint64_t any_groups(void) {
    return one_in(4) | below(4) << 1 | (uint64_t)!one_in(4) << 63;
}

void set_groups(void) {
    const bool is_all = one_in(3);
    const size_t count = is_all ? model.edge_count : below(4);
    uint64_t *edges = allocate(count, sizeof *edges), *groups = allocate(count, sizeof *groups);
    for (size_t at = 0; at < count; at++) {
        edges[at] = is_all ? at : any_id(model.edge_count, 10 * count);
        groups[at] = any_groups();
    }
    const bool is_set = succeeded(
        count == 1 ? ssbp_graph_set_groups(graph, *edges, *groups)
                   : ssbp_graph_set_groups_batch(graph, is_all ? NULL : edges, groups, count));
    for (size_t at = 0; is_set && at < count; at++)
        asked.groups[edges[at]] = groups[at];
    free(edges);
    free(groups);
}

void set_transit(void) {
    const size_t count = below(4 + model.vertex_count / 8);
    uint32_t *vertices = any_vertices(count);
    const int32_t allowed = one_in(10) ? 2 : one_in(3);
    fault_if(allowed == 2, SSBP_ERROR_INVALID_ARGUMENT);
    const bool is_set =
        succeeded(count == 1 ? ssbp_graph_set_transit(graph, *vertices, allowed)
                             : ssbp_graph_set_transit_batch(graph, vertices, count, allowed));
    for (size_t at = 0; is_set && at < count; at++)
        asked.lacks_transit[vertices[at]] = !allowed;
    free(vertices);
}

void read_access(void) {
    uint64_t groups;
    const uint32_t edge = any_id(model.edge_count, 10);
    if (succeeded(ssbp_graph_groups(graph, edge, &groups)))
        CHECK(groups == asked.groups[edge]);
    int32_t allowed;
    const uint32_t vertex = any_id(model.vertex_count, 10);
    if (succeeded(ssbp_graph_transit(graph, vertex, &allowed)))
        CHECK(allowed == !asked.lacks_transit[vertex]);
}

/* Changes one capacity of the model. Returns false if no rank stands for the outcome. */
static bool adjust_rank(rank *capacity, rank amount, bool reserves) {
    if (*capacity == UNLIMITED) {
        fault_if(is_u64() && !reserves, SSBP_ERROR_TOO_LARGE);
        return !is_u64() || !reserves;
    }
    if (!reserves) {
        *capacity += is_u64() || *capacity != UNREACHABLE ? amount : 0;
        return true;
    }
    const bool is_short = *capacity < amount, is_all = *capacity == amount;
    fault_if(is_short, SSBP_ERROR_SHORT_CAPACITY);
    *capacity -= is_short ? 0 : amount;
    return is_u64() || !is_all;
}

void adjust(void) {
    const bool reserves = one_in(2);
    const size_t count = below(5);
    const rank amount = 1 + below(one_in(2) ? 2 : 200);
    fault_if(model.flags & SSBP_GRAPH_MINIMAX, SSBP_ERROR_INVALID_ARGUMENT);
    uint64_t *edges = allocate(count, sizeof *edges);
    rank *after = allocate(MOST_EDGES, sizeof *after);
    memcpy(after, model.ranks, MOST_EDGES * sizeof *after);
    size_t listed = 0;
    while (listed < count) {
        const uint64_t edge = listed > 0 && one_in(4) ? *edges : any_id(model.edge_count, 30);
        rank capacity = edge < model.edge_count ? after[edge] : UNREACHABLE;
        if (edge < model.edge_count && !adjust_rank(&capacity, amount, reserves))
            break;
        if (edge < model.edge_count)
            after[edge] = capacity;
        edges[listed++] = edge;
    }
    const value given = value_of(model.flags & SSBP_GRAPH_U64, amount);
#define AMOUNT(typed) (graph, edges, listed, typed(given))
    if (succeeded(reserves ? TWIN(ssbp_graph_reserve, AMOUNT) : TWIN(ssbp_graph_release, AMOUNT)))
        memcpy(model.ranks, after, MOST_EDGES * sizeof *after);
    for (size_t at = 0; at < listed; at++)
        CHECK(edges[at] >= model.edge_count ||
              read_rank(graph, model.flags, edges[at]) == model.ranks[edges[at]]);
    free(edges);
    free(after);
}

void set_exclusions(void) {
    const uint32_t edge_odds = one_in(2) ? 8 : UINT32_MAX,
                   vertex_odds = one_in(2) ? 12 : UINT32_MAX;
    for (size_t edge = 0; edge < model.edge_count; edge++)
        asked.excludes_edge[edge] = one_in(edge_odds);
    for (uint32_t vertex = 0; vertex < model.vertex_count; vertex++)
        asked.excludes_vertex[vertex] = one_in(vertex_odds);
    asked.none_of = one_in(2);
    asked.any_of = one_in(6) ? 6 : 0;
    asked.all_of = (uint64_t)one_in(8) << 63;
    constrain_options(&asked, options);
    excludes_strays = one_in(12);
    if (excludes_strays)
        OK(one_in(2) ? ssbp_options_set_excluded_edges(options, &(uint64_t){1ull << 32}, 1)
                     : ssbp_options_set_excluded_vertices(options, &(uint32_t){MOST_VERTICES}, 1));
}

void set_limits(void) {
    asked.max_hops = one_in(2) ? below(7) : NO_HOP_LIMIT;
    OK(ssbp_options_set_max_hops(options, asked.max_hops));
    const double cost = one_in(2) ? (double)below(12) - 1 : one_in(10) ? NAN : INFINITY;
    fault_if(!(cost >= 0), SSBP_ERROR_INVALID_ARGUMENT);
    if (succeeded(ssbp_options_set_max_cost(options, cost)))
        asked.max_cost = cost;
}
