"""Loads the native half, which adds the functions in _binding.pyi to this module.

It is no extension module, since each of those is tied to one kind of CPython. Only
this first call goes through ctypes.
"""

import ctypes
import os
import sys
import threading

from ._errors import raise_error

_library = ctypes.PyDLL(os.path.join(os.path.dirname(__file__), "libbinding.so"))
_set_up = _library.ssbp_python_set_up
_set_up.argtypes = ctypes.py_object, ctypes.py_object, ctypes.c_ulong
_set_up.restype = ctypes.c_char_p

version = _set_up(sys.modules[__name__], raise_error, threading.main_thread().ident).decode()
