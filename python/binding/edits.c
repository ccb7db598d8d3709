/* Changes to a graph. Lists that go together are as long as each other, and costs are valid. */
#include "binding.h"

/* Returns the handle, without the GIL. */
static ssbp_graph *begin(Call *call) {
    if (!call_lock(call, WRITE))
        return NULL;
    call->graph->is_edited = true;
    call->graph->solves_since_edit = 0;
    call_leave_python(call);
    return call->graph->handle;
}

static PyObject *end(Call *call, ssbp_status status) {
    return call_return(call, status, ssbp_graph_error(call->graph->handle)) ? none() : NULL;
}

/* Returns the first id of what was added. */
static PyObject *end_growth(Call *call, ssbp_status status, uint64_t first) {
    call->graph->is_built = false;
    if (!call_return(call, status, ssbp_graph_error(call->graph->handle)))
        return NULL;
    return PyLong_FromUnsignedLongLong(first);
}

static PyObject *add_vertices(PyObject *module, PyObject *arguments) {
    CALL(call);
    ssbp_graph *graph;
    unsigned count;
    if (!PyArg_ParseTuple(arguments, "O&I", as_graph, &call.graph, &count) ||
        !(graph = begin(&call)))
        return NULL;
    uint32_t first = ssbp_graph_vertex_count(graph);
    return end_growth(&call, ssbp_graph_add_vertices(graph, count), first);
}

/* If are_rows, `tails` holds the offsets of compressed rows. `costs` may be empty. */
static PyObject *add_edges(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(tails);
    BUFFER(heads);
    BUFFER(capacities);
    BUFFER(costs);
    ssbp_graph *graph;
    int are_rows;
    if (!PyArg_ParseTuple(arguments, "O&py*y*y*y*", as_graph, &call.graph, &are_rows, &tails,
                          &heads, &capacities, &costs) ||
        !(graph = begin(&call)))
        return NULL;
    uint64_t first = ssbp_graph_edge_count(graph);
    size_t count = COUNT(heads, uint32_t);
    ssbp_status status =
        are_rows ? TWIN(call.graph, ssbp_graph_add_rows, graph, tails.buf,
                        (uint32_t)(COUNT(tails, uint32_t) - 1), heads.buf, capacities.buf, count)
                 : TWIN(call.graph, ssbp_graph_add_edges, graph, tails.buf, heads.buf,
                        capacities.buf, count);
    if (!status && costs.len)
        status = ssbp_graph_set_costs(graph, first, costs.buf, COUNT(costs, double));
    return end_growth(&call, status, first);
}

static bool parse_lists(Call *call, PyObject *arguments, Py_buffer *edges, Py_buffer *values) {
    return PyArg_ParseTuple(arguments, "O&y*y*", as_graph, &call->graph, edges, values) &&
           begin(call);
}

static PyObject *set_capacities(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(edges);
    BUFFER(capacities);
    if (!parse_lists(&call, arguments, &edges, &capacities))
        return NULL;
    return end(&call, TWIN(call.graph, ssbp_graph_set_capacities, call.graph->handle, edges.buf,
                           capacities.buf, COUNT(edges, uint64_t)));
}

static PyObject *set_capacity(PyObject *module, PyObject *arguments) {
    CALL(call);
    ssbp_graph *graph;
    unsigned long long edge;
    PyObject *number;
    Width capacity;
    if (!PyArg_ParseTuple(arguments, "O&KO", as_graph, &call.graph, &edge, &number) ||
        !width_from_python(call.graph, number, &capacity) || !(graph = begin(&call)))
        return NULL;
    return end(&call, call.graph->is_u64 ? ssbp_graph_set_capacity_u64(graph, edge, capacity.whole)
                                         : ssbp_graph_set_capacity(graph, edge, capacity.real));
}

/* The library takes a run of edges, or one. */
static ssbp_status set_listed_costs(ssbp_graph *graph, const uint64_t *edges, const double *costs,
                                    size_t count) {
    size_t highest = 0;
    bool is_run = true;
    for (size_t i = 1; i < count; i++) {
        is_run &= edges[i] == edges[0] + i;
        highest = edges[i] >= edges[highest] ? i : highest;
    }
    if (count != 1 && is_run)
        return ssbp_graph_set_costs(graph, count ? edges[0] : 0, costs, count);
    /* Only the highest id can be out of range or need memory, so if that is set then all will be.
     */
    ssbp_status status = ssbp_graph_set_cost(graph, edges[highest], costs[highest]);
    for (size_t i = 0; !status && i < count; i++)
        if (edges[i] != edges[highest])
            status = ssbp_graph_set_cost(graph, edges[i], costs[i]);
    return status;
}

static PyObject *set_costs(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(edges);
    BUFFER(costs);
    if (!parse_lists(&call, arguments, &edges, &costs))
        return NULL;
    return end(&call,
               set_listed_costs(call.graph->handle, edges.buf, costs.buf, COUNT(edges, uint64_t)));
}

static PyObject *set_groups(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(edges);
    BUFFER(groups);
    if (!parse_lists(&call, arguments, &edges, &groups))
        return NULL;
    return end(&call, ssbp_graph_set_groups_batch(call.graph->handle, edges.buf, groups.buf,
                                                  COUNT(edges, uint64_t)));
}

static PyObject *set_transit(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(vertices);
    ssbp_graph *graph;
    int allowed;
    if (!PyArg_ParseTuple(arguments, "O&y*p", as_graph, &call.graph, &vertices, &allowed) ||
        !(graph = begin(&call)))
        return NULL;
    return end(&call, ssbp_graph_set_transit_batch(graph, vertices.buf, COUNT(vertices, uint32_t),
                                                   allowed));
}

/* Reserves or releases. */
static PyObject *adjust(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(edges);
    ssbp_graph *graph;
    PyObject *number;
    Width amount;
    int is_release;
    if (!PyArg_ParseTuple(arguments, "O&y*Op", as_graph, &call.graph, &edges, &number,
                          &is_release) ||
        !width_from_python(call.graph, number, &amount) || !(graph = begin(&call)))
        return NULL;
    size_t count = COUNT(edges, uint64_t);
    if (call.graph->is_u64)
        return end(&call, (is_release ? ssbp_graph_release_u64 : ssbp_graph_reserve_u64)(
                              graph, edges.buf, count, amount.whole));
    return end(&call, (is_release ? ssbp_graph_release : ssbp_graph_reserve)(graph, edges.buf,
                                                                             count, amount.real));
}

PyMethodDef edit_functions[] = {
    {"add_vertices", add_vertices, METH_VARARGS, NULL},
    {"add_edges", add_edges, METH_VARARGS, NULL},
    {"set_capacity", set_capacity, METH_VARARGS, NULL},
    {"set_capacities", set_capacities, METH_VARARGS, NULL},
    {"set_costs", set_costs, METH_VARARGS, NULL},
    {"set_groups", set_groups, METH_VARARGS, NULL},
    {"set_transit", set_transit, METH_VARARGS, NULL},
    {"adjust", adjust, METH_VARARGS, NULL},
    {0},
};
