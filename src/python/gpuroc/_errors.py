import inspect
import warnings


class GpuRocError(ValueError):
    """The data, a file or a device is at fault."""


class OptionError(GpuRocError):
    """An option is unknown, out of range, or does not fit the others."""


class GpuRocWarning(UserWarning):
    """Something was assumed or left out, or an interval may mislead."""


def warn(message: str) -> None:
    """Points at the user's call, which is the first outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GpuRocWarning, stacklevel=level)
