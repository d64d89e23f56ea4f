package dev.lkemu.conformance.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.nodes.PlainUser.Run;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unmodified programs on {@code --dev /dev/i2c-1}. */
@Isolated // A host's pauses count, so nothing else may add to them.
class I2cNodeIT {
  private static final String DEV = "--dev /dev/i2c-1";

  @TempDir Path folder;
  private PlainUser user;

  @BeforeEach
  void prepare() throws Exception {
    user = new PlainUser(folder);
  }

  @Test
  void i2cToolsFindTheDisplayAndDriveItAndTheRecordingReplays() throws Exception {
    Path tools = Path.of(Needs.program("i2cdetect", "i2c-tools")).getParent();
    String script =
        """
        PATH=$0:$PATH
        set -e
        test "$(id -u)" != 0
        i2cdetect -l
        i2cdetect -y 1
        i2cset -y 1 0x28 0xFE 0x58
        i2cset -y 1 0x28 0x49 0x32 0x43 i
        i2cset -y 1 0x28 0xFE 0x00A0 w
        echo type $(i2ctransfer -y 1 w2@0x28 0xFE 0x37 r1)
        ! i2ctransfer -y 1 w1@0x29 0
        """;

    Run run =
        user.withBareJar()
            .exec(DEV + " --strict --record tools.scn", "sh", "-c", script, tools.toString())
            .succeeded();

    assertThat(run.out())
        .containsPattern("i2c-1\\s+i2c\\s+lkemu\\s+I2C adapter")
        .contains("20: -- -- -- -- -- -- -- -- 28 -- --", "type 0x09", "I2C     ");
    assertThat(run.err())
        .contains("No such device or address", "i2c-unpaced")
        .doesNotContain("i2c-no-answer");
    assertThat(folder.resolve("tools.scn")).content().contains("expect reply 09");
    Scenario.run(folder.resolve("tools.scn"));
    assertThat(user.temporary()).isEmptyDirectory();
  }

  /** It sleeps as the manual asks, and its test is strict. ExamplesIT has the real clock. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "virtual"})
  void theSmbus2MenuReadsKeys(String clock) throws Exception {
    Path example = Lkemu.ROOT.resolve("examples/python-i2c-menu");
    String python = Needs.pythonWith("smbus2");
    user.copy(example.resolve("menu.scn"));
    user.copy(example.resolve("menu.py"));

    Run run = user.exec(DEV + " --strict --script menu.scn --clock " + clock, python, "menu.py");

    assertThat(run.succeeded().out()).contains(">Heater  on");
  }

  /** Each of its transactions ends one command and opens the next. */
  @Test
  void aHostThatIsStillWritingWhenTheScriptEndsIsNotBlamed() throws Exception {
    user.write("seen.scn", "expect text \"Busy\" within 20s\n");
    String host =
        """
        import smbus2, time
        bus = smbus2.SMBus(1)
        bus.write_byte(0x28, 0xFE)
        while True:
            time.sleep(0.05)
            bus.write_i2c_block_data(0x28, 0x48, list(b"Busy\\xfe"))
        """;

    user.exec(
            DEV + " --strict --script seen.scn --record run.scn",
            Needs.pythonWith("smbus2"),
            "-c",
            host)
        .succeeded();

    Scenario.run(Files.readString(folder.resolve("run.scn")) + "finish\nexpect no diagnostics");
  }

  @Test
  void aDescriptorThatIsPassedOverASocketGetsAWarningWhoseCureWorks() throws Exception {
    String host =
        """
        import os, smbus2, socket, sys
        ours, theirs = socket.socketpair()
        socket.send_fds(ours, [b"."], [0])
        socket.recv_fds(theirs, 1, 1)
        print("nothing yet", file=sys.stderr, flush=True)
        socket.send_fds(ours, [b"."], [0, os.open("i2c-1", os.O_RDWR)])
        bus = smbus2.SMBus()
        bus.fd = socket.recv_fds(theirs, 1, 2)[1][1]
        bus.i2c_rdwr(smbus2.i2c_msg.write(0x28, b"Passed"))
        """;

    Run run = user.exec("--dev i2c-1", Needs.pythonWith("smbus2"), "-c", host).succeeded();

    assertThat(run.err())
        .containsSubsequence("nothing yet", "has moved the adapter", "over a socket", "I2C_RDWR");
    assertThat(run.out()).contains("Passed");
  }

  @ParameterizedTest
  @CsvSource({"'', never called the display's address", "--i2c-address 2E, │Hi"})
  void aHostThatCallsAnotherAddressIsToldOfBoth(String flag, String expected) throws Exception {
    String host = "import smbus2; smbus2.SMBus('i2c-1').write_byte_data(0x2E, *b'Hi')";

    Run run = user.exec(("--dev i2c-1 " + flag).strip(), Needs.pythonWith("smbus2"), "-c", host);

    assertThat(run.out() + run.err()).contains(expected).doesNotContain("{pty}");
    assertThat(run.err().contains("use --i2c-address 2E")).isEqualTo(flag.isEmpty());
  }

  @Test
  void aSlowWarmUpLogsNothing() throws Exception {
    List<String> command = new ArrayList<>(user.lkemu(DEV, "true"));
    command.add(1, "-Xint");
    String stall = PlainUser.HOSTS.resolve("stall_warm_up.py").toString();
    command.addAll(0, List.of(Needs.pythonWith("smbus2"), stall));

    Run run = user.run(command).succeeded();

    assertThat(run.err()).contains("no-input", "opens /dev/i2c-1").hasLineCount(1);
  }

  @Test
  void aCallThatWaitsForAStoppedLkemuIsNoPauseOfTheHosts() throws Exception {
    String host =
        """
        import os, signal, smbus2, threading, time
        bus = smbus2.SMBus(1)
        status = os.open(f"/proc/{os.getppid()}/stat", os.O_RDONLY)
        stopped = threading.Event()
        def resume():
            stopped.wait()
            time.sleep(1.3)
            os.kill(os.getppid(), signal.SIGCONT)
        threading.Thread(target=resume).start()
        bus.write_byte(0x28, 0xFE)
        os.kill(os.getppid(), signal.SIGSTOP)
        # The stop begins only when lkemu is next given a processor.
        while b") T " not in os.pread(status, 100, 0):
            time.sleep(0.001)
        stopped.set()
        bus.write_byte(0x28, 0x58)
        """;

    Run run = user.exec(DEV + " --strict", Needs.pythonWith("smbus2"), "-c", host).succeeded();

    assertThat(run.err()).contains("unchecked", "held up").doesNotContain("incomplete-command");
  }

  @Test
  void aStaticProgramWithNoEnvironmentFindsI2cDevAsDocumented() throws Exception {
    String host = user.compile("i2c_dev", "-static");

    Run run = user.exec(DEV + " --clock virtual", "env", "-i", host).succeeded();

    assertThat(run.out()).containsPattern("(?s)Static C, vectors, d.*up {18}.*fork {16}");
    assertThat(run.err())
        .contains("i2c-too-fast", "i2c_dev has moved the adapter", "Raise its ulimit -n");
  }

  @Test
  void aHostThatIsSignalledStoppedOrKilledInMidCallUpsetsNothing() throws Exception {
    Run run = user.exec(DEV + " --record unruly.scn", user.compile("unruly")).succeeded();

    assertThat(run.out()).contains("Still here");
    assertThat(folder.resolve("unruly.scn"))
        .content()
        .satisfies(text -> assertThat(text.split("i2c put FE 57 01", -1)).hasSize(201));
  }
}
