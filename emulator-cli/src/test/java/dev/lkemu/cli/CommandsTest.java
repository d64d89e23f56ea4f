package dev.lkemu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void runFramesTheScreenAndWarnsOnStandardError() {
    byte[] input = {(byte) 0xFE, 0x58, 'H', 'i', 0x1B, (byte) 0xFE, (byte) 0x89};

    Invocation run = Invocation.withInput(input, "run", "--model", "LCD0821");

    assertThat(run.status()).isZero();
    assertThat(run.out()).isEqualTo("┌────────┐\n│Hi      │\n│        │\n└────────┘\n");
    assertThat(run.err()).startsWith("warning: unknown-command at byte 5").hasLineCount(1);
  }

  @Test
  void runGivesTheStateAndTheReplyAsJson() {
    assertThat(Invocation.of("run", "--format", "json", "--send", "FE 37").out())
        .contains("\"cycles\":24960", "\"reply\":\"09\"");
  }

  /** The 'h' of the LK204-25 manual's §6.2. */
  @Test
  void runGivesTheDots() {
    String bytes = "FE 58 FE 4E 01 10 10 10 10 16 19 11 11 01";

    String dots = Invocation.of("run", "--format", "pixels", "--send", bytes).out();

    assertThat(dots.lines()).hasSize(32).allMatch(line -> line.length() == 100);
    assertThat(dots.lines().skip(3).limit(3).map(line -> line.substring(0, 6)))
        .containsExactly("#.....", "#.##..", "##..#.");
  }

  @Test
  void runFollowsADeviceOnI2cToItsNewAddress() {
    Invocation run = Invocation.of("run", "--bus", "i2c", "--send", "FE 58 FE 33 60 \"moved\"");

    assertThat(run.out()).contains("│moved ");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void decodeListsEachCommandWithItsMistakes() {
    assertThat(Invocation.of("decode", "--send", "FE 47 00 02 \"Hi\" FE 99").out().lines())
        .satisfiesExactly(
            line -> assertThat(line).matches(" +0  FE 47 00 02 +set-cursor column=0 row=2"),
            line -> assertThat(line).contains("! bad-parameter", "count from 1"),
            line -> assertThat(line).matches(" +4  48 69 +text \"Hi\""),
            line -> assertThat(line).matches(" +6  FE 99 +incomplete"),
            line -> assertThat(line).contains("! incomplete-command"));
  }

  @Test
  void runSavesToAnEepromFileAndDecodeOnlyReadsIt() {
    String file = folder.resolve("lcd.eeprom").toString();
    Invocation.of("run", "--eeprom", file, "--send", "FE CB F5 A0 40");

    assertThat(Invocation.of("decode", "--eeprom", file, "--send", "FE 58 FE CB F5 A0 00").out())
        .contains("! locked");
    assertThat(Invocation.of("run", "--eeprom", file, "--format", "json").out())
        .contains("\"lock\":64");
  }

  @Test
  void testReportsEachFileAndWritesXmlThatStaysWellFormed() throws Exception {
    Files.writeString(folder.resolve("good.scn"), "expect state lock 0");
    Files.writeString(
        folder.resolve("wrong.SCN"), "send FE 58 \"<b>\"\nexpect row 1 \"]]>\u0007\"");
    Path report = folder.resolve("reports/lkemu.xml");

    Invocation test = Invocation.of("test", folder.toString(), "--junit-xml", report.toString());

    assertThat(test.status()).isEqualTo(1);
    assertThat(test.out())
        .contains("wrong.SCN:2:", "expected: \"]]>\\x07\"", "actual:   \"<b>\"", "clear-screen")
        .endsWith("1 passed, 1 failed\n");
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    assertThat(suite.getTextContent()).contains("│<b>");
  }

  @ParameterizedTest
  @CsvSource({
    "run --model lk999,                          unknown model 'lk999'",
    "run no-such-file,                           no-such-file: no such file",
    "run --send GG,                              found 'GG'",
    "run --format gif,                           --format",
    "run --model lk202-25-usb --bus i2c,         has no I²C",
    "run --model lcd0821 --sensor ds18b20:28010203040506:5, has no 1-Wire bus",
    "run --model nec-vfd-20x2 --eeprom unused,   has no EEPROM",
    "run --sensor 21,                            TYPE:ROM:CELSIUS",
    "run --firmware 57,                          such as 5.7",
    "test no-such.scn,                           no-such.scn: no such file",
    "ctl --http x,                               --http PORT",
    "ctl --http 65536,                           --http PORT",
    "models lk999,                               lk204-25",
    "frobnicate,                                 frobnicate"
  })
  void badInputIsOneLineThatNamesTheCause(String arguments, String cause) {
    Invocation bad = Invocation.of(arguments.split(" "));

    assertThat(bad.status()).isEqualTo(2);
    assertThat(bad.err()).startsWith("lkemu: ").contains(cause).hasLineCount(1);
  }

  @Test
  void verboseAddsTheStackTrace() {
    assertThat(Invocation.of("run", "-v", "--model", "lk999").err()).contains("\tat dev.lkemu");
  }

  @Test
  void modelsListsModelsQuirksAndOneModelsCommands() {
    assertThat(Invocation.of("models").out()).contains("nec-vfd-20x2", "gpo-without-number");
    assertThat(
            Invocation.of("models", "lk204-25")
                .out()
                .lines()
                .filter(line -> line.startsWith("FE ")))
        .hasSize(56);
  }

  @Test
  void completionKnowsTheCommandsAndModels() {
    assertThat(Invocation.of("completion").out()).contains("_picocli_lkemu_serve", "vk202-25-usb");
  }

  @Test
  void theCommandReferenceIsUpToDate() throws IOException {
    assertThat(Files.readString(Path.of("../docs/reference/commands.md")))
        .as("remake it with: ./lkemu models --markdown > docs/reference/commands.md")
        .isEqualTo(Invocation.of("models", "--markdown").out());
  }
}
