/* Makes a call's options from its settings: a tuple of each one's number, and then its value. */
#include "binding.h"

/* In the order of _options.py. */
typedef enum {
    FLOOR,
    EXCLUDED_EDGES,
    EXCLUDED_VERTICES,
    NONE_OF,
    ANY_OF,
    ALL_OF,
    MAX_HOPS,
    MAX_COST,
    POLICY,
    DIRECTION,
    ALGORITHM,
    KERNEL,
    THREADS,
    THRESHOLDS,
    SEED,
    PROGRESS,
} Option;

static ssbp_status exclude(ssbp_options *options, Option option, PyObject *ids) {
    BUFFER(list);
    if (PyObject_GetBuffer(ids, &list, PyBUF_SIMPLE))
        return SSBP_OK;
    return option == EXCLUDED_EDGES
               ? ssbp_options_set_excluded_edges(options, list.buf, COUNT(list, uint64_t))
               : ssbp_options_set_excluded_vertices(options, list.buf, COUNT(list, uint32_t));
}

/* `groups` gathers the three options that the library takes together. It may set an exception. */
static ssbp_status set(Call *call, Option option, PyObject *value, uint64_t groups[3]) {
    unsigned long long (*whole)(PyObject *) = PyLong_AsUnsignedLongLong;
    ssbp_options *options = call->options;
    switch (option) {
    case FLOOR:
        return call->graph->is_u64 ? ssbp_options_set_floor_u64(options, whole(value))
                                   : ssbp_options_set_floor(options, PyFloat_AsDouble(value));
    case EXCLUDED_EDGES:
    case EXCLUDED_VERTICES:
        return exclude(options, option, value);
    case NONE_OF:
    case ANY_OF:
    case ALL_OF:
        groups[option - NONE_OF] = whole(value);
        return ssbp_options_set_groups(options, groups[0], groups[1], groups[2]);
    case MAX_HOPS:
        return ssbp_options_set_max_hops(options, (uint32_t)whole(value));
    case MAX_COST:
        return ssbp_options_set_max_cost(options, PyFloat_AsDouble(value));
    case POLICY:
        return ssbp_options_set_policy(options, (int32_t)whole(value));
    case DIRECTION:
        return ssbp_options_set_direction(options, (int32_t)whole(value));
    case ALGORITHM:
        return ssbp_options_set_algorithm(options, (int32_t)whole(value));
    case KERNEL:
        return ssbp_options_set_kernel(options, (int32_t)whole(value));
    case THREADS:
        return ssbp_options_set_threads(options, (uint32_t)whole(value));
    case THRESHOLDS:
        return ssbp_options_set_thresholds(options, (uint32_t)whole(value));
    case SEED:
        return ssbp_options_set_seed(options, whole(value));
    case PROGRESS:
        call->progress = value;
    }
    return SSBP_OK;
}

bool call_configure(Call *call, PyObject *settings) {
    if (ssbp_options_new(&call->options))
        return PyErr_NoMemory();
    uint64_t groups[3] = {0};
    for (Py_ssize_t i = 0; i < PyTuple_Size(settings); i += 2) {
        Option option = (Option)PyLong_AsUnsignedLongLong(PyTuple_GetItem(settings, i));
        ssbp_status status = set(call, option, PyTuple_GetItem(settings, i + 1), groups);
        if (PyErr_Occurred())
            return false;
        if (status)
            return fail(status, ssbp_options_error(call->options));
    }
    call_watch(call, true);
    return true;
}
