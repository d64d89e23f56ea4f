"""The fixtures `display` and `make_display`. Java starts only when a test first asks for one."""
from __future__ import annotations

import contextlib
import shlex
from collections.abc import Callable, Generator, Iterator
from typing import Any

import pytest

from lkemu._display import Display, open_displays

OWN_DISPLAYS = pytest.StashKey["list[Display]"]()
HAS_PASSED = pytest.StashKey[bool]()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("lkemu_flags", "lkemu's device flags, such as --model lk202-25")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "lkemu(**flags): flags for the test's display, such as model, allow and fail_on"
    )


@pytest.fixture
def display(request: pytest.FixtureRequest) -> Iterator[Display]:
    """A new emulated display, with the flags of the ini file and of the `lkemu` marks."""
    __tracebackhide__ = True
    with _for_test(request.node, _flags_of(request)) as opened:
        yield opened


@pytest.fixture
def make_display(request: pytest.FixtureRequest) -> Iterator[Callable[..., Display]]:
    """A function that opens another display, whose flags follow those of `display`."""
    __tracebackhide__ = True
    with contextlib.ExitStack() as opened:
        yield lambda *flags, **options: opened.enter_context(
            _for_test(request.node, [*flags, options], _flags_of(request))
        )


def _flags_of(request: pytest.FixtureRequest) -> list[object]:
    flags: list[object] = [*shlex.split(request.config.getini("lkemu_flags"))]
    for mark in reversed(list(request.node.iter_markers("lkemu"))):
        flags += [*mark.args, mark.kwargs]
    return flags


@contextlib.contextmanager
def _for_test(
    test: pytest.Item, flags: list[object], inherited: list[object] | None = None
) -> Iterator[Display]:
    __tracebackhide__ = True
    try:
        opened = Display(flags, inherited)
    except (RuntimeError, ValueError) as trouble:
        raise pytest.fail.Exception(str(trouble), pytrace=False) from None
    test.stash[OWN_DISPLAYS] = [*test.stash.get(OWN_DISPLAYS, []), opened]
    try:
        yield opened
    finally:
        # Judged once more, for what a host's own fixture sent as it closed.
        opened._close(judge=test.stash.get(HAS_PASSED, False))


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """Follows a test that has passed. From a fixture's teardown it could not fail that test."""
    __tracebackhide__ = True
    for each in item.stash.get(OWN_DISPLAYS, []):
        each._stop_hosts()
    for each in open_displays:
        each.check()
    item.stash[HAS_PASSED] = True


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Any, None]:
    report = (yield).get_result()
    if call.excinfo is None:
        return
    item.stash[HAS_PASSED] = False
    for each in open_displays:
        if report.failed and hasattr(report.longrepr, "addsection"):
            report.longrepr.addsection("lkemu", each._explain(call.excinfo.value, item.name))
        # A display that tests share must not fail the next one for the same mistake.
        if call.when == "call":
            with contextlib.suppress(AssertionError, RuntimeError):
                each.check()
