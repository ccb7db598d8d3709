/* Error handling for the examples: say why, and stop.
 *
 * A call that fails leaves its reason in the handle that it was writing to, so each kind of handle
 * has a check. A program that must go on can: the graph is unchanged, and every handle is reusable.
 */
#ifndef CHECK_H
#define CHECK_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <ssbp.h>

static inline void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

/* For calls that have no handle to write to, such as the _new functions. */
static inline void check(ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_status_message(status));
}

static inline void check_graph(const ssbp_graph *graph, ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_graph_error(graph));
}

static inline void check_grid(const ssbp_grid *grid, ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_grid_error(grid));
}

static inline void check_options(const ssbp_options *options, ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_options_error(options));
}

static inline void check_result(const ssbp_result *result, ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_result_error(result));
}

static inline void check_route(const ssbp_route *route, ssbp_status status) {
    if (status != SSBP_OK)
        fail("%s", ssbp_route_error(route));
}

/* Makes items (or NULL) an array of count items of the given size. */
static inline void *resize(void *items, size_t count, size_t size) {
    items = count < SIZE_MAX / size ? realloc(items, (count + 1) * size) : NULL;
    if (!items)
        fail("out of memory");
    return items;
}

/* What main returns: output that could not be written is a failure too. */
static inline int finish(void) {
    if (fflush(stdout) != 0 || ferror(stdout))
        fail("the output could not be written");
    return EXIT_SUCCESS;
}

#endif
