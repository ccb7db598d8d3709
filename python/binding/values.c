/* Errors, numbers and routes, between C and Python. */
#include "binding.h"

/* The Python function that raises the exception for a status and its message. */
PyObject *raise_error;

PyObject *fail(ssbp_status status, const char *message) {
    const char *text = message && *message ? message : ssbp_status_message(status);
    return PyObject_CallFunction(raise_error, "is", (int)status, text);
}

PyObject *none(void) {
    return Py_BuildValue("");
}

bool width_from_python(const Graph *graph, PyObject *number, Width *width) {
    if (graph->is_u64)
        width->whole = PyLong_AsUnsignedLongLong(number);
    else
        width->real = PyFloat_AsDouble(number);
    return !PyErr_Occurred();
}

PyObject *width_to_python(const Graph *graph, Width width) {
    return graph->is_u64 ? PyLong_FromUnsignedLongLong(width.whole)
                         : PyFloat_FromDouble(width.real);
}

PyObject *ids_to_python(const void *ids, size_t count, size_t id_size) {
    const uint32_t *vertices = ids;
    const uint64_t *edges = ids;
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *id =
            PyLong_FromUnsignedLongLong(id_size == sizeof *edges ? edges[i] : vertices[i]);
        if (!id || PyList_SetItem(list, (Py_ssize_t)i, id)) {
            Py_DecRef(list);
            return NULL;
        }
    }
    return list;
}

/* (vertices, edges, width, cost, bottleneck) */
PyObject *route_to_python(const Graph *graph, const ssbp_route *route) {
    size_t vertex_count, edge_count;
    const uint32_t *vertices = ssbp_route_vertices(route, &vertex_count);
    const uint64_t *edges = ssbp_route_edges(route, &edge_count);
    uint64_t bottleneck = ssbp_route_bottleneck(route);
    Width width = {.real = ssbp_route_width(route)};
    ssbp_status status = graph->is_u64 ? ssbp_route_width_u64(route, &width.whole) : SSBP_OK;
    if (status)
        return fail(status, NULL);
    return Py_BuildValue("NNNdN", ids_to_python(vertices, vertex_count, sizeof *vertices),
                         ids_to_python(edges, edge_count, sizeof *edges),
                         width_to_python(graph, width), ssbp_route_cost(route),
                         bottleneck == SSBP_NO_EDGE ? none()
                                                    : PyLong_FromUnsignedLongLong(bottleneck));
}

/* Returns make((rows, columns)), and lends its memory to buffer. */
PyObject *new_array(PyObject *make, size_t rows, size_t columns, Py_buffer *buffer) {
    PyObject *array = PyObject_CallFunction(make, "((nn))", (Py_ssize_t)rows, (Py_ssize_t)columns);
    if (array && PyObject_GetBuffer(array, buffer, PyBUF_WRITABLE)) {
        Py_DecRef(array);
        return NULL;
    }
    return array;
}
