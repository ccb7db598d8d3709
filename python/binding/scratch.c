/* Each graph's spare results and routes. A question takes a set, so no two threads share one. */
#include <stdlib.h>

#include "binding.h"

static bool fill(Scratch *scratch, size_t route_count) {
    if (!scratch->result && ssbp_result_new(&scratch->result))
        return false;
    if (scratch->route_count >= route_count)
        return true;
    ssbp_route **routes = realloc(scratch->routes, route_count * sizeof *routes);
    if (!routes)
        return false;
    scratch->routes = routes;
    for (; scratch->route_count < route_count; scratch->route_count++)
        if (ssbp_route_new(&routes[scratch->route_count]))
            return false;
    return true;
}

/* It has a result, and at least one route. */
Scratch *scratch_take(Graph *graph, size_t route_count) {
    Scratch *scratch = NULL;
    for (size_t i = 0; !scratch && i < MOST_SPARES; i++)
        scratch = atomic_exchange(&graph->spares[i], NULL);
    if (!scratch)
        scratch = calloc(1, sizeof *scratch);
    if (scratch && fill(scratch, route_count ? route_count : 1))
        return scratch;
    scratch_free(scratch);
    PyErr_NoMemory();
    return NULL;
}

/* Keeps it for a later question, unless the graph has that many spares. */
void scratch_keep(Graph *graph, Scratch *scratch, size_t most_spares) {
    for (size_t i = 0; i < most_spares; i++) {
        Scratch *empty = NULL;
        if (atomic_compare_exchange_strong(&graph->spares[i], &empty, scratch))
            return;
    }
    scratch_free(scratch);
}

void scratch_free(Scratch *scratch) {
    if (!scratch)
        return;
    ssbp_result_free(scratch->result);
    for (size_t i = 0; i < scratch->route_count; i++)
        ssbp_route_free(scratch->routes[i]);
    free(scratch->routes);
    free(scratch);
}
