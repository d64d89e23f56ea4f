package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.Diagnostic;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.junit.DisplayExtension;
import dev.lkemu.port.ClockMode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** pyserial, a library that we did not write, over a PTY and over RFC 2217. */
class PyserialTest {
  @RegisterExtension
  final DisplayExtension display =
      DisplayExtension.of(Model.LK204_25)
          .withClock(ClockMode.REAL)
          .withTimeout(Duration.ofSeconds(30));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pty", "rfc2217"})
  void theWrongBaudGivesGarbageAndTheOverrideRecovers(String port) throws Exception {
    assertThat(run(port, 19200, "s.write(b'\\xfeX\\xfe9\\x67')")).isEmpty();
    display.await("9600 baud", state -> state.baud() == 9615);

    run(port, 19200, "s.write(b'Hello, display')");
    display.await("garbage", state -> !state.screen().row(1).isEmpty());
    display.run("wait 50ms");
    assertThat(display.screen().contains("Hello")).isFalse();
    assertThat(display.diagnostics())
        .extracting(Diagnostic::code)
        .contains(Diagnostic.Code.BAUD_MISMATCH);

    display.run("override on\npower cycle\noverride off");
    assertThat(run(port, 19200, "s.write(b'\\xfe9\\x33\\xfeXfound\\xfe7'); print(s.read(1).hex())"))
        .isEqualTo("09");
    display.awaitRow(1, "found");
    display.powerCycle();
    assertThat(display.state().baud()).isEqualTo(19231);
  }

  /** The second rate is the 13,500 baud example of the manual's §4.4. */
  @ParameterizedTest
  @ValueSource(strings = {"pty", "rfc2217"})
  void aHostThatSwitchesAtOnceKeepsWorking(String port) throws Exception {
    String reply =
        run(
            port,
            19200,
            """
            s.write(b'\\xfeXone\\xfe9\\x67'); s.flush(); s.baudrate = 9600
            s.write(b' two\\xfe7'); first = s.read(1)
            s.write(b'\\xfe\\xa4\\x93\\x00'); s.flush(); s.baudrate = 13500
            s.write(b' three\\xfe6'); print((first + s.read(1)).hex())
            """);

    assertThat(reply).isEqualTo("0973");
    assertThat(display.screen().row(1)).isEqualTo("one two three");
    assertThat(display.diagnostics()).isEmpty();
  }

  @Test
  void rfc2217CarriesFfBothWaysAndTheControlLines() throws Exception {
    String reply =
        run(
            "rfc2217",
            19200,
            """
            s.dtr = False; s.rts = False; s.reset_input_buffer()
            s.write(b'\\xfeX\\xff\\xff\\xfe5'); print(s.read(16).hex(), s.cts)
            """);

    assertThat(reply).isEqualTo("ff".repeat(16) + " True");
    assertThat(display.screen().row(1)).isEqualTo("██");
  }

  /**
   * 'A' has two ones and 'C' three, so even parity leaves the first alone and sets bit 7 of the
   * second.
   */
  @Test
  void rfc2217CarriesParityIntoTheEighthBit() throws Exception {
    run("rfc2217", 19200, "s.bytesize = 7; s.parity = 'E'; s.write(b'AC')");

    display.await("A and C3", state -> state.screen().code(2, 1) == 0xC3);
    assertThat(display.screen().code(1, 1)).isEqualTo('A');
  }

  @Test
  void aKeyReachesAHostThatHasNeverWritten() throws Exception {
    display.run("send FE 39 67");
    try (Child host = start("pty", 9600, "print('open', flush=True); print(s.read(1).decode())")) {
      await().until(() -> host.out().contains("open"));
      display.press(Key.K);

      assertThat(host.status()).isZero();
      assertThat(host.out()).isEqualTo("open\nK\n");
    }
  }

  private String run(String port, int baud, String code) throws Exception {
    try (Child host = start(port, baud, code)) {
      assertThat(host.status()).as(host.err()).isZero();
      return host.out().strip();
    }
  }

  private Child start(String port, int baud, String code) throws IOException {
    String python = Needs.pythonWithSerial();
    String url =
        port.equals("pty") ? display.ptyPath() : "rfc2217://127.0.0.1:" + display.rfc2217Port();
    String open =
        "import serial, sys; s = serial.serial_for_url(sys.argv[1], " + baud + ", timeout=20)\n";
    return Child.start(folder, List.of(python, "-c", open + code, url));
  }
}
