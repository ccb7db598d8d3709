/* The guarantees hold for grids: each request for memory or a thread may fail, each report may
 * cancel, and 64 KiB of stack is enough. */
#include "common/host.h"
#include "common/land.h"

#include <limits.h>
#include <pthread.h>

static struct land land;
static enum land_call call;
static ssbp_options *options;

/* Either way, nothing leaks and the handle stays usable. A route's cells are the handle's own. */
static void settle(ssbp_status status, long blocks) {
    const bool has_route = ssbp_grid_route_cells(land.grid, NULL) != NULL;
    CHECK(host.threads_running == 0 && host.live_blocks <= blocks + 1);
    if (status == SSBP_OK)
        land_check(&land, call);
    else if (call != FILL_BY_TILES)
        CHECK(*ssbp_grid_error(land.grid) && !has_route);
}

/* Returns whether the call got as far as request `first`. */
static bool refuse(long first, long last, long blocks) {
    host_refuse(first, last);
    const ssbp_status status = land_run(&land, call, options);
    host_relent();
    const bool was_refused = host.refusals > 0;
    CHECK(status == SSBP_OK || (status == SSBP_ERROR_OUT_OF_MEMORY && was_refused));
    CHECK(status == SSBP_OK || call == FILL_BY_TILES || land_is_unanswered(&land));
    settle(status, blocks);
    return was_refused;
}

static void sweep_requests(void) {
    const long blocks = host.live_blocks;
    long turn = 0;
    /* Every turn on a small grid, and a sample on a large one. */
    for (; refuse(turn, turn, blocks); turn += 1 + (land.count > 10000) * (turn / 3))
        refuse(turn, LONG_MAX, blocks);
    CHECK(turn > 10);
}

static pthread_t caller;
static long reports;
static double last_done;

static int32_t report(void *cancels_at, double done) {
    CHECK(pthread_equal(pthread_self(), caller) && 0 <= done && done <= 1);
    CHECK(last_done <= done || call == FILL_BY_TILES);
    last_done = done;
    return reports++ == *(long *)cancels_at;
}

static void sweep_reports(void) {
    const long blocks = host.live_blocks;
    long turn = 0;
    OK(ssbp_options_set_progress(options, report, &turn));
    for (;; turn += 1 + turn / 4) {
        caller = pthread_self(), reports = 0, last_done = 0;
        const ssbp_status status = land_run(&land, call, options);
        settle(status, blocks);
        if (reports <= turn) {
            OK(status);
            break;
        }
        /* A join that has begun to write goes on to its end. */
        CHECK(status == SSBP_ERROR_CANCELLED || (status == SSBP_OK && call == FILL_BY_TILES));
    }
    CHECK(turn > 0);
    OK(ssbp_options_set_progress(options, NULL, NULL));
}

static void *run_once(void *unused) {
    OK(land_run(&land, call, options));
    land_check(&land, call);
    return unused;
}

static void run_on_small_stack(void) {
    on_small_stack(run_once, NULL);
}

static void each_call(struct land given, uint32_t threads, void (*visit)(void)) {
    land = given;
    OK(ssbp_options_set_threads(options, threads));
    for (call = FILL; call < (land.layers == 1 ? LAND_CALLS : FILL_BY_TILES); call++) {
        NAME_CASE("call %d, type %d, %u threads", call, land.type, threads);
        const long asked = host.threads_asked;
        visit();
        CHECK(visit == run_on_small_stack || (host.threads_asked > asked) == (threads > 1));
    }
    land_free(&land);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    OK(ssbp_options_new(&options));
    const long blocks = host.live_blocks;
    const uint32_t terrain = SSBP_GRID_MINIMAX | SSBP_GRID_ALL_NEIGHBOURS;
    if (strcmp(arguments[1], "memory") == 0) {
        each_call(land_random(SSBP_CELL_FLOAT, terrain, 1, 5, 600), 1, sweep_requests);
        each_call(land_random(SSBP_CELL_I32, 0, 4, 5, 70), 1, sweep_requests);
        each_call(land_random(SSBP_CELL_U8, terrain, 1, 360, 510), 2, sweep_requests);
    } else if (strcmp(arguments[1], "cancel") == 0) {
        for (uint32_t threads = 1; threads <= 2; threads++)
            each_call(land_random(SSBP_CELL_I16, terrain, 1, 360, 510), threads, sweep_reports);
    } else {
        each_call(land_random(SSBP_CELL_DOUBLE, terrain, 1, 200, 600), 1, run_on_small_stack);
        each_call(land_random(SSBP_CELL_U16, 0, 40, 40, 40), 1, run_on_small_stack);
        CHECK(host.threads_running == 0);
        return EXIT_SUCCESS;
    }
    CHECK(host.live_blocks == blocks);
}
