/* Makes every call under a real limit on the address space, raised until the call succeeds. */
#include "common/host.h"
#include "common/scene.h"

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

static rlim_t mapped_bytes(void) {
    unsigned long pages;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%lu", &pages) == 1);
    fclose(file);
    return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

static ssbp_status run_within(struct scene *scene, rlim_t spare_bytes) {
    struct rlimit before;
    CHECK(getrlimit(RLIMIT_AS, &before) == 0);
    const struct rlimit tight = {mapped_bytes() + spare_bytes, before.rlim_max};
    CHECK(setrlimit(RLIMIT_AS, &tight) == 0);
    const ssbp_status status = scene->plan.call->run(scene);
    CHECK(setrlimit(RLIMIT_AS, &before) == 0);
    return status;
}

static long plans, failed_plans;

static void squeeze(struct plan plan) {
    const uint64_t digest = digest_before(plan);
    const rlim_t step = plan.network->edge_count;
    ssbp_status status = SSBP_ERROR_OUT_OF_MEMORY;
    for (rlim_t spare = 0; status != SSBP_OK; spare = 2 * spare + 2 * step) {
        const long blocks = host.live_blocks;
        struct scene scene = scene_open(plan);
        status = run_within(&scene, spare);
        CHECK(status == SSBP_OK || status == SSBP_ERROR_OUT_OF_MEMORY);
        scene_settle(&scene, status, digest);
        scene_close(&scene);
        CHECK(host.live_blocks == blocks);
        failed_plans += spare == 0 && status != SSBP_OK;
    }
    plans++;
}

/* There is room for the edges to grow by a half, but not to double. */
static void add_to_a_full_graph(void) {
    enum { EDGES = 1 << 21, EDGE_BYTES = 16 };
    static uint32_t ends[EDGES];
    static double capacities[EDGES];
    ssbp_graph *graph;
    OK(ssbp_graph_new(1, 0, &graph));
    OK(ssbp_graph_add_edges(graph, ends, ends, capacities, EDGES));
    struct rlimit before;
    CHECK(getrlimit(RLIMIT_AS, &before) == 0);
    const struct rlimit tight = {mapped_bytes() + EDGES / 2 * EDGE_BYTES, before.rlim_max};
    CHECK(setrlimit(RLIMIT_AS, &tight) == 0);
    OK(ssbp_graph_add_edge(graph, 0, 0, 1));
    CHECK(setrlimit(RLIMIT_AS, &before) == 0);
    ssbp_graph_free(graph);
}

/* The most vertices that a graph may have need far more than the limit to build. */
static void build_the_largest(void) {
    const struct rlimit limit = {mapped_bytes() + (1 << 30), mapped_bytes() + (1 << 30)};
    ssbp_graph *graph;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    OK(ssbp_graph_new(UINT32_MAX, 0, &graph));
    OK(ssbp_graph_add_edge(graph, UINT32_MAX - 1, 0, 1));
    EXPECT(SSBP_ERROR_OUT_OF_MEMORY, ssbp_graph_build(graph));
    CHECK(ssbp_graph_edge_count(graph) == 1);
    ssbp_graph_free(graph);
}

int main(void) {
    /* Memory that the allocator held in reserve would hide the limit. */
    CHECK(mallopt(M_MMAP_THRESHOLD, 4096) && mallopt(M_TOP_PAD, 0) && mallopt(M_ARENA_MAX, 1));
    struct network network = network_random(0, 1 << 11, 1 << 13);
    each_plan(&network, 0, squeeze);
    each_threaded_plan(squeeze);
    /* A few calls need so little that the heap has it to spare. */
    CHECK(failed_plans > plans / 2);
    add_to_a_full_graph();
    build_the_largest();
}
