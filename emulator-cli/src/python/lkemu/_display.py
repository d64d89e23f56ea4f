"""An emulated display, as a test works it."""
from __future__ import annotations

import inspect
import json
import os
import re
import tempfile
import uuid
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import IO, Any

from lkemu import _http
from lkemu._host import Host
from lkemu._process import Server
from lkemu._time import duration, poll

LONGEST_NAME = 100

open_displays: list[Display] = []


def open_display(*flags: str, **options: object) -> Display:
    """Opens a display for a `with` block, which fails at its end if a host made a mistake.

    Flags are lkemu's, as words or as keywords: `"--model", "lk202-25"` or `model="lk202-25"`.
    """
    return Display([*flags, options])


class Display:
    """A duration is a number of seconds, or a string such as "90min"."""

    def __init__(self, flags: Sequence[object], inherited: Sequence[object] | None = None) -> None:
        """A test's further display has `inherited` its flags. Under `lkemu exec --dev`, any other
        display is that device, unless one already is."""
        __tracebackhide__ = True
        self._hosts: list[Host] = []
        self._server: Server | None = None
        request = {
            "flags": [_with_unit(flag) for flag in flags],
            "inherited": [_with_unit(flag) for flag in inherited or []],
            "wording": "pytest",
            "pid": os.getpid(),
        }
        is_free = all(other._server for other in open_displays)
        if inherited is None and os.getenv("LKEMU_DEV") and is_free:
            if not os.getenv("LKEMU_HTTP"):
                raise ValueError("the tests need an HTTP port: add --http 0 to 'lkemu exec'")
            address = os.environ["LKEMU_HOST"], int(os.environ["LKEMU_HTTP"])
            body = json.dumps(request, default=os.path.abspath)
            self._device = json.loads(_http.ask(*address, "fixture/begin", body))
        else:
            self._server = Server.shared()
            self._device = self._server.ask(**request)
        open_displays.append(self)

    def __enter__(self) -> Display:
        return self

    def __exit__(self, kind: object, failure: BaseException | None, traceback: object) -> None:
        __tracebackhide__ = True
        if isinstance(failure, AssertionError):
            failure.args = (f"{failure}\n{self._explain(failure, 'display')}",)
        self._close(judge=failure is None)

    def __repr__(self) -> str:
        return f"<lkemu display at {self.panel}>"

    @property
    def port(self) -> str:
        """The serial port's path. Where there are no PTYs, a URL for `serial.serial_for_url`."""
        if "standIn" in self._device:
            message = "lkemu has no PTY here: give display.port to serial.serial_for_url"
            warnings.warn(message, stacklevel=2)
        return str(self._port("dev", "pty", "standIn"))

    @property
    def tcp(self) -> tuple[str, int]:
        """The address of a port that takes raw bytes."""
        return self._device["host"], self._port("tcp")

    @property
    def rfc2217(self) -> tuple[str, int]:
        """The address of a network serial port."""
        return self._device["host"], self._port("rfc2217")

    @property
    def panel(self) -> str:
        """The URL at which a browser shows the display."""
        return str(self._device["panel"])

    def start(
        self,
        command: Sequence[str | os.PathLike[str]],
        *,
        cwd: str | os.PathLike[str] | None = None,
        env: Mapping[str, str] | None = None,
        stdout: IO[Any] | None = None,
    ) -> Host:
        """Runs a host until the display closes, with {pty} and the like filled in.

        `env` is added to this process's variables. The test fails if the host does.
        """
        __tracebackhide__ = True
        if isinstance(command, str) or not command:
            raise ValueError('give a list of words, such as ["./menu", "{pty}"]')
        options = {"cwd": cwd, "env": {**os.environ, **(env or {})}, "stdout": stdout}
        host = Host([os.fspath(word) for word in command], self._device, options)
        self._hosts.append(host)
        host._await_start()
        return host

    def run(self, *steps: str) -> None:
        """Runs scenario steps, such as 'power cycle'. A failed expectation fails the test."""
        __tracebackhide__ = True
        self._ask("script", "\n".join(steps))

    def press(self, *keys: str, during: float | str | None = None) -> None:
        """Presses keys, one after the other, each for long enough to count or for `during`."""
        __tracebackhide__ = True
        hold = "" if during is None else f" for {duration(during)}"
        self.run(*(f"press {key}{hold}" for key in keys))

    def advance(self, time: float | str) -> None:
        """Lets the device's time pass at once."""
        __tracebackhide__ = True
        self.run(f"advance {duration(time)}")

    def expect(
        self, expectation: str, within: float | str | None = None, during: float | str | None = None
    ) -> None:
        """Waits until an expectation holds, such as 'gpo 1 on', by default for 5 s at most.

        With `during` it must hold now, or after `within`, and then for all of that time.
        """
        __tracebackhide__ = True
        times = {"within": within, "during": during}
        given = {name: duration(time) for name, time in times.items() if time is not None}
        self._ask("fixture/expect", json.dumps({"expectation": expectation, **given}))

    def wait_until(self, condition: Callable[[], object], within: float | str = 5) -> None:
        """Waits this long at most until a plain function of yours gives a true value."""
        __tracebackhide__ = True
        if poll(lambda: _not_awaitable(condition()) or None, within) is None:
            raise AssertionError(f"the condition did not hold within {duration(within)}")

    def state(self) -> dict[str, Any]:
        return dict(json.loads(self._ask("state")))

    def rows(self) -> list[str]:
        """The text of each row, without trailing spaces."""
        return [row.rstrip(" ") for row in self.state()["rows"]]

    def dots(self) -> str:
        """The glass as lines of # and ., with no cursor."""
        return self._ask("fixture/dots", "").decode()

    def png(self) -> bytes:
        return self._ask("screen.png")

    def journal(self, conversation: bool = False) -> list[dict[str, Any]]:
        """The commands and text, oldest first. A `conversation` has the replies and keys too."""
        journal = json.loads(self._ask(f"journal?conversation={conversation}"))
        if journal["dropped"]:
            raise ValueError("too many to list: use expect('command ...') or 'no command ...'")
        return list(journal["entries"])

    def commands(self) -> list[str]:
        """The same as text, such as 'gpo-on number=1'."""
        return [entry["decoded"] for entry in self.journal()]

    def check(self) -> None:
        """Fails if a host has made a mistake since the last check. pytest does this itself."""
        __tracebackhide__ = True
        self._ask("fixture/verdict", "")

    def close(self) -> None:
        """Stops the hosts that it started, does a last `check`, and closes the ports."""
        __tracebackhide__ = True
        self._close(judge=True)

    def _close(self, judge: bool) -> None:
        __tracebackhide__ = True
        if self not in open_displays:
            return
        try:
            self._stop_hosts()
            if judge:
                self.check()
                self._release()
        except _http.Failure as failure:
            failure.args = (f"{failure}\n{self._explain(failure, 'display')}",)
            raise
        except RuntimeError:
            if judge:
                raise
        finally:
            try:
                self._release()
            except (RuntimeError, ValueError):
                pass  # It would hide the failure that the test already has.

    def _release(self) -> None:
        if self in open_displays:
            open_displays.remove(self)
            if self._server:
                self._server.ask(close=self._device["id"])
            else:
                _http.ask(self._device["host"], self._device["http"], "fixture/end", "")

    def _stop_hosts(self) -> None:
        """The last one first, since a client may fail if its server goes."""
        __tracebackhide__ = True
        troubles = [self._hosts.pop()._stop() for _ in list(self._hosts)]
        if any(troubles):
            raise RuntimeError("; ".join(filter(None, troubles)))

    def _explain(self, failure: BaseException, test: str) -> str:
        """Saves a picture, and returns what the failure does not yet say."""
        folder = Path(os.getenv("LKEMU_PICTURES") or tempfile.gettempdir()).absolute()
        name = re.sub(r"[^\w-]+", "-", test, flags=re.ASCII)[-LONGEST_NAME:]
        picture = folder / f"lkemu-{name}-{uuid.uuid4().hex[:8]}.png"
        report = ""
        try:
            if not (isinstance(failure, _http.Failure) and failure.port == self._device["http"]):
                report = self._ask("fixture/report", "").decode()
            folder.mkdir(parents=True, exist_ok=True)
            picture.write_bytes(self.png())
        except (OSError, RuntimeError, ValueError) as trouble:
            return f"{report}No picture: {trouble}"
        return f"{report}Picture: {picture}"

    def _port(self, *names: str) -> Any:
        for name in names:
            if name in self._device:
                return self._device[name]
        raise ValueError("this display has no such port. An I²C host needs 'lkemu exec --dev'")

    def _ask(self, route: str, body: str | None = None) -> bytes:
        __tracebackhide__ = True
        if self not in open_displays:
            raise ValueError("this display is closed")
        return _http.ask(self._device["host"], self._device["http"], route, body)


def _not_awaitable(result: object) -> object:
    """An awaitable or a generator is true, whatever it would give."""
    __tracebackhide__ = True
    if inspect.iscoroutine(result):
        result.close()  # Or Python also warns that it was never awaited.
    if inspect.isawaitable(result) or inspect.isgenerator(result) or inspect.isasyncgen(result):
        raise TypeError("give wait_until a plain function, not an async one or a generator")
    return result


def _with_unit(flag: object) -> object:
    if isinstance(flag, Mapping) and flag.get("within") is not None:
        return {**flag, "within": duration(flag["within"])}
    return flag
