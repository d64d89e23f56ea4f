"""Gives each pytest test a `display`: an emulated Matrix Orbital module, as good as new.

Copy this file beside your tests. It needs pytest, and lkemu in the PATH or named in LKEMU.
"""
from __future__ import annotations

import http.client
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import pytest

# lkemu runs this as its host, and ends when it does: when the pipe from pytest closes.
LIFELINE = """
import json, os, sys
print(json.dumps({k: v for k, v in os.environ.items() if k.startswith("LKEMU_")}), flush=True)
sys.stdin.read()
"""
VERDICT = ("finish", "expect no diagnostics")
EXPECTATION_FAILED = 417
PATIENCE_SECONDS = 120


class Display:
    """`port` is the serial port for the program under test: give it to serial.serial_for_url."""

    def __init__(self, ports: dict[str, str]) -> None:
        host = ports["LKEMU_HOST"]
        name = f"[{host}]" if ":" in host else host
        self.port = ports.get("LKEMU_PTY") or f"rfc2217://{name}:{ports.get('LKEMU_RFC2217')}"
        self.due_a_verdict = False
        self._http = (host, int(ports["LKEMU_HTTP"]))

    def run(self, *steps: str) -> None:
        """Runs scenario steps, such as 'press A'. A failed expectation fails the test."""
        __tracebackhide__ = True
        self._ask("POST", "/api/script", "\n".join(steps))

    def expect(self, expectation: str, within: str = "5s") -> None:
        """Waits until an expectation holds, such as 'gpo 1 on'."""
        __tracebackhide__ = True
        self.run(f"expect {expectation} within {within}")

    def state(self) -> dict[str, Any]:
        return dict(json.loads(self._ask("GET", "/api/state")))

    def commands(self) -> list[str]:
        """The test's commands, oldest first, such as 'gpo-on number=1'."""
        journal = json.loads(self._ask("GET", "/api/journal"))
        if journal["dropped"]:
            raise ValueError("too many to list: use expect('command ...') or 'no command ...'")
        return [entry["decoded"] for entry in journal["entries"]]

    def _ask(self, method: str, route: str, body: str = "") -> str:
        __tracebackhide__ = True
        # Not urllib, which would send this through a proxy if the environment names one.
        connection = http.client.HTTPConnection(*self._http, timeout=PATIENCE_SECONDS)
        try:
            connection.request(method, route, body.encode())
            answer = connection.getresponse()
            text = answer.read().decode()
        finally:
            connection.close()
        if answer.status == EXPECTATION_FAILED:
            raise AssertionError(text)
        if answer.status != http.client.OK:
            raise ValueError(text)
        return text


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("lkemu_flags", "lkemu's device flags, such as --model lk202-25")


@pytest.fixture(scope="session")
def lkemu(pytestconfig: pytest.Config) -> Iterator[Display]:
    """One process for the whole run, or under pytest-xdist for each worker."""
    command = [os.environ.get("LKEMU", "lkemu"), "exec", "--clock", "fast"]
    command += shlex.split(pytestconfig.getini("lkemu_flags"))
    command += ["--", sys.executable, "-c", LIFELINE]
    try:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    except OSError as trouble:
        pytest.fail(f"{trouble}: put lkemu in the PATH, or its path in LKEMU", pytrace=False)
    try:
        ports = process.stdout.readline() if process.stdout else b""
        if not ports:
            pytest.fail("lkemu did not start: its stderr says why", pytrace=False)
        yield Display(json.loads(ports))
    finally:
        process.terminate()
        process.communicate(timeout=PATIENCE_SECONDS)


@pytest.fixture
def display(lkemu: Display) -> Iterator[Display]:
    """To accept a diagnostic that a test has caused, end it with run('forget diagnostics')."""
    lkemu.run("reset")
    lkemu.due_a_verdict = True
    yield lkemu
    # For what a host's own fixture sent as it closed.
    if lkemu.due_a_verdict:
        lkemu.run(*VERDICT)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item, call: pytest.CallInfo[None]) -> Iterator[None]:
    """A test that has failed is not failed again as it is torn down."""
    used = getattr(item, "funcargs", {}).get("display")
    if isinstance(used, Display) and call.excinfo:
        used.due_a_verdict = False
    yield


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """Follows a test that has passed. From a fixture's teardown it could not fail that test."""
    __tracebackhide__ = True
    used = getattr(item, "funcargs", {}).get("display")
    if isinstance(used, Display):
        used.run(*VERDICT)
