/* Loads the library, uses it with threads and unloads it, again and again. Not linked to it. */
#include "common/check.h"
#include "common/host.h"

#include <dlfcn.h>
#include <pthread.h>

/* Enough for building to start a thread. */
#define EDGES (1 << 18)

#define LOAD(name)                                                                                 \
    __typeof__(ssbp_##name) *name;                                                                 \
    CHECK((*(void **)&name = dlsym(library, "ssbp_" #name)))

static uint32_t tails[EDGES], heads[EDGES];
static double capacities[EDGES];

static void use(void *library) {
    LOAD(graph_new);
    LOAD(graph_add_edges);
    LOAD(graph_build_with);
    LOAD(graph_free);
    LOAD(options_new);
    LOAD(options_set_threads);
    LOAD(options_free);
    LOAD(result_new);
    LOAD(result_widths);
    LOAD(result_free);
    LOAD(solve);
    ssbp_graph *graph;
    ssbp_options *options;
    ssbp_result *result;
    OK(graph_new(2, 0, &graph));
    OK(options_new(&options));
    OK(result_new(&result));
    OK(options_set_threads(options, 2));
    OK(graph_add_edges(graph, tails, heads, capacities, EDGES));
    OK(graph_build_with(graph, options));
    EXPECT(SSBP_ERROR_OUT_OF_RANGE, solve(graph, 2, options, result));
    OK(solve(graph, 0, options, result));
    CHECK(result_widths(result, NULL)[1] == EDGES);
    graph_free(graph);
    options_free(options);
    result_free(result);
}

/* The thread outlives the library, so it would trip on any destructor that was left with it. */
static void *visit(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library);
    const long threads = host.threads_asked;
    use(library);
    CHECK(host.threads_asked > threads);
    CHECK(dlclose(library) == 0);
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    return NULL;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    for (int edge = 0; edge < EDGES; edge++)
        heads[edge] = 1, capacities[edge] = EDGES - edge;
    /* Edges in the order of their tails would need no sort, and so no thread. */
    tails[1] = 1;
    long blocks = 0;
    for (int round = 0; round < 12; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, visit, arguments[1]) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
        /* The loader keeps some memory from its first few rounds. */
        CHECK(round < 5 || host.live_blocks == blocks);
        blocks = host.live_blocks;
    }
}
