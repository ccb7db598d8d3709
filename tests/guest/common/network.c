#include "network.h"

#include <math.h>

value value_of(uint32_t flags, rank of) {
    const bool minimax = flags & SSBP_GRAPH_MINIMAX;
    if (flags & SSBP_GRAPH_U64) {
        const uint64_t integer = of == UNLIMITED ? UINT64_MAX : of;
        return (value){.integer = minimax ? ~integer : integer};
    }
    const double real = of == UNLIMITED ? INFINITY : of == UNREACHABLE ? -INFINITY : (double)of;
    return (value){.real = minimax ? -real : real};
}

rank rank_of(uint32_t flags, value given) {
    const bool minimax = flags & SSBP_GRAPH_MINIMAX;
    const double size = flags & SSBP_GRAPH_U64 ? (double)(minimax ? ~given.integer : given.integer)
                                               : (minimax ? -given.real : given.real);
    const rank found = size >= UNLIMITED ? UNLIMITED : size > 0 ? (rank)size : UNREACHABLE;
    CHECK(value_of(flags, found).integer == given.integer);
    return found;
}

ssbp_status set_floor(ssbp_options *options, uint32_t flags, rank floor) {
    const value bound = value_of(flags, floor);
    return flags & SSBP_GRAPH_U64 ? ssbp_options_set_floor_u64(options, bound.integer)
                                  : ssbp_options_set_floor(options, bound.real);
}

rank read_rank(const ssbp_graph *graph, uint32_t flags, uint64_t edge) {
    value capacity;
    OK(flags & SSBP_GRAPH_U64
           ? ssbp_graph_edge_u64(graph, edge, NULL, NULL, &capacity.integer, NULL)
           : ssbp_graph_edge(graph, edge, NULL, NULL, &capacity.real, NULL));
    return rank_of(flags, capacity);
}

struct network network_new(uint32_t flags, uint32_t vertex_count, size_t edge_count) {
    return (struct network){.flags = flags,
                            .vertex_count = vertex_count,
                            .edge_count = edge_count,
                            .tails = allocate(edge_count, sizeof(uint32_t)),
                            .heads = allocate(edge_count, sizeof(uint32_t)),
                            .ranks = allocate(edge_count, sizeof(rank)),
                            .capacities = allocate(edge_count, sizeof(value)),
                            .costs = allocate(edge_count, sizeof(double))};
}

static rank *widths_of(const struct network *network, int32_t direction, uint32_t vertex) {
    rank *widths = allocate(network->vertex_count, sizeof *widths);
    widths[vertex] = UNLIMITED;
    network_relax(network, direction, widths);
    return widths;
}

static void draw_values(struct network *network, uint32_t edge, uint64_t *seed) {
    /* Wide first edges let the sources out, so that widths differ and engines work hard. */
    network->ranks[edge] = edge < SOURCES ? 1 << 20 : 1 + random_below(seed, 1 << 20);
    network->capacities[edge] = value_of(network->flags, network->ranks[edge]);
    network->costs[edge] = random_below(seed, 9);
}

static struct network with_widths(struct network network) {
    for (uint32_t source = 0; source < SOURCES; source++)
        network.from[source] = widths_of(&network, SSBP_DIRECTION_FROM_SOURCE, source);
    network.to = widths_of(&network, SSBP_DIRECTION_TO_TARGET, 0);
    return network;
}

struct network network_random(uint32_t flags, uint32_t vertex_count, size_t edge_count) {
    struct network network = network_new(flags, vertex_count, edge_count);
    uint64_t seed = edge_count;
    for (uint32_t edge = 0; edge < edge_count; edge++) {
        const bool on_ring = edge < vertex_count;
        network.tails[edge] = on_ring ? edge : random_below(&seed, vertex_count);
        network.heads[edge] =
            on_ring ? (edge + 1) % vertex_count : random_below(&seed, vertex_count);
        draw_values(&network, edge, &seed);
    }
    return with_widths(network);
}

struct network network_band(uint32_t flags, uint32_t vertex_count, uint32_t reach) {
    const uint32_t degree = flags & SSBP_GRAPH_UNDIRECTED ? 5 : 8;
    struct network network = network_new(flags, vertex_count, degree * vertex_count);
    uint64_t seed = vertex_count;
    for (uint32_t edge = 0; edge < network.edge_count; edge++) {
        const uint32_t tail = network.tails[edge] = edge / degree;
        const uint32_t step = 1 + random_below(&seed, reach);
        const bool turns = tail + step >= vertex_count || (tail >= step && edge % 4 == 0);
        network.heads[edge] = turns ? tail - step : tail + step;
        draw_values(&network, edge, &seed);
    }
    return with_widths(network);
}

void network_free(struct network *network) {
    free(network->tails);
    free(network->heads);
    free(network->ranks);
    free(network->capacities);
    free(network->costs);
    for (int source = 0; source < SOURCES; source++)
        free(network->from[source]);
    free(network->to);
}

static bool widen(rank *width, rank offer) {
    const bool is_wider = offer > *width;
    *width = is_wider ? offer : *width;
    return is_wider;
}

