"""Builds the wheel: for pip as a PEP 517 backend, and for Maven as a script.

The usual backends cannot take files from above their folder, and would have to be fetched by every
build. A wheel is only a zip file with a list of its contents.
"""
from __future__ import annotations

import base64
import hashlib
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parents[2]
TAG = "py3-none-any"
METADATA = """\
Metadata-Version: 2.1
Name: lkemu
Version: {version}
Summary: An emulator of Matrix Orbital character displays, with a pytest plug-in
Requires-Python: >=3.9
Requires-External: Java (>=17)
Classifier: Framework :: Pytest
Classifier: Typing :: Typed
"""
ENTRY_POINTS = """\
[console_scripts]
lkemu = lkemu.__main__:main

[pytest11]
lkemu = lkemu.pytest_plugin
"""


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    maven = shutil.which("mvn")
    if not maven:
        sys.exit("lkemu: Maven was not found. To install from source, install Maven and a JDK.")
    build = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "emulator-cli", "-am"]
    if subprocess.run([*build, "package"], cwd=CHECKOUT).returncode:
        sys.exit("lkemu: the build failed; Maven's messages say why. It needs JDK 17 or later.")
    return pack(Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sys.exit("lkemu: the source is the whole checkout, so there is no sdist. Build a wheel.")


def pack(folder: Path) -> str:
    """Packs the jar that has been built, and returns the wheel's name."""
    maven_version = ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version", "")
    version = maven_version.replace("-SNAPSHOT", ".dev0")
    info = f"lkemu-{version}.dist-info"
    sources = [*sorted(HERE.glob("lkemu/*.py")), HERE / "lkemu/py.typed"]
    files = {f"lkemu/{source.name}": source.read_bytes() for source in sources}
    files["lkemu/bin/lkemu"] = (CHECKOUT / "lkemu").read_bytes()
    files["lkemu/lib/lkemu.jar"] = (CHECKOUT / "emulator-cli/target/lkemu.jar").read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {TAG}\n".encode()
    files[f"{info}/entry_points.txt"] = ENTRY_POINTS.encode()
    record = [f"{path},sha256={digest(data)},{len(data)}\n" for path, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    name = f"lkemu-{version}-{TAG}.whl"
    with zipfile.ZipFile(folder / name, "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if "/bin/" in path else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    pack(Path(sys.argv[1]))
