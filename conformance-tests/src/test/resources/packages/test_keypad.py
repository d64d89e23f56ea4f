"""Two right hosts that only the real clock is fair to. .ci/packages runs them with the wheel."""
import sys

POLLS = r"""
import serial, sys, time
port = serial.Serial(sys.argv[1], 19200, timeout=30)
port.write(b"\xfeO\xfeXKeys\xfeG\x01\x02")
while True:
    time.sleep(0.05)
    port.write(b"\xfe&")
    key = port.read()[0] & 0x7F
    if key:
        port.write(bytes([key]))
"""

TIMES = r"""
import serial, sys, time
port = serial.Serial(sys.argv[1], 19200)
port.write(b"\xfe~\x01\xfeXReady")  # Key down and key up.
while port.read():
    down = time.monotonic()
    port.read()
    port.write(b"\xfeXLong" if time.monotonic() - down > 1 else b"\xfeXShort")
"""


def test_a_host_that_polls_twelve_keys(display):
    display.start([sys.executable, "-c", POLLS, "{pty}"])
    display.expect('row 1 "Keys"')
    display.press(*"ABCDEFGHIJKL")
    display.expect('row 2 "ABCDEFGHIJKL"')


def test_a_host_that_times_a_long_press(display):
    display.start([sys.executable, "-c", TIMES, "{pty}"])
    display.expect('row 1 "Ready"')
    display.press("A", during=2)
    display.expect('row 1 "Long"')
    display.press("A")
    display.expect('row 1 "Short"')
