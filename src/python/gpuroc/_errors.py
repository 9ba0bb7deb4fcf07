class GpuRocError(ValueError):
    """The data, a file or a device is at fault."""


class OptionError(GpuRocError):
    """An option is unknown, out of range, or does not fit the others."""


class GpuRocWarning(UserWarning):
    """Something was assumed or left out, or an interval may mislead."""
