/* Questions about a source and a target. */
#include "binding.h"

typedef struct {
    const ssbp_graph *graph;
    unsigned source, target;
    const ssbp_options *options;
    /* The first of the scratch routes, which holds any message. */
    ssbp_route *route;
    /* Only for several routes. */
    unsigned count;
    int kind;
} Pair;

/* Returns without the GIL, if it succeeds. */
static bool begin(Call *call, PyObject *arguments, Pair *pair) {
    PyObject *settings;
    pair->count = 1;
    if (!PyArg_ParseTuple(arguments, "O&IIO|Ii", as_graph, &call->graph, &pair->source,
                          &pair->target, &settings, &pair->count, &pair->kind) ||
        !call_begin_question(call, settings, pair->count))
        return false;
    pair->graph = call->graph->handle;
    pair->options = call->options;
    pair->route = call->scratch->routes[0];
    call_leave_python(call);
    return true;
}

static bool end(Call *call, ssbp_status status) {
    return call_return(call, status, ssbp_route_error(call->scratch->routes[0]));
}

#define ENDS(pair) (pair).graph, (pair).source, (pair).target

static PyObject *width(PyObject *module, PyObject *arguments) {
    CALL(call);
    Pair pair;
    Width found;
    void *out = &found;
    if (!begin(&call, arguments, &pair) ||
        !end(&call, TWIN(call.graph, ssbp_solve_width, ENDS(pair), pair.options, pair.route, out)))
        return NULL;
    return width_to_python(call.graph, found);
}

static PyObject *route(PyObject *module, PyObject *arguments) {
    CALL(call);
    Pair pair;
    if (!begin(&call, arguments, &pair) ||
        !end(&call, ssbp_solve_route(ENDS(pair), pair.options, pair.route)))
        return NULL;
    return route_to_python(call.graph, pair.route);
}

static PyObject *cut(PyObject *module, PyObject *arguments) {
    CALL(call);
    Pair pair;
    if (!begin(&call, arguments, &pair) ||
        !end(&call, ssbp_solve_cut(ENDS(pair), pair.options, pair.route)))
        return NULL;
    size_t count;
    const uint64_t *edges = ssbp_route_cut(pair.route, &count);
    return ids_to_python(edges, count, sizeof *edges);
}

static PyObject *reason(PyObject *module, PyObject *arguments) {
    CALL(call);
    Pair pair;
    int32_t found;
    if (!begin(&call, arguments, &pair) ||
        !end(&call, ssbp_solve_reason(ENDS(pair), pair.options, pair.route, &found)))
        return NULL;
    return Py_BuildValue("iN", found, route_to_python(call.graph, pair.route));
}

static PyObject *several(PyObject *module, PyObject *arguments) {
    /* Any other kind is an SSBP_DISJOINT value. */
    enum { BEST = -1, TRADEOFFS = -2 };
    CALL(call);
    Pair pair;
    if (!begin(&call, arguments, &pair))
        return NULL;
    ssbp_route *const *routes = call.scratch->routes;
    size_t found;
    ssbp_status status;
    if (pair.kind == BEST)
        status = ssbp_solve_routes(ENDS(pair), pair.options, routes, pair.count, &found);
    else if (pair.kind == TRADEOFFS)
        status = ssbp_solve_tradeoffs(ENDS(pair), pair.options, routes, pair.count, &found);
    else
        status =
            ssbp_solve_disjoint(ENDS(pair), pair.kind, pair.options, routes, pair.count, &found);
    PyObject *list = end(&call, status) ? PyList_New((Py_ssize_t)found) : NULL;
    for (size_t i = 0; list && i < found; i++) {
        PyObject *item = route_to_python(call.graph, routes[i]);
        if (!item || PyList_SetItem(list, (Py_ssize_t)i, item)) {
            Py_DecRef(list);
            return NULL;
        }
    }
    return list;
}

PyMethodDef route_functions[] = {
    {"width", width, METH_VARARGS, NULL},     {"route", route, METH_VARARGS, NULL},
    {"cut", cut, METH_VARARGS, NULL},         {"reason", reason, METH_VARARGS, NULL},
    {"several", several, METH_VARARGS, NULL}, {0},
};
