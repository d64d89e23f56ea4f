"""A host program that runs as a process."""
from __future__ import annotations

import json
import os
import tempfile
import uuid
from pathlib import Path
from typing import Any

from lkemu._process import PATIENCE_SECONDS, Process
from lkemu._time import duration, poll


class Host:
    """What `Display.start` returns. `lkemu fixture-host` runs the program, and judges it."""

    def __init__(self, words: list[str], device: dict[str, Any], options: dict[str, Any]) -> None:
        self._name = words[0]
        self._file = Path(tempfile.gettempdir(), f"lkemu-{uuid.uuid4()}.json").absolute()
        self._process = Process(
            "fixture-host", json.dumps(device), os.fspath(self._file), *words, **options
        )

    def wait(self, within: float | str = 5) -> int:
        """Waits this long at most for the program to end, and returns its exit status."""
        __tracebackhide__ = True
        status: int | None = poll(lambda: self._state().get("status"), within)
        if status is None:
            raise AssertionError(f"{self._name} still runs after {duration(within)}")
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
