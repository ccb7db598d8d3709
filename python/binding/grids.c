/*
 * Questions about grids. Each call has a handle of its own, so there is nothing to lock.
 *
 * The arrays are the user's, not copies. They have one shape, and rows that are packed and apart.
 */
#include "binding.h"

typedef struct {
    ssbp_grid *handle;
    Py_buffer cells, mask, initial, answer;
} Grid;

#define GRID(name) __attribute__((cleanup(grid_end))) Grid name = {0}

static void grid_end(Grid *grid) {
    ssbp_grid_free(grid->handle);
    PyBuffer_Release(&grid->cells);
    PyBuffer_Release(&grid->mask);
    PyBuffer_Release(&grid->initial);
    PyBuffer_Release(&grid->answer);
}

static bool check(const Grid *grid, ssbp_status status) {
    return !status || fail(status, grid->handle ? ssbp_grid_error(grid->handle) : NULL);
}

/* A stride that is never taken may be anything in NumPy, so it is called packed. */
static uint64_t stride(const Py_buffer *array, int axis) {
    bool is_taken = axis >= 0 && array->len && array->shape[axis] > 1;
    return is_taken ? (uint64_t)(array->strides[axis] / array->itemsize) : 0;
}

static bool set_strides(const Grid *grid, uint32_t role, const Py_buffer *array) {
    return check(grid, ssbp_grid_set_strides(grid->handle, role, stride(array, array->ndim - 2),
                                             stride(array, array->ndim - 3)));
}

/* `array` may be NULL, which leaves the buffer's pointer NULL. */
static bool attach(const Grid *grid, uint32_t role, PyObject *array, Py_buffer *buffer) {
    int flags = PyBUF_STRIDES | (role == SSBP_ARRAY_ANSWER ? PyBUF_WRITABLE : 0);
    return !array || (!PyObject_GetBuffer(array, buffer, flags) && set_strides(grid, role, buffer));
}

/* The converter for "O&", from _binding.pyi's Grid. */
static int as_grid(PyObject *fields, void *out) {
    Grid *grid = out;
    int type;
    unsigned flags;
    double no_data;
    PyObject *cells, *mask = NULL;
    if (!PyArg_ParseTuple(fields, "iIdO|O", &type, &flags, &no_data, &cells, &mask) ||
        PyObject_GetBuffer(cells, &grid->cells, PyBUF_STRIDES))
        return false;
    uint64_t shape[3];
    for (int axis = 0; axis < grid->cells.ndim && axis < 3; axis++)
        shape[axis] = (uint64_t)grid->cells.shape[axis];
    return check(grid,
                 ssbp_grid_new(type, shape, (size_t)grid->cells.ndim, flags, &grid->handle)) &&
           check(grid, ssbp_grid_set_no_data(grid->handle, no_data)) &&
           set_strides(grid, SSBP_ARRAY_CELLS, &grid->cells) &&
           attach(grid, SSBP_ARRAY_MASK, mask, &grid->mask);
}

static PyObject *end(Call *call, const Grid *grid, ssbp_status status) {
    return call_return(call, status, ssbp_grid_error(grid->handle)) ? none() : NULL;
}

/* Outlets that are None mean the border. */
static PyObject *grid_fill(PyObject *module, PyObject *arguments) {
    CALL(call);
    GRID(grid);
    BUFFER(outlets);
    PyObject *answer, *settings;
    if (!PyArg_ParseTuple(arguments, "O&z*OO", as_grid, &grid, &outlets, &answer, &settings) ||
        !attach(&grid, SSBP_ARRAY_ANSWER, answer, &grid.answer) || !call_configure(&call, settings))
        return NULL;
    call_leave_python(&call);
    if (!outlets.obj)
        return end(&call, &grid,
                   ssbp_grid_fill(grid.handle, grid.cells.buf, grid.mask.buf, call.options,
                                  grid.answer.buf));
    return end(&call, &grid,
               ssbp_grid_fill_outlets(grid.handle, grid.cells.buf, grid.mask.buf, outlets.buf,
                                      COUNT(outlets, uint64_t), call.options, grid.answer.buf));
}

static PyObject *grid_reconstruct(PyObject *module, PyObject *arguments) {
    CALL(call);
    GRID(grid);
    PyObject *initial, *answer, *settings;
    if (!PyArg_ParseTuple(arguments, "O&OOO", as_grid, &grid, &initial, &answer, &settings) ||
        !attach(&grid, SSBP_ARRAY_INITIAL, initial, &grid.initial) ||
        !attach(&grid, SSBP_ARRAY_ANSWER, answer, &grid.answer) || !call_configure(&call, settings))
        return NULL;
    call_leave_python(&call);
    return end(&call, &grid,
               ssbp_grid_reconstruct(grid.handle, grid.cells.buf, grid.mask.buf, grid.initial.buf,
                                     call.options, grid.answer.buf));
}

/* Returns the bytes of the cells' ids. */
static PyObject *grid_route(PyObject *module, PyObject *arguments) {
    CALL(call);
    GRID(grid);
    BUFFER(sources);
    BUFFER(targets);
    PyObject *settings;
    if (!PyArg_ParseTuple(arguments, "O&y*y*O", as_grid, &grid, &sources, &targets, &settings) ||
        !call_configure(&call, settings))
        return NULL;
    call_leave_python(&call);
    ssbp_status status = ssbp_grid_route(grid.handle, grid.cells.buf, grid.mask.buf, sources.buf,
                                         COUNT(sources, uint64_t), targets.buf,
                                         COUNT(targets, uint64_t), call.options, NULL);
    if (!call_return(&call, status, ssbp_grid_error(grid.handle)))
        return NULL;
    size_t count;
    const uint64_t *ids = ssbp_grid_route_cells(grid.handle, &count);
    return PyBytes_FromStringAndSize((const char *)ids, (Py_ssize_t)(count * sizeof *ids));
}

PyMethodDef grid_functions[] = {
    {"grid_fill", grid_fill, METH_VARARGS, NULL},
    {"grid_reconstruct", grid_reconstruct, METH_VARARGS, NULL},
    {"grid_route", grid_route, METH_VARARGS, NULL},
    {0},
};
