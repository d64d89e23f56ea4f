package dev.lkemu.conformance.ports;

import static dev.lkemu.conformance.ports.PortHosts.ANY_PORT;
import static dev.lkemu.conformance.ports.PortHosts.connect;
import static dev.lkemu.conformance.ports.PortHosts.hex;
import static dev.lkemu.conformance.ports.PortHosts.start;
import static dev.lkemu.conformance.ports.PortHosts.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of RFC 2217 and RFC 854 that lie among the data. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class Rfc2217Test {
  private static final String LONG_TEXT = "\u00FEH".repeat(6000) + "\u00FEXtail";

  @TempDir Path folder;
  private LiveDevice live;
  private int port;

  @BeforeEach
  void open() throws IOException {
    live = start(ClockMode.REAL);
    port = live.openRfc2217(ANY_PORT);
  }

  @AfterEach
  void close() throws IOException {
    live.close();
  }

  /** pyserial waits three seconds for an answer, and the line needs six. It purges as it opens. */
  @Test
  void pyserialReopensBehindItsOwnBacklogAndLosesNoneOfIt() throws Exception {
    String host =
        "import serial, sys\ns = serial.serial_for_url(sys.argv[1], 19200)\ns.write(b'\\xfeH' * 6000 + b'\\xfeXa\\r\\0'); s.close(); s.open(); s.reset_output_buffer()";
    try (Child child =
        Child.start(
            folder, List.of(Needs.pythonWithSerial(), "-c", host, "rfc2217://127.0.0.1:" + port))) {
      assertThat(child.status()).as(child.err()).isZero();
    }
    live.drain();
    assertThat(live.state().screen().row(1))
        .as("CR NUL is two bytes in binary mode")
        .isEqualTo("₀");
  }

  @Test
  void aPurgeDropsWhatTheLineHasNotBegun() throws IOException {
    try (Socket host = connect(port)) {
      host.getOutputStream().write(text(LONG_TEXT));
      assertThat(ask(host, "FF FA 2C 0C 02 FF F0", 7)).isEqualTo(hex("FF FA 2C 70 02 FF F0"));
      live.run("expect no text \"tail\"\nexpect note output-flushed");
    }
  }

  @Test
  void aPurgeAfterTheReplyToAQueryDropsNothing() throws IOException {
    try (Socket host = connect(port)) {
      host.getOutputStream().write(text("\u00FEH".repeat(200) + "\u00FEXtail"));
      assertThat(ask(host, "FE 37", 1)).isEqualTo(hex("09"));
      assertThat(ask(host, "FF FA 2C 0C 02 FF F0", 7)).isEqualTo(hex("FF FA 2C 70 02 FF F0"));
      live.run("expect row 1 \"tail\"\nexpect no note output-flushed");
    }
  }

  @Test
  void suspendHoldsRepliesBackAndAPurgeDropsThem() throws IOException {
    try (Socket host = connect(port)) {
      host.getOutputStream().write(hex("FF FA 2C 08 FF F0 FE 36"));
      live.run("expect reply 73");
      host.getOutputStream().write(hex("FF FA 2C 0C 01 FF F0 FE 37"));
      live.run("expect reply 09");
      assertThat(host.getInputStream().available()).isZero();
      assertThat(ask(host, "FF FA 2C 09 FF F0", 8)).isEqualTo(hex("FF FA 2C 70 01 FF F0 09"));
    }
  }

  /** 9615 is 25 8F. */
  @Test
  void theRateQueryGivesTheRateOfNow() throws IOException {
    try (Socket host = connect(port)) {
      assertThat(ask(host, "FE 39 67 FE 37", 1)).containsExactly(0x09);
      assertThat(ask(host, "FF FA 2C 01 00 00 00 00 FF F0", 10))
          .isEqualTo(hex("FF FA 2C 65 00 00 25 8F FF F0"));
    }
  }

  @Test
  void outsideBinaryModeCrNulIsABareCrBothWays() throws IOException {
    try (Socket host = connect(port)) {
      assertThat(ask(host, "FF FD 03", 3)).isEqualTo(hex("FF FB 03"));
      host.getOutputStream().write(hex("FE 58 61 62 0D 00 63"));
      live.run("expect row 1 \"cb\"\nsend FE 34 0D 20*15");
      assertThat(ask(host, "FE 35", 3)).isEqualTo(hex("0D 00 20"));
    }
  }

  @ParameterizedTest
  @CsvSource({"07, 03, 7E1", "08, 02, 8O1"})
  void anotherFramingThan8N1IsAMistake(String bits, String parity, String name) throws IOException {
    try (Socket host = connect(port)) {
      host.getOutputStream()
          .write(hex("FF FA 2C 02 " + bits + " FF F0 FF FA 2C 03 " + parity + " FF F0"));
      live.run("expect no diagnostics");
      host.getOutputStream().write('A');
      assertThat(live.state().diagnostics().toString()).contains("framing", name);
    }
  }

  private static byte[] ask(Socket host, String request, int count) throws IOException {
    host.getOutputStream().write(hex(request));
    return host.getInputStream().readNBytes(count);
  }
}
