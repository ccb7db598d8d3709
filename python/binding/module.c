/* The one exported function, which _binding.py calls through ctypes to get the others. */
#include "binding.h"

/* Returns the library's version. `raiser` is called with a status and a message, and must raise. */
const char *ssbp_python_set_up(PyObject *module, PyObject *raiser, unsigned long main_thread) {
    /* A second import of the package finds this file loaded. */
    if (!raise_error && !call_set_up(main_thread))
        return NULL;
    Py_IncRef(raiser);
    raise_error = raiser;
    PyMethodDef *tables[] = {graph_functions, edit_functions,   tree_functions,
                             route_functions, reader_functions, grid_functions};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        if (PyModule_AddFunctions(module, tables[i]))
            return NULL;
    return ssbp_version();
}
