package dev.lkemu.conformance.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import dev.lkemu.conformance.hosts.Lcdproc;
import dev.lkemu.conformance.nodes.PlainUser.Run;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unmodified programs on {@code --dev /dev/ttyUSB0}. */
class SerialNodeIT {
  private static final String DEV = "--dev /dev/ttyUSB0";

  @TempDir Path folder;
  private PlainUser user;

  @BeforeEach
  void prepare() throws Exception {
    user = new PlainUser(folder);
  }

  @Test
  void pyserialFindsItAndHasModemLinesAndADrainThatWaits() throws Exception {
    String python = Needs.pythonWithSerial();
    Path host = user.copy(PlainUser.HOSTS.resolve("pyserial_host.py"));

    Run run = user.withBareJar().exec(DEV + " --strict", python, host.toString()).succeeded();

    assertThat(run.out())
        .contains("found /dev/ttyUSB0 0403:6001 lkemu", "pyserial  ")
        .contains(
            """
            first True True True
            lines True True True
            lines False True True
            waiting True
            drained 0
            type 09
            lines True True True
            """);
  }

  @Test
  void libserialportFindsIt() throws Exception {
    Needs.that(
        Files.exists(Path.of("/usr/include/libserialport.h")),
        "libserialport is not installed (Debian package libserialport-dev)");

    Run run = user.exec(DEV + " --strict", user.compile("list_ports", "-lserialport"));

    assertThat(run.succeeded().out()).contains("/dev/ttyUSB0 0403:6001", "libserialport  ");
  }

  @Test
  void jSerialCommLosesNothingAsItCloses() throws Exception {
    String name = WriteAndClose.class.getName().replace('.', '/') + ".class";
    Path library =
        user.copy(
            Path.of(SerialPort.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    Files.createDirectories(folder.resolve(name).getParent());
    Files.copy(Path.of("target/test-classes", name), folder.resolve(name));

    user.exec(
            DEV + " --strict --fail-on output-flushed --record lines.scn",
            Lkemu.JAVA,
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + user.temporary(),
            "-cp",
            library + ":.",
            WriteAndClose.class.getName())
        .succeeded();

    assertThat(folder.resolve("lines.scn"))
        .content()
        .containsSubsequence(
            IntStream.range(0, WriteAndClose.TIMES).mapToObj(i -> "line " + i + ".").toList());
  }

  @Test
  void lcddOpensItsUsualPort() throws Exception {
    String lcdd = Needs.program("LCDd", "lcdproc");
    Path example = Lkemu.ROOT.resolve("examples/lcdproc");
    user.copy(example.resolve("menu.scn"));
    user.write(
        "LCDd.conf",
        Files.readString(example.resolve("LCDd.conf"))
            .replace("@DRIVERS@", Lcdproc.driverFolder().toString())
            .replace("Device=lcd", "Device=/dev/ttyUSB0"));
    String port = Integer.toString(Lcdproc.freePort());

    Run run =
        user.exec(DEV + " --strict --script menu.scn", lcdd, "-f", "-c", "LCDd.conf", "-p", port);

    assertThat(run.succeeded().out()).contains("LCDproc Menu");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "last"})
  void aCustomDivisorTakesThePlaceOf38400(String when) throws Exception {
    Run run =
        user.exec("--dev ttyUSB0 --strict --baud 28800", user.compile("custom_divisor"), when);

    assertThat(run.succeeded().out()).contains("custom plain");
  }

  /** The second host follows the note's cure. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFlushLosesNothingAndIsNotedUnlessADrainCameFirst(boolean drains) throws Exception {
    String host =
        """
        import serial, sys
        port = serial.Serial("ttyUSB0", 19200)
        port.write(b"\\xfeH" * (200 if sys.argv[1] == "true" else 6000) + b"the end")
        if sys.argv[1] == "true":
            port.flush()
        port.reset_output_buffer()
        """;

    Run run =
        user.exec("--dev ttyUSB0 --strict", Needs.pythonWithSerial(), "-c", host, "" + drains);

    assertThat(run.succeeded().out()).contains("the end");
    assertThat(run.err().contains("output-flushed")).isNotEqualTo(drains);
  }

  @Test
  void parityIsKeptAndIsAMistake() throws Exception {
    String host = "stty -F $0 19200 raw -echo cs7 parenb && stty -F $0 -a && printf AC >$0";

    Run run = user.exec(DEV + " --strict", "sh", "-c", host, "/dev/ttyUSB0");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("\nparenb -parodd -cmspar cs7");
    assertThat(run.err()).contains("framing", "7E1");
  }

  @Test
  void aHostThatSetsOnlyTheRateIsToldOfTheTerminalsMode() throws Exception {
    Run run = user.exec(DEV, "sh", "-c", "stty -F $0 19200 && echo Hello >$0", "/dev/ttyUSB0");

    assertThat(run.succeeded().err()).contains("terminal-mode");
  }

  @Test
  void bytesKeepTheRateThatTheyWereWrittenAt() throws Exception {
    String host =
        """
        stty -F $0 19200 raw -echo
        printf right >$0
        stty -F $0 9600
        printf wrong >$0
        stty -F $0 19200
        """;
    String node = "/dev/serial/by-id/usb-Matrix_Orbital-if00-port0";

    Run run = user.exec("--strict --clock fast --dev " + node, "sh", "-c", host, node);

    assertThat(run.out()).contains("right").doesNotContain("wrong");
    assertThat(run.err()).contains("baud-mismatch");
  }

  @Test
  void aDrainHoldsUpNoOtherCall() throws Exception {
    String host =
        """
        import os, serial, threading
        port = serial.Serial("/dev/ttyUSB0", 19200)
        port.write(b"x" * 4000)
        drain = threading.Thread(target=port.flush)
        drain.start()
        while port.out_waiting > 3900:
            os.stat("/dev/ttyUSB0")
        print("still draining:", drain.is_alive(), flush=True)
        os._exit(0)
        """;

    Run run = user.exec(DEV, Needs.pythonWithSerial(), "-c", host);

    assertThat(run.succeeded().out()).contains("still draining: True");
  }
}