void network_relax(const struct network *network, int32_t direction, rank *widths) {
    const bool undirected = network->flags & SSBP_GRAPH_UNDIRECTED;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t edge = 0; edge < network->edge_count; edge++) {
            rank *tail = &widths[network->tails[edge]], *head = &widths[network->heads[edge]];
            const rank capacity = network->ranks[edge];
            if (undirected || direction == SSBP_DIRECTION_FROM_SOURCE)
                changed |= widen(head, narrower(*tail, capacity));
            if (undirected || direction == SSBP_DIRECTION_TO_TARGET)
                changed |= widen(tail, narrower(*head, capacity));
        }
    }
}

ssbp_status network_add(const struct network *network, ssbp_graph *graph, size_t first,
                        size_t end) {
    const uint32_t *tails = network->tails + first, *heads = network->heads + first;
    const value *capacities = network->capacities + first;
    return network->flags & SSBP_GRAPH_U64
               ? ssbp_graph_add_edges_u64(graph, tails, heads, &capacities->integer, end - first)
               : ssbp_graph_add_edges(graph, tails, heads, &capacities->real, end - first);
}

ssbp_status network_add_rows(const struct network *network, ssbp_graph *graph, size_t first,
                             size_t end, uint32_t *offsets, uint32_t row_count) {
    const uint32_t *tails = network->tails + first, *heads = network->heads + first;
    const value *capacities = network->capacities + first;
    const size_t count = end - first;
    for (uint32_t row = 0, at = 0; row <= row_count; row++) {
        while (at < count && tails[at] < row)
            at++;
        offsets[row] = at;
    }
    return network->flags & SSBP_GRAPH_U64
               ? ssbp_graph_add_rows_u64(graph, offsets, row_count, heads, &capacities->integer,
                                         count)
               : ssbp_graph_add_rows(graph, offsets, row_count, heads, &capacities->real, count);
}

ssbp_graph *network_graph(const struct network *network) {
    ssbp_graph *graph;
    OK(ssbp_graph_new(network->vertex_count, network->flags, &graph));
    OK(network_add(network, graph, 0, network->edge_count));
    OK(ssbp_graph_build(graph));
    return graph;
}

static bool runs(const struct network *network, uint64_t edge, uint32_t tail, uint32_t head) {
    return edge < network->edge_count && network->tails[edge] == tail &&
           network->heads[edge] == head;
}

void check_widths(const struct network *network, const ssbp_result *result, const rank *widths) {
    size_t count;
    const value *found = network->flags & SSBP_GRAPH_U64
                             ? (const value *)ssbp_result_widths_u64(result, &count)
                             : (const value *)ssbp_result_widths(result, &count);
    CHECK(count == network->vertex_count);
    for (uint32_t vertex = 0; vertex < count; vertex++)
        CHECK(found[vertex].integer == value_of(network->flags, widths[vertex]).integer);
}

void check_parent(const struct network *network, uint64_t edge, uint32_t parent, uint32_t vertex,
                  rank offered, rank width) {
    CHECK(runs(network, edge, parent, vertex) || runs(network, edge, vertex, parent));
    CHECK(width == narrower(offered, network->ranks[edge]));
}

void check_result(const struct network *network, const ssbp_result *result, const rank *widths) {
    check_widths(network, result, widths);
    const uint32_t *parents = ssbp_result_parents(result, NULL);
    const uint64_t *edges = ssbp_result_parent_edges(result, NULL);
    for (uint32_t vertex = 0; parents && vertex < network->vertex_count; vertex++) {
        const uint32_t parent = parents[vertex];
        if (parent != SSBP_NO_VERTEX)
            check_parent(network, edges[vertex], parent, vertex, widths[parent], widths[vertex]);
    }
}

rank check_route(const struct network *network, const ssbp_route *route, uint32_t source,
                 uint32_t target) {
    size_t count, hops;
    const uint32_t *vertices = ssbp_route_vertices(route, &count);
    const uint64_t *edges = ssbp_route_edges(route, &hops);
    CHECK(count ? count == hops + 1 && vertices[0] == source && vertices[hops] == target : !hops);
    rank width = count ? UNLIMITED : UNREACHABLE;
    for (size_t hop = 0; hop < hops; hop++) {
        CHECK(runs(network, edges[hop], vertices[hop], vertices[hop + 1]) ||
              (network->flags & SSBP_GRAPH_UNDIRECTED &&
               runs(network, edges[hop], vertices[hop + 1], vertices[hop])));
        width = narrower(width, network->ranks[edges[hop]]);
    }
    value stated = {.real = ssbp_route_width(route)};
    if (network->flags & SSBP_GRAPH_U64)
        OK(ssbp_route_width_u64(route, &stated.integer));
    CHECK(stated.integer == value_of(network->flags, width).integer);
    return width;
}

void check_result_is_empty(const ssbp_result *result) {
    CHECK(!ssbp_result_widths(result, NULL) && !ssbp_result_widths_u64(result, NULL));
    CHECK(!ssbp_result_parents(result, NULL) && !ssbp_result_parent_edges(result, NULL));
}

void check_route_is_empty(const ssbp_route *route) {
    uint64_t width;
    EXPECT(SSBP_ERROR_NOT_SOLVED, ssbp_route_width_u64(route, &width));
    CHECK(isnan(ssbp_route_width(route)) && ssbp_route_bottleneck(route) == SSBP_NO_EDGE);
    CHECK(!ssbp_route_vertices(route, NULL) && !ssbp_route_edges(route, NULL));
    CHECK(!ssbp_route_cut(route, NULL));
}
