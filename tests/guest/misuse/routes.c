/* Misuse of the calls that find several routes, a cut or a reason. */
#include "refusal.h"

typedef ssbp_status solver(const ssbp_graph *, uint32_t, uint32_t, const ssbp_options *,
                           ssbp_route *const *, size_t, size_t *);

static ssbp_status solve_apart(const ssbp_graph *in, uint32_t source, uint32_t target,
                               const ssbp_options *with, ssbp_route *const *routes, size_t count,
                               size_t *found) {
    return ssbp_solve_disjoint(in, source, target, SSBP_DISJOINT_EDGES, with, routes, count, found);
}

static struct several several;

/* Every handle holds an answer first, which the failure must remove. */
#define FIRST_SAYS(status, call, part)                                                             \
    do {                                                                                           \
        for (size_t at = 0; at < several.count; at++)                                              \
            OK(ssbp_solve_route(graph, 0, 2, NULL, several.routes[at]));                           \
        several.found = 7;                                                                         \
        const long requests = host.requests;                                                       \
        EXPECT(SSBP_ERROR_##status, call);                                                         \
        CHECK(host.requests == requests);                                                          \
        check_message(__FILE__, __LINE__, ssbp_route_error(several.routes[0]), part);              \
        check_several_are_empty(&several);                                                         \
    } while (0)

#define LIST(...) (ssbp_route *[]){__VA_ARGS__}, COUNT(((ssbp_route *[]){__VA_ARGS__})), found

static void bad_handles(solver *solve) {
    ssbp_route *a = several.routes[0], *b = several.routes[1], *c = several.routes[2];
    size_t *found = &several.found;
    FIRST_SAYS(NULL_POINTER, solve(graph, 0, 2, NULL, LIST(a, b, NULL, c)), "routes[2] is NULL");
    FIRST_SAYS(NULL_POINTER, solve(graph, 0, 2, NULL, LIST(NULL, a, b, c)), "");
    FIRST_SAYS(INVALID_ARGUMENT, solve(graph, 0, 2, NULL, LIST(a, b, c, a)), "routes[3] is listed");
    FIRST_SAYS(INVALID_ARGUMENT, solve(graph, 0, 2, NULL, LIST(a, b, c, b)), "is listed twice");
    *found = 7;
    EXPECT(SSBP_ERROR_NULL_POINTER, solve(graph, 0, 2, NULL, NULL, 3, found));
    CHECK(*found == 0);
    EXPECT(SSBP_ERROR_TOO_LARGE, solve(graph, 0, 2, NULL, several.routes, SIZE_MAX, found));
    ROUTE_SAYS(NULL_POINTER, solve_routes(graph, 0, 2, NULL, &route, 1, NULL), "found is NULL");
    EXPECT(SSBP_ERROR_NULL_POINTER, solve(graph, 0, 2, NULL, several.routes, 3, NULL));
}

#define ALL several.routes, several.count, &several.found

static void bad_questions(solver *solve, const ssbp_graph *unbuilt) {
    FIRST_SAYS(NULL_POINTER, solve(NULL, 0, 2, NULL, ALL), "graph is NULL");
    FIRST_SAYS(OUT_OF_RANGE, solve(graph, 3, 2, NULL, ALL), "source 3 is out of range");
    FIRST_SAYS(OUT_OF_RANGE, solve(graph, 0, 3, NULL, ALL), "target 3 is out of range");
    FIRST_SAYS(NOT_BUILT, solve(unbuilt, 0, 2, NULL, ALL), "call ssbp_graph_build");
    OK(ssbp_options_set_floor(options, 1));
    FIRST_SAYS(WRONG_TYPE, solve(integers, 0, 2, options, ALL), "the floor is a double");
    OK(ssbp_options_clear_floor(options));
    OK(ssbp_options_set_excluded_edges(options, &(uint64_t){2}, 1));
    FIRST_SAYS(OUT_OF_RANGE, solve(graph, 0, 2, options, ALL), "excluded edge 2 is out of range");
    OK(ssbp_options_set_excluded_edges(options, NULL, 0));

    /* Asking for no routes is no fault, but hides none. */
    several.found = 7;
    OK(solve(graph, 0, 2, NULL, NULL, 0, &several.found));
    CHECK(several.found == 0);
    EXPECT(SSBP_ERROR_OUT_OF_RANGE, solve(graph, 0, 3, NULL, NULL, 0, &several.found));

    OK(solve(graph, 0, 2, options, ALL));
    CHECK(several.found == 1 && ssbp_route_width(several.routes[0]) == 4);
    CHECK(!*ssbp_route_error(several.routes[0]));
}

static void cuts_and_reasons(const ssbp_graph *unbuilt) {
    int32_t reason = -1;
    uint64_t edge = 7;
    REFUSED(NULL_POINTER, solve_cut(graph, 0, 2, NULL, NULL));
    REFUSED(NULL_POINTER, solve_reason(graph, 0, 2, NULL, NULL, &reason));
    REFUSED(NULL_POINTER, route_copy_cut(NULL, &edge, 1));
    CHECK(!ssbp_route_cut(NULL, NULL));
    ROUTE_SAYS(NULL_POINTER, solve_cut(NULL, 0, 2, NULL, route), "graph is NULL");
    ROUTE_SAYS(NULL_POINTER, solve_reason(NULL, 0, 2, NULL, route, &reason), "graph is NULL");
    ROUTE_SAYS(NULL_POINTER, solve_reason(graph, 0, 2, NULL, route, NULL), "reason is NULL");
    ROUTE_SAYS(OUT_OF_RANGE, solve_cut(graph, 3, 2, NULL, route), "source 3 is out of range");
    ROUTE_SAYS(OUT_OF_RANGE, solve_reason(graph, 0, 3, NULL, route, &reason), "target 3 is");
    ROUTE_SAYS(NOT_BUILT, solve_cut(unbuilt, 0, 2, NULL, route), "call ssbp_graph_build");
    ROUTE_SAYS(NOT_BUILT, solve_reason(unbuilt, 0, 2, NULL, route, &reason), "ssbp_graph_build");
    OK(ssbp_solve_cut(graph, 0, 2, NULL, route));
    REFUSED(SHORT_BUFFER, route_copy_cut(route, &edge, 0));
    REFUSED(NULL_POINTER, route_copy_cut(route, NULL, 1));
    CHECK(reason == -1 && edge == 7);

    /* A cut does not outlive its route. */
    CHECK(*ssbp_route_cut(route, NULL) == 1);
    OK(ssbp_solve_route(graph, 0, 2, NULL, route));
    CHECK(!ssbp_route_cut(route, NULL));
}

void misuse_routes(void) {
    solver *const solvers[] = {ssbp_solve_routes, ssbp_solve_tradeoffs, solve_apart};
    ssbp_graph *unbuilt;
    OK(ssbp_graph_new(3, 0, &unbuilt));
    several = several_new(3);
    for (size_t at = 0; at < COUNT(solvers); at++) {
        NAME_CASE("solver %zu", at);
        bad_handles(solvers[at]);
        bad_questions(solvers[at], unbuilt);
    }
    FIRST_SAYS(INVALID_ARGUMENT, ssbp_solve_disjoint(graph, 0, 2, 2, NULL, ALL),
               "unknown kind of disjoint routes 2");
    cuts_and_reasons(unbuilt);
    several_free(&several);
    ssbp_graph_free(unbuilt);
}
