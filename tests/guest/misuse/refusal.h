/* The handles that are misused, and what a refusal must look like. */
#ifndef REFUSAL_H
#define REFUSAL_H

#include "../common/answers.h"
#include "../common/host.h"

/* 0 -> 1 -> 2 with capacities of 5 and 4, in doubles and in integers. */
extern ssbp_graph *graph, *integers;
extern ssbp_options *options;
extern ssbp_result *result;
extern ssbp_route *route;

void misuse_constraints(void), misuse_routes(void), misuse_amounts(void), misuse_grids(void);

void check_message(const char *file, int line, const char *message, const char *part);

/* For calls that leave no message. */
#define REFUSED(status, call)                                                                      \
    do {                                                                                           \
        const long requests = host.requests;                                                       \
        EXPECT(SSBP_ERROR_##status, ssbp_##call);                                                  \
        CHECK(host.requests == requests);                                                          \
    } while (0)

#define REFUSED_WITH(message, status, call, part)                                                  \
    do {                                                                                           \
        REFUSED(status, call);                                                                     \
        check_message(__FILE__, __LINE__, message, part);                                          \
    } while (0)

#define GRAPH_SAYS(...) REFUSED_WITH(ssbp_graph_error(graph), __VA_ARGS__)
#define OPTIONS_SAY(...) REFUSED_WITH(ssbp_options_error(options), __VA_ARGS__)

/* Both handles hold an answer first, which the failure must remove. */
#define RESULT_SAYS(...)                                                                           \
    do {                                                                                           \
        OK(ssbp_solve(integers, 0, NULL, result));                                                 \
        REFUSED_WITH(ssbp_result_error(result), __VA_ARGS__);                                      \
        check_result_is_empty(result);                                                             \
    } while (0)

#define ROUTE_SAYS(...)                                                                            \
    do {                                                                                           \
        OK(ssbp_solve_route(integers, 0, 2, NULL, route));                                         \
        REFUSED_WITH(ssbp_route_error(route), __VA_ARGS__);                                        \
        check_route_is_empty(route);                                                               \
    } while (0)

#endif
