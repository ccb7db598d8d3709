/* Each call gives the oracle's answer: on small graphs of every kind, and on large ones. */
#include "parts.h"

/* Makes the call, checks its answer, and returns whether it started a thread. */
static bool starts_thread(struct plan plan, int32_t kernel) {
    struct scene scene = scene_open(plan);
    OK(ssbp_options_set_kernel(scene.options, kernel));
    const long before = threads_started();
    OK(plan.call->run(&scene));
    const bool has_started = threads_started() > before;
    scene_settle(&scene, SSBP_OK, 0);
    scene_close(&scene);
    return has_started;
}

static void on_one_thread(struct plan plan) {
    CHECK(!starts_thread(plan, SSBP_KERNEL_BEST));
}

static void on_every_kernel(struct plan plan) {
    for (size_t at = 0; at < (plan.call->traits & SEARCHES ? COUNT(KERNELS) : 1); at++)
        CHECK(!starts_thread(plan, KERNELS[at]));
}

void check_every_call(void) {
    for (uint32_t flags = 0; flags < GRAPH_KINDS; flags++) {
        struct network network = network_random(flags, 300, 1500);
        each_plan(&network, 0, on_every_kernel);
        network_free(&network);

        network = network_band(flags, 60, 6);
        each_constrained_plan(&network, 0, on_one_thread);
        network_free(&network);
    }
}

/* This needs two cores, and fails on one. */
static void on_two_threads(struct plan plan) {
    CHECK(starts_thread(plan, SSBP_KERNEL_BEST));
}

/* Only the tuned engine uses the kernels, and the others may leave the second thread unused. */
static void on_one_and_two_threads(struct plan plan) {
    const bool is_tuned = plan.engine == SSBP_ALGORITHM_AUTO && !plan.prepared;
    (is_tuned ? on_every_kernel : on_one_thread)(plan);
    plan.threads = 2;
    starts_thread(plan, SSBP_KERNEL_PORTABLE);
}

void check_large_graphs(void) {
    each_threaded_plan(on_two_threads);

    /* Past the size at which the engine and the build stop counting on the cache. */
    static const uint32_t kinds[] = {0,
                                     SSBP_GRAPH_UNDIRECTED | SSBP_GRAPH_MINIMAX | SSBP_GRAPH_U64};
    for (size_t at = 0; at < COUNT(kinds); at++) {
        struct network network = network_random(kinds[at], 40000, 160000);
        each_plan(&network, SOLVES_ALL, on_one_and_two_threads);
        each_plan(&network, FILLS_ROWS, on_one_and_two_threads);
        each_plan(&network, ROUTE, on_one_thread);
        network_free(&network);
    }
}
