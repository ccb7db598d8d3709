/*
 * The native half of the Python package. Each function takes a graph's lock, lets go of the GIL,
 * calls the library and undoes both, so no Python exception can fall between those steps.
 *
 * The Python half checks types and converts. It passes contiguous arrays of the library's types,
 * and any that the library must find unchanged on a second reading are private copies.
 */
#ifndef BINDING_H
#define BINDING_H

#include <stdatomic.h>

#include <ssbp.h>

#include "cpython.h"
#include "lock.h"

/* What questions write to. It is kept for the next, so that a call costs only what it visits. */
typedef struct {
    ssbp_result *result;
    ssbp_route **routes;
    size_t route_count;
} Scratch;

enum { MOST_SPARES = 64 };

typedef struct {
    ssbp_graph *handle;
    bool is_minimax, is_u64;
    Lock lock;
    /* These two are guarded by the lock. */
    bool is_built, is_edited;
    atomic_size_t solves_since_edit;
    _Atomic(Scratch *) spares[MOST_SPARES];
} Graph;

/* A capacity or a width, as its graph has them. */
typedef union {
    double real;
    uint64_t whole;
} Width;

/* One call from Python. Each field is NULL until it is needed. */
typedef struct {
    Graph *graph;
    Hold *hold;
    Scratch *scratch;
    ssbp_options *options;
    /* Not NULL while the GIL is let go. */
    PyThreadState *thread;
    PyObject *progress;
    double next_poll, done;
    /* Whether the library's reports are of a build that the caller did not ask for. */
    bool is_building;
    /* Whether Python code that the call ran has raised an exception. */
    bool has_raised;
} Call;

/* Variables that clean up after themselves on return, which must be with the GIL. */
#define CALL(name) __attribute__((cleanup(call_end))) Call name = {0}
#define BUFFER(name) __attribute__((cleanup(PyBuffer_Release))) Py_buffer name = {0}

#define COUNT(buffer, type) ((size_t)(buffer).len / sizeof(type))

/* Calls a function that takes arrays of widths, or its _u64 twin. */
#define TWIN(graph, function, ...)                                                                 \
    ((graph)->is_u64 ? function##_u64(__VA_ARGS__) : function(__VA_ARGS__))

/* A function here that returns false, 0 or NULL has set a Python exception, unless it says not. */

/* values.c */
extern PyObject *raise_error;
PyObject *fail(ssbp_status status, const char *message);
PyObject *none(void);
bool width_from_python(const Graph *graph, PyObject *number, Width *width);
PyObject *width_to_python(const Graph *graph, Width width);
PyObject *ids_to_python(const void *ids, size_t count, size_t id_size);
PyObject *route_to_python(const Graph *graph, const ssbp_route *route);
PyObject *new_array(PyObject *make, size_t rows, size_t columns, Py_buffer *buffer);

/* scratch.c */
Scratch *scratch_take(Graph *graph, size_t route_count);
void scratch_keep(Graph *graph, Scratch *scratch, size_t most_spares);
void scratch_free(Scratch *scratch);

/* options.c */
bool call_configure(Call *call, PyObject *settings);

/* call.c */
bool call_set_up(unsigned long main_thread);
void call_watch(Call *call, bool wanted);
bool call_lock(Call *call, Access access);
bool call_build(Call *call);
bool call_begin_question(Call *call, PyObject *settings, size_t route_count);
void call_leave_python(Call *call);
int32_t call_poll(void *call, double done);
bool call_return(Call *call, ssbp_status status, const char *message);
void call_end(Call *call);

/* graph.c: the converter for "O&". */
int as_graph(PyObject *capsule, void *graph);

extern PyMethodDef graph_functions[], edit_functions[], tree_functions[], route_functions[],
    reader_functions[], grid_functions[];

#endif
