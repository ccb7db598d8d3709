/* A question under constraints, with an oracle for its answers. */
#ifndef QUESTION_H
#define QUESTION_H

#include "network.h"

#define NO_HOP_LIMIT UINT32_MAX

/* A copy shares the arrays, and so is a cheap way to vary the rest. */
struct question {
    /* What the graph holds. */
    const struct network *network;
    double *costs;
    uint64_t *groups;
    bool *lacks_transit;
    /* What the options hold. */
    bool *excludes_edge, *excludes_vertex;
    uint64_t none_of, any_of, all_of;
    rank floor;
    uint32_t max_hops;
    double max_cost;
    int32_t policy;

    uint32_t source, target;
};

/* No constraints and costs of 1, with room for so many vertices and edges. */
struct question question_new(const struct network *network, uint32_t vertex_room, size_t edge_room);
void question_free(struct question *question);

/* Disjoint routes add up each of these in a different size of number. */
enum pricing { WHOLE, TENTHS, VAST, PRICINGS };
double priced(enum pricing pricing, double whole);

/* A question from vertex 0 that has several routes. Its constraints on edges and vertices bind, and
 * so does each limit. Only the options and the target depend on the seed. */
struct question question_binding(const struct network *network, enum pricing pricing,
                                 uint64_t seed);

struct question without_limits(struct question question);

/* Gives the graph its groups and transit. */
void constrain_graph(const struct question *question, ssbp_graph *graph);
void constrain_options(const struct question *question, ssbp_options *options);

/* Whether the exclusions, groups and floor leave the edge. */
bool is_usable(const struct question *question, uint64_t edge);

/* Turns initial widths into the right ones. It ignores the limits. */
void question_relax(const struct question *question, int32_t direction, rank *widths);

/* The least cost of a route that is at least so wide and keeps to both limits, or infinity. */
double least_cost(const struct question *question, uint64_t width);

bool has_route(const struct question *question);

#endif
