/* A hundred thousand solves with the same handles, and no growth in memory. */
#include "common/host.h"
#include "common/scene.h"

static long solves, repeats;

static void repeat(struct plan plan) {
    /* A matrix, and widths fed back to their own result, may borrow memory for the call. */
    const bool may_borrow = plan.call->traits & FILLS_ROWS || plan.call->stage == SOLVED;
    plan.rows = SOURCES;
    struct scene scene = scene_open(plan);
    OK(plan.call->run(&scene));
    const long bytes = host.live_bytes, requests = host.requests;
    for (long round = 0; round < repeats; round++, solves++)
        OK(plan.call->run(&scene));
    CHECK(host.live_bytes <= bytes);
    CHECK(may_borrow || host.requests == requests);
    scene_settle(&scene, SSBP_OK, 0);
    scene_close(&scene);
}

int main(void) {
    struct network small = network_random(0, 16, 48), larger = network_random(0, 700, 2100);
    repeats = 30;
    each_plan(&larger, SEARCHES, repeat);
    for (repeats = 1000; solves < 100000;)
        each_plan(&small, SEARCHES, repeat);
    struct network band = network_band(0, 60, 12);
    repeats = 30;
    each_constrained_plan(&band, RESULT, repeat);
    each_constrained_plan(&band, ROUTE, repeat);
    each_constrained_plan(&band, SEVERAL, repeat);
}
