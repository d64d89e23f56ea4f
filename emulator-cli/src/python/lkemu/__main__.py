"""The command `lkemu`."""
from __future__ import annotations

import os
import signal
import sys

HOME = os.path.dirname(os.path.abspath(__file__))


def launcher() -> list[str]:
    """What starts lkemu. Windows has no shell that would pass each argument on unchanged."""
    if sys.platform == "win32":
        java = os.path.join(os.environ["JAVA_HOME"], "bin", "") if os.getenv("JAVA_HOME") else ""
        return [java + "java", "-jar", os.path.join(HOME, "lib", "lkemu.jar")]
    return ["/bin/sh", os.path.join(HOME, "bin", "lkemu")]


def main() -> None:
    command = [*launcher(), *sys.argv[1:]]
    if sys.platform == "win32":
        import subprocess
        signal.signal(signal.SIGINT, lambda *_: None)  # Java gets it too, and must tidy up.
        try:
            sys.exit(subprocess.call(command))
        except FileNotFoundError:
            sys.exit("lkemu: Java was not found. Install Java 17 or later, or set JAVA_HOME.")
    # A host must not inherit what Python does as it starts: it ignores these, and may set LC_CTYPE.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    try:
        with open("/proc/self/environ", "rb") as given:
            if b"\0LC_CTYPE=" not in b"\0" + given.read():
                os.unsetenv("LC_CTYPE")
    except OSError:
        pass
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
