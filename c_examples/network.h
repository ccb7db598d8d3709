/* Edge lists for the examples. Each line is "tail head capacity", and a vertex is any word. */
#ifndef NETWORK_H
#define NETWORK_H

#include "text.h"

struct network {
    /* Edge e runs from ends[2 * e] to ends[2 * e + 1]. */
    const char **ends;
    double *capacities, *costs;
    int has_costs;
    size_t edge_count;
    /* Sorted. A name's place here is its vertex. */
    const char **names;
    uint32_t vertex_count;
};

static inline void read_edges(struct text *text, struct network *network, int takes_costs) {
    size_t count = 0, room = 0;
    for (; next_line(text); count++) {
        if (count == room) {
            room = 2 * room + 64;
            network->ends = resize(network->ends, 2 * room, sizeof *network->ends);
            network->capacities = resize(network->capacities, room, sizeof *network->capacities);
            network->costs = resize(network->costs, room, sizeof *network->costs);
        }
        network->ends[2 * count] = read_word(text, "the tail");
        network->ends[2 * count + 1] = read_word(text, "the head");
        network->capacities[count] = read_double(text, "the capacity");
        if (isnan(network->capacities[count]))
            fail_at(text, "the capacity is NaN");
        const int has_cost = takes_costs && has_word(text);
        const double cost = network->costs[count] = has_cost ? read_double(text, "the cost") : 1;
        if (!(cost >= 0 && isfinite(cost)))
            fail_at(text, "the cost is %g, but it must be finite and not negative", cost);
        network->has_costs |= has_cost;
        end_line(text);
    }
    if (count == 0)
        fail("%s: there are no edges", text->path);
    network->edge_count = count;
}

/* Alphabetical, except that 9 comes before 10. */
static inline int compare_names(const void *left, const void *right) {
    const char *a = *(const char *const *)left, *b = *(const char *const *)right;
    const size_t a_digits = strspn(a, "0123456789"), b_digits = strspn(b, "0123456789");
    return a_digits == b_digits ? strcmp(a, b) : a_digits < b_digits ? -1 : 1;
}

static inline void number_vertices(struct network *network) {
    const size_t count = 2 * network->edge_count;
    if (count > UINT32_MAX)
        fail("there are too many edges");
    const char **names = resize(NULL, count, sizeof *names);
    memcpy(names, network->ends, count * sizeof *names);
    qsort(names, count, sizeof *names, compare_names);
    for (size_t at = 0; at < count; at++)
        if (at == 0 || strcmp(names[at], names[network->vertex_count - 1]) != 0)
            names[network->vertex_count++] = names[at];
    network->names = names;
}

static inline uint32_t vertex_named(const struct network *network, const char *name) {
    const char **found =
        bsearch(&name, network->names, network->vertex_count, sizeof name, compare_names);
    if (!found)
        fail("no vertex is named \"%s\"; the first is \"%s\"", name, network->ends[0]);
    return (uint32_t)(found - network->names);
}

static inline ssbp_graph *make_graph(const struct network *network, uint32_t flags) {
    ssbp_graph *graph;
    check(ssbp_graph_new(network->vertex_count, flags, &graph));
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const uint32_t tail = vertex_named(network, network->ends[2 * edge]);
        const uint32_t head = vertex_named(network, network->ends[2 * edge + 1]);
        check_graph(graph, ssbp_graph_add_edge(graph, tail, head, network->capacities[edge]));
    }
    if (network->has_costs)
        check_graph(graph, ssbp_graph_set_costs(graph, 0, network->costs, network->edge_count));
    check_graph(graph, ssbp_graph_build(graph));
    return graph;
}

/* A line may end with the edge's cost if `takes_costs`. */
static inline struct network read_network(struct text *text, int takes_costs) {
    struct network network = {0};
    read_edges(text, &network, takes_costs);
    number_vertices(&network);
    return network;
}

/* Takes a first argument of --undirected off the list, and returns the graph's flags. */
static inline uint32_t take_flags(int *argc, char ***argv) {
    const int is_undirected = *argc > 1 && strcmp((*argv)[1], "--undirected") == 0;
    *argc -= is_undirected;
    *argv += is_undirected;
    return is_undirected ? SSBP_GRAPH_UNDIRECTED : 0;
}

static inline void print_vertices(const struct network *network, const ssbp_route *route) {
    size_t count;
    const uint32_t *vertices = ssbp_route_vertices(route, &count);
    for (size_t at = 0; at < count; at++)
        printf(" %s", network->names[vertices[at]]);
}

static inline void free_network(struct network *network) {
    free(network->names);
    free(network->costs);
    free(network->capacities);
    free(network->ends);
}

#endif
