/* An edge list of any kind of graph, with an oracle for its widths. */
#ifndef NETWORK_H
#define NETWORK_H

#include "check.h"

/* Capacities and widths are held as ranks: the greater, the better, in every kind of graph. */
typedef uint32_t rank;
#define UNREACHABLE 0
#define UNLIMITED UINT32_MAX

static inline rank narrower(rank one, rank other) {
    return one < other ? one : other;
}

/* A capacity or width as the library takes and gives it. */
typedef union {
    double real;
    uint64_t integer;
} value;

value value_of(uint32_t flags, rank of);
rank rank_of(uint32_t flags, value given);

ssbp_status set_floor(ssbp_options *options, uint32_t flags, rank floor);
rank read_rank(const ssbp_graph *graph, uint32_t flags, uint64_t edge);

/* Vertices 0 to SOURCES - 1 are the ones that tests solve from. */
#define SOURCES 3

struct network {
    uint32_t flags, vertex_count;
    size_t edge_count;
    uint32_t *tails, *heads;
    rank *ranks;
    value *capacities;
    double *costs;
    /* The right widths from each source, and to vertex 0. */
    rank *from[SOURCES], *to;
};

/* Room for the edges, all zero, and no widths yet. */
struct network network_new(uint32_t flags, uint32_t vertex_count, size_t edge_count);

/* A ring, so that every vertex is reachable, and random edges across it. */
struct network network_random(uint32_t flags, uint32_t vertex_count, size_t edge_count);

/* Each vertex has edges to a few of those near it, mostly onward. So routes are long, and many. */
struct network network_band(uint32_t flags, uint32_t vertex_count, uint32_t reach);

void network_free(struct network *network);

/* Turns initial widths into the right ones, by relaxing every edge until nothing changes. */
void network_relax(const struct network *network, int32_t direction, rank *widths);

ssbp_status network_add(const struct network *network, ssbp_graph *graph, size_t first, size_t end);

/* The same as compressed rows, for edges whose tails do not fall. `offsets` is scratch, with room
 * for `row_count` + 1. */
ssbp_status network_add_rows(const struct network *network, ssbp_graph *graph, size_t first,
                             size_t end, uint32_t *offsets, uint32_t row_count);

/* A built graph of all the edges. */
ssbp_graph *network_graph(const struct network *network);

void check_widths(const struct network *network, const ssbp_result *result, const rank *widths);

/* Checks that the edge joins the two, and carries just `width` of what the parent offers. */
void check_parent(const struct network *network, uint64_t edge, uint32_t parent, uint32_t vertex,
                  rank offered, rank width);

/* Checks the widths, and that any parent edges carry them. */
void check_result(const struct network *network, const ssbp_result *result, const rank *widths);

/* Checks that the route joins the two vertices, and returns its width. */
rank check_route(const struct network *network, const ssbp_route *route, uint32_t source,
                 uint32_t target);

void check_result_is_empty(const ssbp_result *result);
void check_route_is_empty(const ssbp_route *route);

#endif
