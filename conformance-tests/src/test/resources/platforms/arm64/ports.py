"""Under `lkemu exec`, draws and reads on every port in turn, and then lets LCDd do so."""
import http.client
import os
import subprocess
from pathlib import Path

import serial

PATIENCE_SECONDS = 120
LCDPROC = Path(__file__).with_name("lcdproc")
PORTS = {
    "PTY": os.environ["LKEMU_PTY"],
    "TCP": f"socket://127.0.0.1:{os.environ['LKEMU_TCP']}",
    "RFC 2217": f"rfc2217://127.0.0.1:{os.environ['LKEMU_RFC2217']}?timeout={PATIENCE_SECONDS}",
}


def ask(method: str, route: str, body: str = "") -> bytes:
    api = http.client.HTTPConnection("127.0.0.1", int(os.environ["LKEMU_HTTP"]), PATIENCE_SECONDS)
    api.request(method, f"/api/{route}", body)
    answer = api.getresponse()
    content = answer.read()
    assert answer.status == http.client.OK, content.decode()
    return content


for name, url in PORTS.items():
    with serial.serial_for_url(url, 19200, timeout=PATIENCE_SECONDS) as port:
        port.write(b"\xfeX" + name.encode() + b"\xfe7")
        assert port.read() == b"\x09"
        ask("POST", "script", f'expect row 1 "{name}"\npress C')
        assert port.read() == b"C"
    print(name, "works")

assert ask("GET", "screen.png").startswith(b"\x89PNG")
print("PNG works")

settings = (LCDPROC / "LCDd.conf").read_text()
Path("LCDd.conf").write_text(settings.replace("@DRIVERS@", "/usr/lib/aarch64-linux-gnu/lcdproc"))
with subprocess.Popen(["LCDd", "-f", "-c", "LCDd.conf"]) as lcdd:
    try:
        ask("POST", "script", (LCDPROC / "menu.scn").read_text())
    finally:
        lcdd.terminate()
print("LCDd works")
