"""Times, as a test gives them, and waiting."""
from __future__ import annotations

import math
import re
from numbers import Real
from time import monotonic, sleep
from typing import Callable, TypeVar

POLL_SECONDS = 0.01
UNITS = {"us": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3600}
T = TypeVar("T")


def seconds(time: object) -> float:
    __tracebackhide__ = True
    if isinstance(time, str):
        parts = re.fullmatch(r"(\d*\.?\d+)([a-z]+)", time.lower())
        if parts and parts[2] in UNITS:
            return float(parts[1]) * UNITS[parts[2]]
    elif isinstance(time, Real) and not isinstance(time, bool) and 0 <= float(time) < math.inf:
        return float(time)
    raise ValueError(f'a time is a number of seconds, or a string such as "50ms", not {time!r}')


def duration(time: object) -> str:
    """The time as a step takes it."""
    __tracebackhide__ = True
    number = f"{seconds(time):f}".rstrip("0").rstrip(".")
    return time if isinstance(time, str) else number + "s"


def poll(look: Callable[[], T | None], limit: float | str) -> T | None:
    """The last look begins after the time is up, so that a busy machine causes no failure."""
    __tracebackhide__ = True
    end = monotonic() + seconds(limit)
    while True:
        is_last = monotonic() >= end
        found = look()
        if found is not None or is_last:
            return found
        sleep(POLL_SECONDS)
