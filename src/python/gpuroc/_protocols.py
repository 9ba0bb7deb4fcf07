"""Takes other libraries' arrays and tables through the protocols that they offer."""

from __future__ import annotations

from typing import Any

_ARRAY = ("__array__", "__array_interface__", "__array_struct__")


def native(value: Any) -> Any:
    """A NumPy array, a list or a mapping in place of such an object. Anything else is left as it is."""
    if type(value).__module__.partition(".")[0] in ("builtins", "numpy", "pandas") or hasattr(value, "iloc"):
        return value
    if hasattr(value, "__arrow_c_array__") or hasattr(value, "__arrow_c_stream__"):
        from . import _arrow

        return _arrow.read(value)
    if hasattr(value, "columns") or hasattr(value, "recordmask") or not any(hasattr(value, name) for name in _ARRAY):
        return value
    try:
        import numpy

        # An array with a NumPy type may also have a name, which it keeps.
        return (
            value if isinstance(getattr(value, "dtype", None), numpy.dtype) and hasattr(value, "tolist") else numpy.asarray(value)
        )
    except (ImportError, TypeError, RuntimeError):
        # A tensor that is on a GPU, or has a gradient, refuses. It still gives a list.
        return value
