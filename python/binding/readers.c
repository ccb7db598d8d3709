/* The passes over a matrix or a NetworkX graph that are too slow in NumPy or in Python. */
#include <stdlib.h>

#include "binding.h"

/* Rows are taken this many at a time, which stay in the cache for each loop over their edges. */
enum { BLOCK_ROWS = 256 };
/* In rows up to this long, vectors compare all pairs faster than a bit can be set for each edge. */
enum { SHORT_ROW = 24 };

/* Returns the greatest, or more than any vertex if one does not fit. */
static uint32_t narrow(const Py_buffer *indices, size_t first, size_t end, uint32_t *heads) {
    uint32_t greatest = 0;
    if (indices->itemsize == sizeof(int32_t)) {
        const int32_t *from = indices->buf;
        for (size_t i = first; i < end; i++)
            heads[i] = from[i] < 0 ? SSBP_NO_VERTEX : (uint32_t)from[i];
    } else {
        const uint64_t *from = indices->buf;
        for (size_t i = first; i < end; i++)
            heads[i] = (uint32_t)from[i] | -(uint32_t)((uint32_t)(from[i] >> 32) != 0);
    }
    /* From the copy, for another thread may be writing the indices. */
    for (size_t i = first; i < end; i++)
        greatest = heads[i] > greatest ? heads[i] : greatest;
    return greatest;
}

/* Whether the heads fall or stay only where a row starts. */
static bool are_sorted(const uint32_t *offsets, size_t row_count, const uint32_t *heads) {
    size_t first = offsets[0], end = offsets[row_count];
    uint32_t falls = 0;
    for (size_t i = first + 1; i < end; i++)
        falls += heads[i - 1] >= heads[i];
    for (size_t row = 1; row < row_count; row++)
        if (first < offsets[row] && offsets[row] < offsets[row + 1])
            falls -= heads[offsets[row] - 1] >= heads[offsets[row]];
    return !falls;
}

/* False if the rows are short, and no head comes again within a row's length. */
static bool may_repeat(const uint32_t *offsets, size_t row_count, const uint32_t *heads) {
    uint32_t longest = 0, matches = 0;
    for (size_t row = 0; row < row_count; row++)
        if (offsets[row + 1] - offsets[row] > longest)
            longest = offsets[row + 1] - offsets[row];
    if (longest > SHORT_ROW)
        return true;
    for (size_t gap = 1; gap < longest && !matches; gap++)
        for (size_t i = offsets[0] + gap; i < offsets[row_count]; i++)
            matches += heads[i - gap] == heads[i];
    return matches;
}

/* `seen` has a clear bit for each vertex, and is left so. SciPy would sort a copy to tell this. */
static bool repeat(const uint32_t *offsets, size_t row_count, const uint32_t *heads,
                   uint64_t *seen) {
    if (are_sorted(offsets, row_count, heads) || !may_repeat(offsets, row_count, heads))
        return false;
    uint64_t twice = 0;
    for (size_t row = 0; row < row_count; row++) {
        for (size_t i = offsets[row]; i < offsets[row + 1]; i++) {
            uint64_t bit = (uint64_t)1 << heads[i] % 64;
            twice |= seen[heads[i] / 64] & bit;
            seen[heads[i] / 64] |= bit;
        }
        for (size_t i = offsets[row]; i < offsets[row + 1]; i++)
            seen[heads[i] / 64] = 0;
    }
    return twice;
}

/* Copies a square matrix's indices. Its offsets are checked, and the other two are that long. */
static PyObject *copy_heads(PyObject *module, PyObject *arguments) {
    CALL(call);
    BUFFER(offset_buffer);
    BUFFER(indices);
    BUFFER(head_buffer);
    if (!PyArg_ParseTuple(arguments, "y*y*w*", &offset_buffer, &indices, &head_buffer))
        return NULL;
    const uint32_t *offsets = offset_buffer.buf;
    uint32_t *heads = head_buffer.buf;
    size_t count = COUNT(offset_buffer, uint32_t) - 1;
    uint64_t *seen = calloc(count / 64 + 1, sizeof *seen);
    if (!seen)
        return PyErr_NoMemory();
    call_leave_python(&call);
    bool are_in_range = true, has_duplicates = false;
    for (size_t row = 0; are_in_range && row < count; row += BLOCK_ROWS) {
        size_t rows = count - row < BLOCK_ROWS ? count - row : BLOCK_ROWS;
        are_in_range = narrow(&indices, offsets[row], offsets[row + rows], heads) < count;
        if (are_in_range && !has_duplicates)
            has_duplicates = repeat(offsets + row, rows, heads, seen);
    }
    free(seen);
    call_return(&call, SSBP_OK, "");
    return Py_BuildValue("ii", are_in_range, has_duplicates);
}

/* Whether it is a float, or an int that a double surely equals. It sets no exception. */
static bool to_double(PyObject *number, double *value) {
    const long long most_exact = 1LL << 53;
    PyObject *type = PyObject_Type(number);
    bool is_int = type == (PyObject *)&PyLong_Type;
    bool is_float = !is_int && PyType_IsSubtype((PyTypeObject *)type, &PyFloat_Type);
    Py_DecRef(type);
    if (!is_int) {
        *value = is_float ? PyFloat_AsDouble(number) : 0;
        return is_float;
    }
    int overflows;
    long long whole = PyLong_AsLongLongAndOverflow(number, &overflows);
    *value = (double)whole;
    return !overflows && -most_exact <= whole && whole <= most_exact;
}

/* Stores `table[key]` for each of the keys, as 32-bit ids. Returns how many, up to out's length. */
static PyObject *gather_ids(PyObject *module, PyObject *arguments) {
    BUFFER(out);
    PyObject *table, *keys, *key;
    if (!PyArg_ParseTuple(arguments, "OOw*", &table, &keys, &out) ||
        !(keys = PyObject_GetIter(keys)))
        return NULL;
    uint32_t *ids = out.buf;
    size_t count = 0;
    while (count < COUNT(out, uint32_t) && (key = PyIter_Next(keys))) {
        PyObject *id = PyObject_GetItem(table, key);
        Py_DecRef(key);
        if (!id)
            break;
        ids[count++] = (uint32_t)PyLong_AsUnsignedLongLong(id);
        Py_DecRef(id);
    }
    Py_DecRef(keys);
    return PyErr_Occurred() ? NULL : PyLong_FromUnsignedLongLong(count);
}

/* Likewise `table[key]` for each of the tables, as doubles, until one is not plainly a double. */
static PyObject *gather_doubles(PyObject *module, PyObject *arguments) {
    BUFFER(out);
    PyObject *tables, *table, *key;
    if (!PyArg_ParseTuple(arguments, "OOw*", &tables, &key, &out) ||
        !(tables = PyObject_GetIter(tables)))
        return NULL;
    double *values = out.buf;
    size_t count = 0;
    while (count < COUNT(out, double) && (table = PyIter_Next(tables))) {
        PyObject *number = PyObject_GetItem(table, key);
        bool is_double = number && to_double(number, &values[count]);
        Py_DecRef(number);
        Py_DecRef(table);
        if (!is_double)
            break;
        count++;
    }
    Py_DecRef(tables);
    return PyErr_Occurred() ? NULL : PyLong_FromUnsignedLongLong(count);
}

PyMethodDef reader_functions[] = {
    {"copy_heads", copy_heads, METH_VARARGS, NULL},
    {"gather_ids", gather_ids, METH_VARARGS, NULL},
    {"gather_doubles", gather_doubles, METH_VARARGS, NULL},
    {0},
};
