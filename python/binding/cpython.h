/*
 * The little of CPython's stable ABI that the binding uses.
 *
 * Python.h would tie the binary to builds with the GIL, or to one version without it, because its
 * macros reach into objects. Here an object is opaque, so one binary serves them all, and building
 * it needs no Python headers. CI includes Python.h first, which makes any difference an error.
 */
#ifndef CPYTHON_H
#define CPYTHON_H

#include <sys/types.h>

#ifndef Py_PYTHON_H
typedef struct PyObject PyObject;
typedef struct PyTypeObject PyTypeObject;
typedef struct PyThreadState PyThreadState;
typedef ssize_t Py_ssize_t;

typedef struct {
    void *buf;
    PyObject *obj;
    Py_ssize_t len, itemsize;
    int readonly, ndim;
    char *format;
    Py_ssize_t *shape, *strides, *suboffsets;
    void *internal;
} Py_buffer;

typedef struct {
    const char *ml_name;
    PyObject *(*ml_meth)(PyObject *, PyObject *);
    int ml_flags;
    const char *ml_doc;
} PyMethodDef;

#define METH_VARARGS 1
#define PyBUF_SIMPLE 0
#define PyBUF_WRITABLE 1
#define PyBUF_STRIDES 0x18
#endif

extern PyObject *PyExc_RuntimeError;
extern PyTypeObject PyFloat_Type, PyLong_Type;

void Py_IncRef(PyObject *);
void Py_DecRef(PyObject *);
PyObject *Py_BuildValue(const char *, ...);
int PyArg_ParseTuple(PyObject *, const char *, ...);
int PyModule_AddFunctions(PyObject *, PyMethodDef *);

PyObject *PyObject_CallFunction(PyObject *, const char *, ...);
int PyType_IsSubtype(PyTypeObject *, PyTypeObject *);
PyObject *PyObject_Type(PyObject *);
PyObject *PyObject_GetItem(PyObject *, PyObject *);
PyObject *PyObject_GetIter(PyObject *);
PyObject *PyIter_Next(PyObject *);
int PyObject_GetBuffer(PyObject *, Py_buffer *, int);
void PyBuffer_Release(Py_buffer *);

PyObject *PyCapsule_New(void *, const char *, void (*)(PyObject *));
void *PyCapsule_GetPointer(PyObject *, const char *);

PyObject *PyFloat_FromDouble(double);
double PyFloat_AsDouble(PyObject *);
PyObject *PyLong_FromUnsignedLongLong(unsigned long long);
unsigned long long PyLong_AsUnsignedLongLong(PyObject *);
long long PyLong_AsLongLongAndOverflow(PyObject *, int *);
PyObject *PyBytes_FromStringAndSize(const char *, Py_ssize_t);
Py_ssize_t PyTuple_Size(PyObject *);
PyObject *PyTuple_GetItem(PyObject *, Py_ssize_t);
PyObject *PyList_New(Py_ssize_t);
int PyList_SetItem(PyObject *, Py_ssize_t, PyObject *);

PyObject *PyErr_Occurred(void);
PyObject *PyErr_NoMemory(void);
void PyErr_SetString(PyObject *, const char *);
int PyErr_CheckSignals(void);

PyThreadState *PyEval_SaveThread(void);
void PyEval_RestoreThread(PyThreadState *);

#endif
