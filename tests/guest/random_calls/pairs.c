/* The actions that ask about a source and a target. */
#include "model.h"

#define PAIR graph, asked.source, asked.target

void solve_pair(void) {
    choose_ends();
    const bool wants_route = !one_in(3);
    value width;
#define WIDTH(typed) (PAIR, options, route, &typed(width))
    if (!answered(wants_route ? ssbp_solve_route(PAIR, options, route)
                              : TWIN(ssbp_solve_width, WIDTH)))
        check_route_is_empty(route);
    else if (wants_route)
        check_best(&asked, route);
    else
        check_best_width(&asked, width);
}

void solve_several(void) {
    choose_ends();
    struct several several = several_new(below(5));
    /* One handle has a past, with other calls and other graphs. */
    ssbp_route *const fresh = several.count > 0 ? several.routes[0] : NULL;
    if (fresh)
        several.routes[0] = route;
#define INTO options, several.routes, several.count, &several.found
    const int32_t kind = one_in(12) ? 2 : below(2);
    bool is_answered;
    switch (below(3)) {
    case 0:
        if ((is_answered = answered(ssbp_solve_routes(PAIR, INTO))))
            check_ranked(&asked, &several);
        break;
    case 1:
        if ((is_answered = answered(ssbp_solve_tradeoffs(PAIR, INTO))))
            check_tradeoffs(&asked, &several);
        break;
    default:
        fault_if(kind == 2, SSBP_ERROR_INVALID_ARGUMENT);
        if ((is_answered = answered_without_limits(ssbp_solve_disjoint(PAIR, kind, INTO))))
            check_disjoint(&asked, kind, &several);
    }
    if (!is_answered)
        check_several_are_empty(&several);
    if (fresh)
        several.routes[0] = fresh;
    several_free(&several);
}

void solve_cut(void) {
    choose_ends();
    if (answered_without_limits(ssbp_solve_cut(PAIR, options, route)))
        check_cut(&asked, route);
    else
        check_route_is_empty(route);
}

void solve_reason(void) {
    choose_ends();
    int32_t reason;
    if (answered(ssbp_solve_reason(PAIR, options, route, &reason)))
        check_reason(&asked, reason, route);
    else
        check_route_is_empty(route);
}
