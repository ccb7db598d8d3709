/* Looks for duplicates in compressed rows. SciPy can tell only by sorting a copy. */
#include <stdlib.h>

#include "binding.h"

/* `seen` has a clear bit for each vertex, and keeps it so unless there is a repeat. */
static bool row_repeats(const uint32_t *heads, size_t count, uint64_t *seen) {
    bool rises = true;
    for (size_t i = 1; i < count; i++)
        rises &= heads[i - 1] < heads[i];
    if (rises)
        return false;
    uint64_t repeats = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bit = (uint64_t)1 << heads[i] % 64;
        repeats |= seen[heads[i] / 64] & bit;
        seen[heads[i] / 64] |= bit;
    }
    for (size_t i = 0; i < count; i++)
        seen[heads[i] / 64] = 0;
    return repeats;
}

/* The rows are those of a square matrix, and have been checked. */
static PyObject *has_duplicates(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(offset_buffer);
    BUFFER(head_buffer);
    if (!PyArg_ParseTuple(arguments, "y*y*", &offset_buffer, &head_buffer))
        return NULL;
    const uint32_t *offsets = offset_buffer.buf, *heads = head_buffer.buf;
    size_t row_count = COUNT(offset_buffer, uint32_t) - 1;
    uint64_t *seen = calloc(row_count / 64 + 1, sizeof *seen);
    if (!seen)
        return PyErr_NoMemory();
    call_leave_python(&call);
    bool found = false;
    for (size_t row = 0; !found && row < row_count; row++)
        found = row_repeats(heads + offsets[row], offsets[row + 1] - offsets[row], seen);
    free(seen);
    return call_return(&call, SSBP_OK, "") ? Py_BuildValue("i", found) : NULL;
}

PyMethodDef row_functions[] = {
    {"has_duplicates", has_duplicates, METH_VARARGS, NULL},
    {0},
};
