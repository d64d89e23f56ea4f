package dev.lkemu.conformance.ports;

import static dev.lkemu.conformance.ports.PortHosts.hex;
import static dev.lkemu.conformance.ports.PortHosts.hostSleeps;
import static dev.lkemu.conformance.ports.PortHosts.start;
import static dev.lkemu.conformance.ports.PortHosts.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fazecast.jSerialComm.SerialPort;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The mistakes that a raw PTY hides, and what one host may leave behind for the next. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TerminalTest {
  private static final String OPEN =
      "import os, serial, sys, termios, time, tty\nfd = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)\n";

  @TempDir Path folder;

  @BeforeEach
  void needsPtys() {
    Needs.pty();
  }

  @Test
  void aCookedTerminalSpoilsColumnTenAndSaysSo() throws Exception {
    try (LiveDevice live = cooked()) {
      Files.write(live.openPty(), hex("FE 58 FE 47 0A 02 41"));
      live.run(
          "expect command set-cursor column=13 row=10\nexpect diagnostic terminal-mode\nexpect no diagnostic baud-mismatch");
      assertThat(live.state().diagnostics().toString())
          .contains("terminal-mode at byte 4", "0D 0A");
    }
  }

  @Test
  void aCookedTerminalEchoesAReplyAsACaretAndALetter() throws Exception {
    try (LiveDevice live = cooked();
        RandomAccessFile host = new RandomAccessFile(live.openPty().toFile(), "rw")) {
      host.write(hex("FE 58 FE 26"));
      live.run("expect row 1 \"^@\" within 20s\nexpect diagnostic terminal-mode");
    }
  }

  @Test
  void aHostThatSetsRawModeAndRestoresTheOldOneIsNotBlamed() throws Exception {
    try (LiveDevice live = cooked()) {
      python(
          live.openPty(),
          "old = termios.tcgetattr(fd)\nfor _ in range(100):\n tty.setraw(fd); os.write(fd, b'\\xfeXa\\r\\nb'); termios.tcsetattr(fd, termios.TCSADRAIN, old)");
      assertThat(live.state().diagnostics())
          .extracting(Diagnostic::code)
          .doesNotContain(Diagnostic.Code.TERMINAL_MODE);
    }
  }

  @Test
  void aHostThatSetsAWrongRateAndWritesAtOnceIsBlamed() throws Exception {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      python(live.openPty(), "serial.Serial(sys.argv[1], 9600).write(b'Hello')");

      assertThat(live.state().diagnostics().toString()).contains("baud-mismatch", "9600");
    }
  }

  @Test
  void aCookedTerminalStartsAt9600() throws Exception {
    try (LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).cookedTerminal().start()) {
      Files.write(live.openPty(), text("Hello"));
      assertThat(live.state().diagnostics().toString()).contains("baud-mismatch", "9600");
    }
  }

  @Test
  void textThatJSerialCommsCloseDiscardsIsNeverLostInSilence() throws Exception {
    try (LiveDevice live = start(ClockMode.FAST)) {
      SerialPort port = SerialPort.getCommPort(live.openPty().toString());
      port.setBaudRate(19_200);
      port.setComPortTimeouts(SerialPort.TIMEOUT_WRITE_BLOCKING, 0, 0);
      for (int round = 0; round < 100; round++) {
        assertThat(port.openPort(0)).isTrue();
        byte[] bytes = text("\u00FEXround " + round);
        port.writeBytes(bytes, bytes.length);
        port.closePort();
        if (!live.state().screen().row(1).equals("round " + round)) {
          live.run("expect note output-flushed");
          assertThat(live.state().notes().toString()).contains("have your test wait for the text");
        }
        live.run("forget diagnostics");
      }
    }
  }

  /**
   * A flush within the microseconds of one of lkemu's reads cannot be placed, so this host keeps
   * clear of those.
   */
  @Test
  void aFlushBeforeTheFirstBytesIsNotNoted() throws Exception {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      python(
          live.openPty(),
          """
          time.sleep(0.1); termios.tcflush(fd, termios.TCIOFLUSH)
          for query in range(2):
              os.write(fd, b'\\xfe7'); os.read(fd, 1); time.sleep(0.1)
          """);
      assertThat(live.state().notes()).isEmpty();
    }
  }

  @Test
  void stoppedOutputDoesNotOutliveItsHost() throws Exception {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      Path pty = live.openPty();
      python(pty, "termios.tcflow(fd, termios.TCOOFF)");
      python(pty, "serial.Serial(sys.argv[1], 19200, write_timeout=5).write(b'\\xfeXnext')");
      assertThat(live.state().screen().row(1)).isEqualTo("next");
    }
  }

  @Test
  void aReaderOutlastsAStormOfOpensAndItsLeavingIsNoticed() throws Exception {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      Path pty = live.openPty();
      try (RandomAccessFile reader = new RandomAccessFile(pty.toFile(), "rw")) {
        python(
            pty,
            "os.close(fd); child = os.fork()\nfor _ in range(34000): os.close(os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY))\nif child: os.wait()");
        reader.write(hex("FE 37"));
        assertThat(reader.read()).isEqualTo(0x09);
      }
      live.run("press A");
      try (RandomAccessFile next = new RandomAccessFile(pty.toFile(), "rw")) {
        next.write(hex("FE 36"));
        assertThat(next.read()).isEqualTo(0x73);
      }
    }
  }

  @Test
  void aLiveLinkIsKeptThoughItsTerminalsModeHasChanged() throws Exception {
    try (LiveDevice first = start(ClockMode.VIRTUAL);
        LiveDevice second = start(ClockMode.VIRTUAL)) {
      Path link = first.openPty(folder.resolve("lcd"));
      Path terminal = link.toRealPath();
      hostSleeps(first, Duration.ofMillis(20));
      Files.setPosixFilePermissions(link, PosixFilePermissions.fromString("rw-rw-rw-"));
      assertThatIOException()
          .isThrownBy(() -> second.openPty(link))
          .withMessageContaining("in use");
      assertThat(link.toRealPath()).isEqualTo(terminal);
    }
  }

  private static LiveDevice cooked() throws IOException {
    return LiveDevice.of(Device.builder(Model.LK204_25).baud(9600).build())
        .clock(ClockMode.VIRTUAL)
        .cookedTerminal()
        .start();
  }

  private void python(Path pty, String code) throws Exception {
    try (Child host =
        Child.start(folder, List.of(Needs.pythonWithSerial(), "-c", OPEN + code, pty.toString()))) {
      assertThat(host.status()).as(host.err()).isZero();
    }
  }
}
