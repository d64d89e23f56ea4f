"""The lkemu processes of a test run. Each ends when its standard input does, and so with us."""
from __future__ import annotations

import atexit
import itertools
import json
import os
import queue
import subprocess
import threading
from typing import Any

from lkemu.__main__ import launcher

# For what should take a moment. The first start on an emulated processor takes minutes.
PATIENCE_SECONDS = 300

_running: set[Process] = set()


class Process:
    def __init__(self, *arguments: str, **options: Any) -> None:
        try:
            # In a session of its own it outlives a signal to our group, and can stop the host.
            self.popen = subprocess.Popen(
                [*launcher(), *arguments], stdin=subprocess.PIPE, start_new_session=True, **options
            )
        except OSError as trouble:
            raise RuntimeError(f"cannot start lkemu: {trouble}") from None
        _running.add(self)

    def send(self, line: str) -> None:
        assert self.popen.stdin
        self.popen.stdin.write(line.encode() + b"\n")
        self.popen.stdin.flush()

    def end(self) -> int:
        """Returns its exit status."""
        self.let_go()
        try:
            return self.popen.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self.popen.kill()
            return self.popen.wait()

    def let_go(self) -> None:
        _running.discard(self)
        assert self.popen.stdin
        try:
            self.popen.stdin.close()
        except OSError:
            pass  # It has ended, with a request unread.


class Server:
    """`lkemu fixture`, which makes every display of this Python process."""

    _lock = threading.Lock()
    _shared: Server | None = None

    def __init__(self) -> None:
        # Not into the capture of whichever test comes first: a failure's report has all of its log.
        self._process = Process("fixture", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self._ids = itertools.count()
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._has_ended = False
        threading.Thread(target=self._read, name="lkemu", daemon=True).start()

    @classmethod
    def shared(cls) -> Server:
        with cls._lock:
            if not cls._shared or cls._shared._has_ended or cls._shared._process not in _running:
                cls._shared = Server()
            return cls._shared

    def ask(self, **request: object) -> dict[str, Any]:
        __tracebackhide__ = True
        with self._lock:
            number = next(self._ids)
            try:
                self._process.send(json.dumps({"id": number, **request}, default=os.path.abspath))
            except OSError:
                pass  # Its last words say more.
            answer = self._await_answer(number)
        if "error" in answer:
            raise ValueError(answer["error"])
        return answer

    def _await_answer(self, number: int) -> dict[str, Any]:
        __tracebackhide__ = True
        said = ""
        try:
            while line := self._lines.get(timeout=PATIENCE_SECONDS):
                if not line.startswith("{"):
                    said += line
                elif (answer := json.loads(line))["id"] == number:
                    return dict(answer)
        except queue.Empty:
            self._process.popen.kill()
        self._lines.put("")
        ending = f"{said}lkemu has ended, with status {self._process.end()}"
        raise RuntimeError(said.strip() if said.startswith("lkemu: ") else ending)

    def _read(self) -> None:
        assert self._process.popen.stdout
        with self._process.popen.stdout as lines:
            for line in lines:
                self._lines.put(line.decode(errors="replace"))
        self._has_ended = True
        self._lines.put("")


@atexit.register
def _end_all() -> None:
    for process in list(_running):
        process.end()


def _let_all_go() -> None:
    for process in list(_running):
        process.let_go()


if hasattr(os, "register_at_fork"):
    # A fork that kept the pipes open would keep lkemu and its hosts running.
    os.register_at_fork(after_in_child=_let_all_go)
