package dev.lkemu.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lkemu.Device;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
  private static final String WARM =
      "# café\n\tSEND 0xfe /88/\t\"20°C #1\"\nExpect Row 1 \"20°C #1\"";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsTheSameHoweverItWasSaved(String encoding) throws IOException {
    for (String mark : new String[] {"", "\uFEFF"}) {
      for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
        Path file = save(mark + WARM.replace("\n", lineEnd), encoding);

        assertThat(Scenario.run(file).screen().code(3, 1)).isEqualTo(0xDF);
      }
    }
  }

  @Test
  void readsTheSameInTurkey() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      Device device =
          Scenario.run("DEVICE LK204-25 BUS=I2C\nI2C WRITE 28 \"I\"\nWAIT 1.5MIN\nEXPECT I2C ACK");

      assertThat(device.elapsed().toSeconds()).isEqualTo(90);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLegacyCodePageIsNamedWhereItMattersAndNotInAComment() throws IOException {
    Path file = save(WARM, "windows-1252");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run(file))
        .withMessageContainingAll(file + ":2:", "legacy code page", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "send “Hi”                | curly quote",
        "send \"Hi”               | curly quote",
        "send \"Hi                | closing \"",
        "send \"a\\qb\"           | \\xNN",
        "send \"é\"               | ROM has no",
        "send FE 5                | a byte such as FE",
        "send /256/               | from 0 to 255",
        "send                     | the line ends",
        "send 20*16777217         | 16 MiB",
        "send \"ab\"*99999999999  | 16 MiB",
        "wait 5                   | a duration",
        "wait 999999999min        | at most a year",
        "press Z                  | A to Y",
        "power on now             | the end of the line",
        "i2c write 28 00          | bus=i2c",
        "i2c write A0 00          | 7-bit",
        "device lk204-25 rom      | an option",
        "sensor ds18b20 10010203040506 5 | start with its family",
        "sensor ds18b20 28010203040506 5,5 | such as -10.5",
        "expect row 5 \"\"        | 1 to 4",
        "expect state cursor.x 1  | [column, row, underline, block]",
        "expect state lock [      | a JSON value",
        "expect diagnostic oops   | unknown-command",
        "eeprom 1FF 00 00         | last address"
      })
  void aMistakeGivesTheLineAndWhatWasExpected(String step, String hint) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run("# first\n" + step))
        .withMessageStartingWith("steps:2: ")
        .withMessageContaining(hint);
  }

  @Test
  void aLineMayHaveOneMebibyteAndNoMore() {
    String full = "#".repeat(1 << 20);

    assertThat(Scenario.run(full).cycles()).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run(full + "#"))
        .withMessageContaining("1 MiB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expect row 1 \"H\"",
        "expect row 1 \"Hi!\"",
        "expect text \"iH\"",
        "expect reply none",
        "expect reply 09 09",
        "expect i2c ack",
        "expect state cursor.column 2",
        "expect state gpo [false]",
        "expect state diagnostics.1.count 1",
        "expect diagnostic locked",
        "expect no diagnostics within 1s"
      })
  void aFalseExpectationFailsWithTheWholeStory(String expectation) {
    assertThatExceptionOfType(AssertionError.class)
        .isThrownBy(() -> Scenario.run("send FE 58 \"Hi\" FE 37 FE 89\n" + expectation))
        .withMessageContainingAll(
            "steps:2: " + expectation, "actual:", "│Hi  ", "read-module-type", "FE 89 is not");
  }

  @Test
  void withinStopsOnTheCycleOnWhichItHolds() {
    assertThat(Scenario.run("queue FE 37\nexpect reply 09 within 1s").cycles()).isEqualTo(24_960);
  }

  @Test
  void faultsLoseFlipCutAndDelay() {
    Device device =
        Scenario.run(
            """
            send FE 58
            fault drop 2
            send "abc"
            fault corrupt 1
            send "dd"
            fault unplug
            send "lost"
            press A
            fault plug
            fault reply-delay 100ms
            queue FE 37
            wait 101ms
            expect reply none
            expect reply 09 within 1ms
            """);

    assertThat(device.screen().row(1)).isEqualTo("ced");
  }

  @Test
  void aDelayDoesNotMakeSendWaitForAKeyThatRepeatsForEver() {
    Device device = Scenario.run("fault reply-delay 1s\nhold A\nwait 2s\nsend FE 37");

    assertThat(device.takeReply()).contains(0x09);
  }

  private Path save(String text, String encoding) throws IOException {
    return Files.write(folder.resolve("s.scn"), text.getBytes(Charset.forName(encoding)));
  }
}
