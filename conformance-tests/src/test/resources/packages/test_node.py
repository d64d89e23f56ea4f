"""PackagesIT runs these under `lkemu exec --dev /dev/i2c-1 --model lk202-25`."""
import pytest
from smbus2 import SMBus


@pytest.mark.lkemu(model="lk202-25")
def test_passes_on_the_node(display):
    assert display.port == "/dev/i2c-1"
    with SMBus(1) as bus:
        bus.write_byte(0x28, ord("A"))
    assert display.rows()[0] == "A"


def test_fails_on_the_node(display):
    display.run("i2c write 28 FE 88")


@pytest.mark.lkemu(allow=["unknown-command"])
def test_passes_with_its_own_codes(display):
    assert display.rows()[0] == ""
    display.run("i2c write 28 FE 88")


@pytest.mark.lkemu(fail_on="i2c-no-answer")
def test_passes_with_a_cure_that_names_execs_flag(display):
    with SMBus(1) as bus, pytest.raises(OSError):
        bus.write_byte(0x2E, ord("A"))
    with pytest.raises(AssertionError, match="'lkemu exec --i2c-address 2E'"):
        display.check()


def test_fails_on_a_silent_host(display):
    display.start(["true"])


@pytest.mark.lkemu(model="lcd0821")
def test_fails_for_another_model(display):
    pass


def test_passes_with_a_host_and_another_display(display, make_display):
    display.start(["i2cset", "-y", "1", "0x28", "0x42"])
    display.expect('row 1 "B"', within=30)
    assert make_display(model="lcd0821").state()["model"] == "lcd0821"
