from __future__ import annotations

import inspect
import warnings
from collections.abc import Sequence

from ._messages import Message


class GpuRocError(ValueError):
    """The data, a file or a device is at fault."""

    messages: Sequence[Message] = ()
    """The program's error, and then any notes that may explain it. It is empty if the package itself refused the call."""


class OptionError(GpuRocError):
    """An option is unknown, out of range, or does not fit the others."""


class GpuRocWarning(UserWarning):
    """Something was assumed or left out, or an interval may mislead."""

    messages: Sequence[Message] = ()
    """The one message that it tells."""


def warn(message: Message) -> None:
    """Points at the user's call, which is the first outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warning = GpuRocWarning(message.text)
    warning.messages = [message]
    warnings.warn(warning, stacklevel=level)
