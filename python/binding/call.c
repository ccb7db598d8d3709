/* The course of a call: its lock, the GIL, and looking out for Ctrl-C meanwhile. */
#include <pthread.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "binding.h"

/* Taking the GIL from a busy thread costs 5 ms, so doing it this seldom adds a tenth at worst. */
enum { POLL_NANOSECONDS = 50 * 1000 * 1000 };

/* A build of no more edges is over too soon to cancel. Unwatched, it sorts in place. */
enum { MOST_UNWATCHED_EDGES = 1 << 22 };

/* Python runs signal handlers on this thread alone. */
static unsigned long main_thread;

static void become_main_thread(void) {
    main_thread = (unsigned long)pthread_self();
}

bool call_set_up(unsigned long thread) {
    main_thread = thread;
    if (lock_set_up() && !pthread_atfork(NULL, NULL, become_main_thread))
        return true;
    return PyErr_NoMemory();
}

static bool is_watched(const Call *call) {
    return call->progress || (unsigned long)pthread_self() == main_thread;
}

void call_leave_python(Call *call) {
    call->thread = PyEval_SaveThread();
}

static void enter_python(Call *call) {
    if (call->thread)
        PyEval_RestoreThread(call->thread);
    call->thread = NULL;
}

static void run_python_callbacks(Call *call) {
    enter_python(call);
    call->has_raised = PyErr_CheckSignals();
    if (!call->has_raised && call->progress) {
        PyObject *ignored = PyObject_CallFunction(call->progress, "d", call->done);
        call->has_raised = !ignored;
        Py_DecRef(ignored);
    }
    call_leave_python(call);
}

static void sleep_for_ever(void *unused) {
    for (;;)
        pause();
}

static double nanoseconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

/* The library's progress callback. It may come every few microseconds. */
int32_t call_poll(void *context, double done) {
    Call *call = context;
    if (call->has_raised || !is_watched(call))
        return call->has_raised;
    double now = nanoseconds();
    /* Only `progress` hears the first report: most calls are over before a signal could matter. */
    if (!call->next_poll && !call->progress)
        call->next_poll = now + POLL_NANOSECONDS;
    if (now < call->next_poll)
        return 0;
    call->done = call->is_building ? 0 : done;

    /* At exit, Python before 3.14 ends a daemon thread that asks for the GIL. To unwind through the
     * library would abort the process, so the thread stops here, as it does in later versions. */
    pthread_cleanup_push(sleep_for_ever, NULL);
    run_python_callbacks(call);
    pthread_cleanup_pop(0);

    /* From when they ended, or a slow callback would leave no time for the work. */
    call->next_poll = nanoseconds() + POLL_NANOSECONDS;
    return call->has_raised;
}

void call_watch(Call *call, bool wanted) {
    ssbp_options_set_progress(call->options, wanted && is_watched(call) ? call_poll : NULL, call);
}

static void unlock(Call *call) {
    if (call->hold)
        lock_release(call->hold);
    call->hold = NULL;
}

static bool refuse(const char *message) {
    PyErr_SetString(PyExc_RuntimeError, message);
    return false;
}

bool call_lock(Call *call, Access access) {
    switch (lock_request(&call->graph->lock, access, &call->hold)) {
    case GRANTED:
        return true;
    case NO_MEMORY:
        return PyErr_NoMemory();
    case WOULD_DEADLOCK:
        return refuse("the graph is in use by the call that this one interrupts");
    case TORN:
        return refuse("another thread was changing the graph when this process was forked");
    case QUEUED:
        break;
    }
    for (;;) {
        call_leave_python(call);
        bool is_granted = lock_wait(call->hold, POLL_NANOSECONDS);
        enter_python(call);
        if (is_granted)
            return true;
        if (PyErr_CheckSignals())
            return false;
    }
}

/* Takes the GIL again, and raises what the library or a callback gave. */
static bool check(Call *call, ssbp_status status, const char *message) {
    enter_python(call);
    if (status && !call->has_raised)
        fail(status, message);
    return !status && !call->has_raised;
}

/* Ends the work that call_leave_python began. Others need not wait while this gets the GIL. */
bool call_return(Call *call, ssbp_status status, const char *message) {
    char copy[512];
    if (status)
        snprintf(copy, sizeof copy, "%s", message);
    unlock(call);
    return check(call, status, status ? copy : NULL);
}

/* For a configured call that is the writer, and stays so. */
bool call_build(Call *call) {
    Graph *graph = call->graph;
    call_leave_python(call);
    call_watch(call, call->progress || ssbp_graph_is_prepared(graph->handle) ||
                         ssbp_graph_edge_count(graph->handle) > MOST_UNWATCHED_EDGES);
    ssbp_status status = ssbp_graph_build_with(graph->handle, call->options);
    call_watch(call, true);
    graph->is_built = !status;
    return check(call, status, ssbp_graph_error(graph->handle));
}

/* Gets options, scratch memory, and a reader's hold on a built graph. */
bool call_begin_question(Call *call, PyObject *settings, size_t route_count) {
    if (!call_configure(call, settings) || !call_lock(call, READ))
        return false;
    if (!call->graph->is_built) {
        unlock(call);
        call->is_building = true;
        if (!call_lock(call, WRITE) || !call_build(call))
            return false;
        call->is_building = false;
        lock_downgrade(call->hold);
    }
    call->scratch = scratch_take(call->graph, route_count);
    return call->scratch;
}

void call_end(Call *call) {
    unlock(call);
    ssbp_options_free(call->options);
    if (call->scratch)
        scratch_keep(call->graph, call->scratch, MOST_SPARES);
}
