"""A host program that runs as a process."""
from __future__ import annotations

import json
import os
import tempfile
import uuid
from pathlib import Path
from time import monotonic, sleep
from typing import Any, Callable, TypeVar

from lkemu._process import PATIENCE_SECONDS, Process

POLL_SECONDS = 0.01
T = TypeVar("T")


def poll(look: Callable[[], T | None], seconds: float) -> T | None:
    """The last look begins after the time is up, so that a busy machine causes no failure."""
    end = monotonic() + seconds
    while True:
        is_last = monotonic() >= end
        found = look()
        if found is not None or is_last:
            return found
        sleep(POLL_SECONDS)


class Host:
    """What `Display.start` returns. `lkemu fixture-host` runs the program, and judges it."""

    def __init__(self, words: list[str], device: dict[str, Any], options: dict[str, Any]) -> None:
        self._name = words[0]
        self._file = Path(tempfile.gettempdir(), f"lkemu-{uuid.uuid4()}.json").absolute()
        self._process = Process(
            "fixture-host", json.dumps(device), os.fspath(self._file), *words, **options
        )

    def wait(self, within: float = 5) -> int:
        """Waits this many seconds at most for the program to end, and returns its exit status."""
        __tracebackhide__ = True
        status: int | None = poll(lambda: self._state().get("status"), within)
        if status is None:
            raise AssertionError(f"{self._name} still runs after {within} s")
        return status

    def _await_start(self) -> None:
        __tracebackhide__ = True
        if not poll(lambda: self._state().get("started"), PATIENCE_SECONDS):
            raise RuntimeError(f"lkemu did not start {self._name}")

    def _stop(self) -> str:
        """Returns why the host could not be judged, if it could not."""
        status = self._process.end()
        self._file.unlink(missing_ok=True)
        return f"the lkemu that ran {self._name} ended with status {status}" if status else ""

    def _state(self) -> dict[str, Any]:
        __tracebackhide__ = True
        if self._process.popen.poll() is not None:
            raise RuntimeError(f"the lkemu that ran {self._name} has ended")
        state: dict[str, Any] = json.loads(self._file.read_bytes()) if self._file.exists() else {}
        if "error" in state:
            raise ValueError(state["error"])
        return state
