/* Every call that allocates or takes long, each with what it needs and its right answer. */
#ifndef CALLS_H
#define CALLS_H

#include "answers.h"

/* How far the graph has come before a call. */
enum stage {
    /* Built from half of the edges. */
    HALF_BUILT,
    /* The other half added since. */
    ADDED,
    /* Built, and searched both ways, from all but the last edge, which was added since. */
    ONE_ADDED,
    /* Built, and searched both ways, with a wrong capacity on edge 0. */
    MISTAKEN,
    BUILT,
    /* Built, with costs. */
    COSTED,
    /* Built, and solved from vertex 0 into the result. */
    SOLVED,
    /* Built, with the costs, groups and transit of a question. */
    CONSTRAINED
};

enum trait {
    /* The handle that it writes to. */
    GRAPH = 1,
    RESULT = 2,
    ROUTE = 4,
    /* It takes options, and so reports progress. */
    WATCHED = 8,
    /* The engine and preparation matter to it. */
    SEARCHES = 16,
    /* The work that it spreads over threads, if there is enough. */
    SORTS_ARCS = 32,
    SOLVES_ALL = 64,
    FILLS_ROWS = 128,
    /* Other handles that it may write to. */
    OPTIONS = 1 << 8,
    SEVERAL = 1 << 9,
    /* What varies in the questions that it is asked. */
    BY_POLICY = 1 << 10,
    BY_LIMITS = 1 << 11,
    BY_PRICING = 1 << 12,
    /* A minimax graph refuses it. */
    TAKES_AMOUNT = 1 << 13
};

struct scene;

struct call {
    const char *name;
    enum stage stage;
    unsigned traits;
    ssbp_status (*run)(struct scene *scene);
    /* Checks the answer of a run that succeeded. */
    void (*check)(struct scene *scene);
};

#define CALL(run, stage, traits, check)                                                            \
    { #run, stage, traits, run, check }
#define SEARCH (WATCHED | SEARCHES)

extern const struct call CALLS[], CONSTRAINED_CALLS[];
extern const size_t CALL_COUNT, CONSTRAINED_CALL_COUNT;

/* One call, and how it is made. */
struct plan {
    const struct call *call;
    const struct network *network;
    int32_t engine;
    bool prepared;
    uint32_t threads;
    /* Of the matrix. */
    uint32_t rows;
    /* For the constrained calls only. */
    const struct question *question;
};

/* The handles and buffers of a plan. */
struct scene {
    struct plan plan;
    ssbp_graph *graph;
    ssbp_options *options;
    ssbp_result *result;
    ssbp_route *route;
    uint32_t *sources, *offsets;
    value *initial, *answer;
    struct question question;
    struct several several;
    int32_t reason;
};

static inline bool is_u64(const struct scene *scene) {
    return scene->plan.network->flags & SSBP_GRAPH_U64;
}

/* The calls that are made both with constraints and without. */
ssbp_status prepare(struct scene *scene), solve(struct scene *scene);
ssbp_status solve_to_target(struct scene *scene), solve_sources(struct scene *scene);
ssbp_status solve_initial(struct scene *scene), solve_matrix(struct scene *scene);

/* Checks that the graph and the options give the widths and the route that the question has. */
void check_question(struct scene *scene);

/* The width at which `initial` lets paths start from each of the sources. */
#define INITIAL_RANK(source) ((rank)((source) + 1) << 18)

/* The columns of the matrix are this many vertices from 0. */
#define COLUMNS 8

#endif
