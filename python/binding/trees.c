/* Questions about every vertex: trees of paths, and matrices. */
#include <math.h>
#include <stdlib.h>

#include "binding.h"

static const char CAPSULE[] = "ssbp.tree";

/* A solve's answer. It keeps the scratch memory that holds it, until Python drops it. */
typedef struct {
    PyObject *graph_capsule;
    Graph *graph;
    Scratch *scratch;
    bool has_paths;
} Tree;

static int as_tree(PyObject *capsule, void *tree) {
    return (*(Tree **)tree = PyCapsule_GetPointer(capsule, CAPSULE)) != NULL;
}

static void free_capsule(PyObject *capsule) {
    Tree *tree = PyCapsule_GetPointer(capsule, CAPSULE);
    /* Users keep many trees with paths, and expect the memory back when they drop them. */
    scratch_keep(tree->graph, tree->scratch, tree->has_paths ? 1 : MOST_SPARES);
    Py_DecRef(tree->graph_capsule);
    free(tree);
}

static PyObject *new_tree(Call *call, PyObject *graph_capsule, bool has_paths) {
    Tree *tree = malloc(sizeof *tree);
    PyObject *capsule = tree ? PyCapsule_New(tree, CAPSULE, free_capsule) : PyErr_NoMemory();
    if (!capsule) {
        free(tree);
        return NULL;
    }
    Py_IncRef(graph_capsule);
    *tree = (Tree){graph_capsule, call->graph, call->scratch, has_paths};
    call->scratch = NULL;
    return capsule;
}

/*
 * When a run of edits has dropped a preparation, the library makes it again only in a solve that
 * has no progress callback, and ours have one for Ctrl-C. So ever more seldom after an edit, this
 * adds such a solve, under a floor that leaves it nothing else to do.
 */
static void let_preparation_recover(Call *call) {
    enum { FIRST_CHANCE = 16 };
    Graph *graph = call->graph;
    if (!graph->is_edited || call->progress || !ssbp_graph_is_prepared(graph->handle))
        return;
    size_t count = ++graph->solves_since_edit;
    ssbp_options *options;
    if (count < FIRST_CHANCE || (count & (count - 1)) || ssbp_options_new(&options))
        return;
    ssbp_options_set_paths(options, 0);
    if (graph->is_u64)
        ssbp_options_set_floor_u64(options, graph->is_minimax ? 0 : UINT64_MAX);
    else
        ssbp_options_set_floor(options, graph->is_minimax ? -INFINITY : INFINITY);
    ssbp_solve(graph->handle, 0, options, call->scratch->result);
    ssbp_options_free(options);
}

/* `starts` holds sources, or if are_initial then a width for every vertex. */
static PyObject *solve(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(starts);
    PyObject *graph_capsule, *settings;
    int are_initial, has_paths;
    if (!PyArg_ParseTuple(arguments, "Oy*ppO", &graph_capsule, &starts, &are_initial, &has_paths,
                          &settings) ||
        !as_graph(graph_capsule, &call.graph) || !call_begin_question(&call, settings, 1))
        return NULL;
    const ssbp_graph *graph = call.graph->handle;
    ssbp_result *result = call.scratch->result;
    const uint32_t *sources = starts.buf;
    call_leave_python(&call);
    let_preparation_recover(&call);
    ssbp_options_set_paths(call.options, has_paths);
    ssbp_status status;
    if (are_initial)
        status = TWIN(call.graph, ssbp_solve_initial, graph, starts.buf, COUNT(starts, Width),
                      call.options, result);
    else if (COUNT(starts, uint32_t) == 1)
        status = ssbp_solve(graph, *sources, call.options, result);
    else
        status = ssbp_solve_sources(graph, sources, COUNT(starts, uint32_t), call.options, result);
    uint32_t vertex_count = ssbp_graph_vertex_count(graph);
    if (!call_return(&call, status, ssbp_result_error(result)))
        return NULL;
    return Py_BuildValue("NI", new_tree(&call, graph_capsule, has_paths), vertex_count);
}

static PyObject *copy_column(PyObject *module, PyObject *arguments) {
    enum { WIDTHS, PARENTS, PARENT_EDGES };
    /* To copy fewer bytes takes less time than to get the GIL back may. */
    enum { LONG_COPY = 1 << 20 };
    CALL(call);
    BUFFER(out);
    Tree *tree;
    int column;
    if (!PyArg_ParseTuple(arguments, "O&iw*", as_tree, &tree, &column, &out))
        return NULL;
    const ssbp_result *result = tree->scratch->result;
    if (out.len >= LONG_COPY)
        call_leave_python(&call);
    ssbp_status status;
    if (column == WIDTHS)
        status = TWIN(tree->graph, ssbp_result_copy_widths, result, out.buf, COUNT(out, Width));
    else if (column == PARENTS)
        status = ssbp_result_copy_parents(result, out.buf, COUNT(out, uint32_t));
    else
        status = ssbp_result_copy_parent_edges(result, out.buf, COUNT(out, uint64_t));
    return call_return(&call, status, "") ? none() : NULL;
}

/* It needs no lock, for a result is apart from its graph. */
static PyObject *tree_route(PyObject *module, PyObject *arguments) {
    CALL(call);
    Tree *tree;
    unsigned vertex;
    if (!PyArg_ParseTuple(arguments, "O&I", as_tree, &tree, &vertex) ||
        !(call.scratch = scratch_take(call.graph = tree->graph, 1)))
        return NULL;
    ssbp_route *route = call.scratch->routes[0];
    ssbp_status status = ssbp_result_route(tree->scratch->result, vertex, route);
    return status ? fail(status, ssbp_route_error(route)) : route_to_python(call.graph, route);
}

/* A list that is None means every vertex. */
static PyObject *matrix(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(sources);
    BUFFER(targets);
    BUFFER(widths);
    PyObject *make_widths, *settings;
    if (!PyArg_ParseTuple(arguments, "O&z*z*OO", as_graph, &call.graph, &sources, &targets,
                          &make_widths, &settings) ||
        !call_begin_question(&call, settings, 1))
        return NULL;
    const ssbp_graph *graph = call.graph->handle;
    size_t rows = sources.obj ? COUNT(sources, uint32_t) : ssbp_graph_vertex_count(graph);
    size_t columns = targets.obj ? COUNT(targets, uint32_t) : ssbp_graph_vertex_count(graph);
    PyObject *array = new_array(make_widths, rows, columns, &widths);
    if (!array)
        return NULL;
    ssbp_result *result = call.scratch->result;
    call_leave_python(&call);
    let_preparation_recover(&call);
    ssbp_status status = TWIN(call.graph, ssbp_solve_matrix, graph, sources.buf, rows, targets.buf,
                              columns, call.options, result, widths.buf, COUNT(widths, Width));
    if (call_return(&call, status, ssbp_result_error(result)))
        return array;
    Py_DecRef(array);
    return NULL;
}

PyMethodDef tree_functions[] = {
    {"solve", solve, METH_VARARGS, NULL},
    {"copy_column", copy_column, METH_VARARGS, NULL},
    {"tree_route", tree_route, METH_VARARGS, NULL},
    {"matrix", matrix, METH_VARARGS, NULL},
    {0},
};
