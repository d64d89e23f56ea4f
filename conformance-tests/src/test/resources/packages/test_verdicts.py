"""PackagesIT runs these, and holds each to the outcome that its name begins with."""
import os
import signal
import socket
import subprocess
import threading

import pytest
import serial

import lkemu


def shell(script):
    return ["sh", "-c", script]


def children(command):
    found = subprocess.run(["pgrep", "-P", str(os.getpid()), "-f", command], capture_output=True)
    return [int(pid) for pid in found.stdout.split()]


def test_passes_with_no_java():
    assert children("lkemu.jar") == []


@pytest.mark.lkemu(model="lk202-25", fail_on=["last-cell-scroll"])
def test_passes_a_menu(display):
    with serial.Serial(display.port, 19200, timeout=30) as port:
        port.write(b"\xfeXMenu")
        display.expect('row 1 "Menu"', within=30)
        display.press("A", "B")
        assert port.read(2) == b"AB"
        display.expect('no text "Error"', during=0.05)
    assert display.rows() == ["Menu", ""]
    assert display.commands() == ["clear-screen", 'text "Menu"']
    assert "key-down" in [entry["name"] for entry in display.journal(conversation=True)]
    assert display.dots().startswith("#...#")  # The top of an M.
    assert display.png().startswith(b"\x89PNG")


@pytest.mark.lkemu(model="lk202-25", allow=["unknown-command"])
class TestMarks:
    @pytest.mark.lkemu("--baud", "9600", model="lcd0821", override=False)
    def test_passes_with_the_nearest_mark(self, display):
        display.run("send FE 88")
        assert display.state()["model"] == "lcd0821"
        assert display.state()["baud"] == pytest.approx(9600, rel=0.01)


def test_passes_with_several_displays(display, make_display):
    other = make_display(bus="i2c", i2c_address=0x2E)
    other.run('i2c write 2E "I2C"')
    with socket.create_connection(display.tcp) as line:
        line.sendall(b"\xfeB\x5a\xfeXTCP")
        display.wait_until(lambda: display.rows()[0] == "TCP", within=30)
    display.advance("91min")
    display.expect("state backlight false")
    other.expect('row 1 "I2C"')


@pytest.mark.lkemu("--model", "lk202-25", "--pty", "link", baud=9600, eeprom="saved.eeprom")
def test_passes_with_the_marks_flags_on_other_displays(display, make_display):
    same, other = make_display(), make_display(model="lcd0821")
    assert [same.state()["model"], other.state()["model"]] == ["lk202-25", "lcd0821"]
    assert other.state()["baud"] == pytest.approx(9600, rel=0.01)
    assert len({os.path.realpath(each.port) for each in (display, same, other)}) == 3


def test_passes_by_refusing_what_cannot_be_waited_for(display):
    async def never():
        return False

    with pytest.raises(TypeError, match="plain function"):
        display.wait_until(never)
    with pytest.raises(TypeError, match="plain function"):
        display.wait_until(lambda: (row == "x" for row in display.rows()))
    with pytest.raises(AssertionError, match="within 20ms"):
        display.wait_until(lambda: False, "20ms")
    for time in (float("nan"), float("inf"), -1, True, "20", "soon", {"within": 1}):
        with pytest.raises(ValueError, match="a time is"):
            display.wait_until(lambda: False, time)
        with pytest.raises(ValueError, match="a time is"):
            display.expect("gpo 1 off", during=time)


def test_passes_by_refusing_wrong_flags():
    with pytest.raises(ValueError, match="always strict.*allow="):
        lkemu.open_display(strict=False)
    with pytest.raises(ValueError, match="'lk202-25' needs a keyword.*model="):
        lkemu.open_display("lk202-25")
    with pytest.raises(ValueError, match="did you mean fail_on"):
        lkemu.open_display(fail_no=[])
    with pytest.raises(ValueError, match="did you mean --model"):
        lkemu.open_display("--modle", "lk202-25")


