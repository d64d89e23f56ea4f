"""Follows pages of the manual as a reader would, and checks what their commands print.

Usage: follow_manual.py PAGE...

Each page gets an empty folder. The first line of a fenced block says what is done with it:

    ```python file=NAME    It is saved under that name.
    ```sh background=NAME  It runs until the page ends. The page goes on once that file exists,
                           or at once if none is named.
    ```console             Each line after "$ " runs, and must print the lines below it, in which
                           "..." stands for anything.
"""
from __future__ import annotations

import re
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

BLOCK = re.compile(r"^```(\w+) ?(\w*)=?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
CHECKOUT = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 120


def follow(page: Path) -> int:
    """Returns how many commands were checked."""
    checked = 0
    with ExitStack() as at_end:
        folder = Path(at_end.enter_context(tempfile.TemporaryDirectory()))
        (folder / "lkemu").symlink_to(CHECKOUT / "lkemu")
        for language, use, name, text in BLOCK.findall(page.read_text(encoding="utf-8")):
            if use == "file":
                (folder / name).write_text(text, encoding="utf-8")
            elif use == "background":
                process = subprocess.Popen(
                    ["sh", "-c", "exec " + text], cwd=folder, stdin=subprocess.DEVNULL)
                at_end.callback(stop, process)
                await_file(folder / name, process)
            elif language == "console":
                checked += check_session(text, folder)
    return checked


def check_session(session: str, folder: Path) -> int:
    commands = COMMAND.findall(session)
    status = 0
    for command, shown in commands:
        result = subprocess.run(
            ["sh", "-c", f"(exit {status}); {command}"], cwd=folder, timeout=PATIENCE_SECONDS,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            encoding="utf-8")
        status = result.returncode
        pattern = ".*".join(re.escape(part) for part in re.split(r"\.\.\.\n?", shown))
        if not re.fullmatch(pattern, result.stdout, re.DOTALL) or (status and not shown):
            sys.exit(
                f"$ {command}\nThe manual shows:\n{shown}"
                f"It ended with {status}, and printed:\n{result.stdout}")
    return len(commands)


def await_file(file: Path, maker: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not file.exists():
        if maker.poll() is not None or time.monotonic() > deadline:
            sys.exit(f"{maker.args!r} did not make {file.name}")
        time.sleep(0.05)


def stop(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is not None:
        sys.exit(f"{process.args!r} ended by itself, with {process.returncode}")
    process.terminate()
    process.wait(PATIENCE_SECONDS)


if __name__ == "__main__":
    for each in sys.argv[1:]:
        count = follow(Path(each))
        if not count:
            sys.exit(f"{each} has no command to check")
        print(f"{each}: {count} commands print what it shows")
