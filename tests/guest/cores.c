/* How many threads a call starts, on machines of many kinds. */
#include "common/check.h"
#include "common/host.h"

#include <errno.h>
#include <unistd.h>

enum { VERTICES = 2048, DEGREE = 4, ROWS = 512 };

static ssbp_graph *graph;

static int32_t count_threads(void *most, double done) {
    (void)done;
    if (host.threads_running > *(long *)most)
        *(long *)most = host.threads_running;
    return 0;
}

/* With the caller's, for a matrix that could keep more than eight busy. */
static long threads_used(uint32_t asked) {
    static uint32_t sources[ROWS];
    static double widths[ROWS * VERTICES];
    for (uint32_t row = 0; row < ROWS; row++)
        sources[row] = row;
    long helpers = 0;
    ssbp_options *options;
    ssbp_result *scratch;
    OK(ssbp_options_new(&options));
    OK(ssbp_result_new(&scratch));
    OK(ssbp_options_set_algorithm(options, SSBP_ALGORITHM_DIJKSTRA));
    OK(ssbp_options_set_threads(options, asked));
    OK(ssbp_options_set_progress(options, count_threads, &helpers));
    OK(ssbp_solve_matrix(graph, sources, ROWS, NULL, VERTICES, options, scratch, widths,
                         COUNT(widths)));
    ssbp_result_free(scratch);
    ssbp_options_free(options);
    return 1 + helpers;
}

static int lowest_free_descriptor(void) {
    const int descriptor = dup(STDERR_FILENO);
    CHECK(descriptor >= 0 && close(descriptor) == 0);
    return descriptor;
}

int main(void) {
    uint64_t state = 1;
    OK(ssbp_graph_new(VERTICES, 0, &graph));
    for (uint32_t edge = 0; edge < VERTICES * DEGREE; edge++)
        OK(ssbp_graph_add_edge(graph, edge / DEGREE, random_below(&state, VERTICES), edge % 97));
    OK(ssbp_graph_build(graph));

    NAME_CASE("a number of the caller's own, which opens no file");
    host.cores = host.all_cores = 8;
    host.cpu_max = "250000 100000\n";
    CHECK(threads_used(1) == 1 && threads_used(3) == 3 && threads_used(100) == 8);
    CHECK(host.files_asked == 0);

    NAME_CASE("a quota, which may change");
    const int descriptor = lowest_free_descriptor();
    CHECK(threads_used(0) == 2);
    host.cpu_max = "5000 100000\n";
    CHECK(threads_used(0) == 1);
    host.cpu_max = "max 100000\n";
    CHECK(threads_used(0) == 8);
    CHECK(lowest_free_descriptor() == descriptor);

    NAME_CASE("more cores than a cpu_set_t can name");
    host.cores = 3, host.all_cores = 4096;
    CHECK(threads_used(0) == 3);

    NAME_CASE("a sandbox that hides the cores");
    host.cores = host.all_cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
    const long online = threads_used(0);
    const int errors[] = {EPERM, ENOSYS, EINVAL};
    for (size_t error = 0; error < COUNT(errors); error++) {
        host.affinity_error = errors[error];
        CHECK(threads_used(0) == online);
    }
    ssbp_graph_free(graph);
}
