#include "model.h"

#include <math.h>

uint64_t seed;
ssbp_graph *graph;
ssbp_options *options;
ssbp_result *result;
ssbp_route *route;

struct network model;
bool is_built, is_prepared, cancels;
struct question asked;
bool excludes_strays;
int32_t direction;

long answers, refusals;

uint32_t below(uint32_t bound) {
    return random_below(&seed, bound);
}

bool one_in(uint32_t odds) {
    return below(odds) == 0;
}

bool is_u64(void) {
    return model.flags & SSBP_GRAPH_U64;
}

/* The faults of the call in hand, a bit for each status that they would justify. */
static unsigned faults;

void fault_if(bool condition, ssbp_status status) {
    faults |= (unsigned)condition << status;
}

bool succeeded(ssbp_status status) {
    const bool is_cancelled = cancels && status == SSBP_ERROR_CANCELLED;
    CHECK(is_cancelled || (faults ? faults >> status & 1 : status == SSBP_OK));
    faults = 0;
    refusals += status != SSBP_OK;
    return status == SSBP_OK;
}

uint32_t any_id(size_t count, uint32_t odds) {
    const bool strays = count == 0 || one_in(odds);
    fault_if(strays, SSBP_ERROR_OUT_OF_RANGE);
    return strays ? count + below(2) * (UINT32_MAX - count) : below(count);
}

uint32_t *any_vertices(size_t count) {
    uint32_t *vertices = allocate(count, sizeof *vertices);
    for (size_t at = 0; at < count; at++)
        vertices[at] = any_id(model.vertex_count, 20 * count);
    return vertices;
}

rank any_rank(void) {
    return one_in(16) ? below(2) * UNLIMITED : 1 + below(one_in(2) ? 4 : 1000);
}

value any_value(rank of, uint32_t odds) {
    const bool is_nan = !is_u64() && one_in(odds);
    fault_if(is_nan, SSBP_ERROR_INVALID_ARGUMENT);
    return is_nan ? (value){.real = NAN} : value_of(model.flags, of);
}

bool answered(ssbp_status status) {
    fault_if(!is_built, SSBP_ERROR_NOT_BUILT);
    fault_if(excludes_strays, SSBP_ERROR_OUT_OF_RANGE);
    answers += status == SSBP_OK;
    return succeeded(status);
}

bool answered_without_limits(ssbp_status status) {
    fault_if(asked.max_hops != NO_HOP_LIMIT || asked.max_cost != INFINITY,
             SSBP_ERROR_INVALID_ARGUMENT);
    return answered(status);
}

void choose_ends(void) {
    asked.source = any_id(model.vertex_count, 40);
    asked.target = any_id(model.vertex_count, 40);
}
