package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the command line a cure is a flag, and a strict run passes with it. */
class CuresIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          run | --send 'FE D0 00 00 FF' | --allow unknown-command
          run | --send 'FE 3A 02 0A' | --quirk legacy
          exec --tty cooked | -- sh -c 'printf Hi > {pty}' | --baud 9600
          """)
  void aFlagFromTheMessageCures(String command, String rest, String flag) throws Exception {
    Shell mistaken = Shell.run(folder, String.join(" ", "lkemu", command, "--strict", rest));
    assertThat(mistaken.status()).isEqualTo(1);
    assertThat(mistaken.err()).contains(flag);

    Shell cured = Shell.run(folder, String.join(" ", "lkemu", command, "--strict", flag, rest));
    assertThat(cured.status()).as(cured.err()).isZero();
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FE 37 | 08 | --model lk202-25
          FE 36 | 57 | --firmware 5.7
          FE C8 01 01 08 08 33 | 23 2A 03 31 00 28 00 | --sensor ds18b20:28010203040506:21.5
          FE 35 | 41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 | --eeprom-from saved
          """)
  void aReplyThatDiffersIsCuredByAFlagThatItsNoteNames(String query, String reply, String flag)
      throws Exception {
    Files.writeString(folder.resolve("log"), traced("write", query) + traced("read", reply));
    String run = "lkemu run --from strace --fail-on reply-differs log ";
    if (flag.endsWith("saved")) {
      Shell.run(folder, "lkemu run --eeprom saved --send 'FE 34 41*16'");
    }

    assertThat(Shell.run(folder, run).err()).contains("reply-differs", flag.split(" ")[0]);

    Shell cured = Shell.run(folder, run + flag);
    assertThat(cured.status()).as(cured.err()).isZero();
  }

  @Test
  void aScenarioMayBeAllowedShortI2cGaps() throws Exception {
    Files.writeString(
        folder.resolve("a.scn"), "device lk204-25 bus=i2c\ni2c pace off\ni2c write 28 41 42");

    Shell mistaken = Shell.run(folder, "lkemu test --strict a.scn");
    assertThat(mistaken.status()).isEqualTo(1);
    assertThat(mistaken.err()).contains("--allow i2c-too-fast");

    assertThat(Shell.run(folder, "lkemu test --strict --allow i2c-too-fast a.scn").status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "--tcp 0, given as {tcp} in",
    "--bus i2c, --dev /dev/i2c-1",
    "--http 0, add --pty",
    "--bus i2c --bridge 0, writes to Serial"
  })
  void noInputFitsThePortsThatAreOpen(String flags, String cure) throws Exception {
    Shell exec = Shell.run(folder, "lkemu exec " + flags + " -- true");

    assertThat(exec.err()).contains("no-input", cure).doesNotContain("{pty}");
  }

  private static String traced(String call, String hex) {
    return "%1$s(3, \"\\x%2$s\", %3$d) = %3$d\n"
        .formatted(call, hex.replace(" ", "\\x"), hex.split(" ").length);
  }
}
