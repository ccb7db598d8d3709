/* A panic unwinds to the guard and becomes a status. check.sh checks that nothing is printed. */
#include "parts.h"

void check_panic_guard(void) {
    NAME_CASE("the panic guard");
    struct network network = network_random(0, 10, 20);
    ssbp_graph *graph = network_graph(&network);
    ssbp_result *result;
    ssbp_route *route;
    OK(ssbp_result_new(&result));
    OK(ssbp_route_new(&route));

    /* Twice, because a runtime that thinks the first is still unwinding would abort. */
    for (int turn = 0; turn < 2; turn++) {
        OK(ssbp_solve(graph, 0, NULL, result));
        /* Stands in for a bug: the library follows this parent, and a bounds check fails. */
        ((uint32_t *)ssbp_result_parents(result, NULL))[5] = 1000;
        EXPECT(SSBP_ERROR_INTERNAL, ssbp_result_route(result, 5, route));
        CHECK(strstr(ssbp_route_error(route), "index out of bounds"));
        check_route_is_empty(route);

        OK(ssbp_solve(graph, 0, NULL, result));
        OK(ssbp_result_route(result, 5, route));
        CHECK(check_route(&network, route, 0, 5) == network.from[0][5]);
    }
    ssbp_route_free(route);
    ssbp_result_free(result);
    ssbp_graph_free(graph);
    network_free(&network);
}
