/* Cancels every long call at each of its reports in turn. No clock is read: how far apart reports
 * are in time is for `make bench-latency` to measure. */
#include "common/host.h"
#include "common/scene.h"

#include <limits.h>
#include <pthread.h>

struct watcher {
    pthread_t caller;
    long reports, cancels_at;
    double done;
};

static int32_t report(void *context, double done) {
    struct watcher *watcher = context;
    CHECK(pthread_equal(pthread_self(), watcher->caller));
    CHECK(watcher->done <= done && done <= 1);
    watcher->done = done;
    return watcher->reports++ == watcher->cancels_at ? -7 : 0;
}

/* Returns how many reports the call made. */
static long cancel_at(struct plan plan, uint64_t digest, long turn) {
    const long blocks = host.live_blocks;
    struct watcher watcher = {.caller = pthread_self(), .cancels_at = turn};
    struct scene scene = scene_open(plan);
    OK(ssbp_options_set_progress(scene.options, report, &watcher));
    const ssbp_status status = plan.call->run(&scene);
    EXPECT(watcher.reports > turn ? SSBP_ERROR_CANCELLED : SSBP_OK, status);
    CHECK(watcher.reports - 1 <= turn && host.threads_running == 0);

    const long reports = watcher.reports;
    OK(ssbp_options_set_progress(scene.options, NULL, NULL));
    scene_settle(&scene, status, digest);
    scene_close(&scene);
    CHECK(watcher.reports == reports && host.live_blocks == blocks);
    return reports;
}

static void sweep(struct plan plan) {
    const uint64_t digest = digest_before(plan);
    const long threads = host.threads_asked;
    for (long turn = 0; cancel_at(plan, digest, turn) > turn;)
        turn = next_turn(plan, turn);
    CHECK((host.threads_asked > threads) == (plan.threads > 1));
}

/* A call that must look at the whole graph reports at least once in this many edges. */
#define EDGES_PER_REPORT (1 << 16)

static void count_reports(struct plan plan) {
    if (plan.prepared || !(plan.call->traits & (SORTS_ARCS | SOLVES_ALL | FILLS_ROWS)))
        return;
    CHECK(cancel_at(plan, 0, LONG_MAX) >= (long)plan.network->edge_count / EDGES_PER_REPORT);
}

/* The calls that may search many times must be stopped in the later searches too. */
static void sweep_constrained(struct plan plan) {
    sweep(plan);
    if (plan.call->traits & SEVERAL && !plan.prepared)
        CHECK(cancel_at(plan, 0, LONG_MAX) > 2);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    if (strcmp(arguments[1], "two-threads") == 0) {
        each_threaded_plan(sweep);
    } else if (strcmp(arguments[1], "frequency") == 0) {
        struct network network = network_random(0, 1 << 14, 1 << 18);
        each_plan(&network, WATCHED, count_reports);
    } else if (strcmp(arguments[1], "constrained") == 0) {
        struct network band = network_band(0, 1 << 10, 1 << 6);
        each_constrained_plan(&band, WATCHED, sweep_constrained);
    } else {
        struct network directed = network_random(0, 1 << 12, 1 << 15);
        struct network undirected = network_random(SSBP_GRAPH_UNDIRECTED, 1 << 12, 1 << 14);
        struct network small = network_random(0, 12, 40);
        each_plan(&directed, WATCHED, sweep);
        each_plan(&undirected, WATCHED | GRAPH, sweep);
        each_plan(&small, WATCHED, sweep);
    }
}
