"""PackagesIT runs this on a system that seems to have no PTYs."""
import pytest
import serial


def test_passes_over_the_network(display):
    with pytest.warns(UserWarning, match="no PTY"):
        url = display.port
    with serial.serial_for_url(url, 19200) as port:
        port.write(b"Hi")
        display.expect('row 1 "Hi"', within=30)