def test_passes_with_a_step_in_pythons_words(display):
    with open(display.port, "wb") as port:
        port.write(b"\xfeG")
    with pytest.raises(AssertionError, match=r'with display.run\("cut off"\)\.'):
        display.check()
    display.run("cut off")


def test_passes_with_hosts(display, tmp_path):
    (tmp_path / "text").write_text("Hi")
    writes = shell('printf "$(cat text)$MORE" > {pty}')
    assert display.start(writes, cwd=tmp_path, env={"MORE": "!"}).wait(30) == 0
    display.start(shell("exec sleep 600"))
    display.expect('row 1 "Hi!"')


def test_passes_but_leaves_a_writer(display):
    port = os.open(display.port, os.O_WRONLY | os.O_NOCTTY)

    def write():
        with pytest.raises(OSError):
            while not threading.Event().wait(0.01):
                os.write(port, b"\xfeHlate")

    threading.Thread(target=write, daemon=True).start()


def test_passes_out_of_that_writers_reach(display):
    display.expect('no text "late"', during=0.1)


def test_fails_on_an_expectation(display):
    display.run('send "Hi"')
    display.expect('row 1 "Ho"', within=0.01)


def test_fails_on_its_own_assertion(display):
    display.run('send "Hi"')
    assert display.rows()[0] == "Ho"


def test_fails_on_a_mistake_after_the_last_expectation(display):
    display.expect("no diagnostics")
    with open(display.port, "wb") as port:
        port.write(b"\xfe\x47\x00\x00")


def test_fails_on_a_mistake_before_a_reset(display):
    display.run("send FE 88 FE 9B", "reset")


@pytest.mark.lkemu(fail_on="last-cell-scroll")
def test_fails_on_a_note(display):
    display.run('send "top" FE 47 14 04 "!"')


@pytest.mark.lkemu(fail_on="last-cell-scroll")
def test_fails_on_a_note_of_another_display(make_display):
    make_display().run('send "top" FE 47 14 04 "!"')


def test_fails_on_another_display(display, make_display):
    make_display(model="lcd0821").run("send FE 47")


def test_fails_during_a_time_after_a_comment(display):
    display.run('send "Hi"')
    threading.Timer(0.5, display.run, ['send "Error"']).start()
    display.expect('no text "Error" # so far', during=60)


@pytest.fixture
def farewell(display):
    yield
    display.run("send FE 88")


def test_fails_as_its_fixture_closes(farewell):
    pass


def test_fails_with_its_host(display):
    assert display.start(shell("printf Hi > {pty}; exit 3")).wait("30s") == 3


def test_fails_as_its_host_is_stopped(display):
    display.start(shell("trap 'kill -SEGV $$' TERM; printf Hi > {pty}; while :; do sleep 1; done"))
    display.expect('row 1 "Hi"', within=30)


def test_fails_on_a_silent_host(display):
    display.start(["true"])


def test_fails_on_a_missing_host(display):
    display.start(["./no-such-host"])


def test_fails_if_a_host_cannot_be_judged(display):
    display.start(shell("printf Hi > {pty}")).wait(30)
    [supervisor] = children("fixture-host")
    os.kill(supervisor, signal.SIGKILL)


@pytest.mark.lkemu(modle="lk202-25")
def test_fails_on_a_misspelt_flag(display):
    pass


class TestSharing:
    @pytest.fixture(scope="class")
    def display(self):
        with lkemu.open_display(model="lk202-25") as shared:
            yield shared

    def test_fails_on_a_shared_display(self, display):
        display.run('send FE 58 "Kept" FE 88')

    def test_fails_there_before_its_verdict(self, display):
        display.run("send FE 88", 'expect row 1 "Lost"')

    def test_passes_on_what_they_left(self, display):
        assert display.rows() == ["Kept", ""]


def test_fails_if_lkemu_dies(display):
    [server] = children("lkemu.jar fixture$")
    os.kill(server, signal.SIGKILL)
    os.waitid(os.P_PID, server, os.WEXITED | os.WNOWAIT)


def test_passes_with_a_new_lkemu(display):
    display.expect("state powered true")
