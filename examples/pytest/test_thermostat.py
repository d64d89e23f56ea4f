import pytest
import serial

from lkemu import Display
from thermostat import Thermostat


def test_greets(display: Display) -> None:
    with Thermostat(display.port):
        display.expect('screen "Thermostat" "" "" ""')


def test_key_a_raises_the_target(display: Display) -> None:
    with Thermostat(display.port) as thermostat:
        display.press("A")
        thermostat.read_key()
        display.expect('row 3 "Set 21°C"')


def test_heats_a_cold_room(display: Display) -> None:
    """The host sleeps while the sensor converts. With no sleep it would read 85 °C."""
    display.run("sensor ds18b20 28010203040506 12.5")
    with Thermostat(display.port) as thermostat:
        thermostat.regulate()
        display.expect('row 2 "Now 12.5°C"')
        display.expect("gpo 1 on")


def test_never_heats_a_warm_room(display: Display) -> None:
    with Thermostat(display.port) as thermostat:
        thermostat.regulate()
        display.run('expect row 2 "Now 21.5°C"', "expect no command gpo-on")
        assert display.commands()[-1] == "gpo-off number=1"


def test_the_backlight_goes_off_after_ten_minutes(display: Display) -> None:
    with Thermostat(display.port):
        display.expect("command backlight-on minutes=10")
        display.advance("9min")
        assert display.state()["backlight"]
        display.advance("2min")
        assert not display.state()["backlight"]


@pytest.mark.xfail(raises=AssertionError, strict=True, reason="a diagnostic fails its test")
@pytest.mark.parametrize("mistake", [b"\xfe\x47\x00\x00", b"\xfe\x42"], ids=["row 0", "cut"])
def test_a_wrong_host(display: Display, mistake: bytes) -> None:
    with serial.serial_for_url(display.port, 19200) as port:
        port.write(mistake)
