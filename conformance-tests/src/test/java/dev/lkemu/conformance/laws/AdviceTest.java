package dev.lkemu.conformance.laws;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Diagnostic.Code;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each diagnostic points at the faulty byte, and names the mistake and its fix. */
class AdviceTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          lk204-25 | send 41 FE 89 | unknown-command at byte 1 | FE 89 is not a command; Check the opcode
          lk204-25 | send FE 88 | unknown-command | 88 was decimal; FE 58
          lk204-25 | send FE 7A | unknown-command | Check the opcode
          lk204-25 | send FE A2 | unknown-command | Check the opcode
          lk204-25 | send FE A9 | unknown-command | Check the opcode
          lk204-25 | send FE 1B | unknown-command | FE 1B is not a command
          lk204-25 | send FE "153" | unknown-command | the digit '1'; 153 must be one byte; Serial.write(153)
          lk204-25 | send FE "88" | unknown-command | the digit '8'; must be one byte
          lk204-25 | send FE 42 "hello" | bad-parameter | the 'h' of a text; a parameter is missing
          lk202-25 quirk=legacy | send FE 40 20*40 0D*50 FE 40 20*40, wait 2s | backlog | were lost; swallows what follows
          lk204-25 bus=i2c | i2c pace off, i2c write 28 41 42 | i2c-too-fast | gaps are cautious; --allow i2c-too-fast
          lk204-25 | rx low, wait 1ms | baud-mismatch | levels are inverted; MAX232; far slower
          lk204-25 | send FE FE | unknown-command | does not escape itself
          lk202-25 | send FE 6E | unknown-command | FE 6E; other models; lk202-25
          lk202-25 | send FE 23 | unknown-command | those with four rows
          lk204-25 | send FE 59 | unknown-command | those with a VFD
          lcd0821 | send FE 26 | unknown-command | those with a keypad
          lcd0821 | send FE C8 | unknown-command | those with a 1-Wire bus
          lk204-25-rev2.0 | send FE 35 | unknown-command | customer data; quirk=legacy
          lk204-25 | send FE 82 | unknown-command | FE 82 (set backlight colour) belongs to later Matrix Orbital models; does not emulate; --allow unknown-command
          lk204-25 | send FE 9B | unknown-command | keypad backlight off; later; does not emulate; --allow unknown-command
          lk204-25 | send FE 9C | unknown-command | keypad brightness; later
          lk204-25 | send FE 9D | unknown-command | auto backlight; later
          lk204-25 | send FE FD | unknown-command | soft reset; later
          lk204-25 | send FE D0 | unknown-command | backlight colour; Adafruit's; does not emulate; --allow unknown-command
          lk204-25 | send FE D1 | unknown-command | display size; Adafruit's; does not emulate; --allow unknown-command
          lk204-25 | send FE 3A | unknown-command | FE 3A (flow-control-on); quirk=legacy
          lk204-25 | send FE 3B | unknown-command | FE 3B (flow-control-off); quirk=legacy
          lk204-25 | send FE 47 0D 0A | bad-parameter | row 10; its terminal; raw mode
          lk204-25 | send FE 47 0C 0A | bad-parameter | row 10; check the order
          lk204-25 | send FE C2 99 00*8 | bad-parameter | UTF-8 makes of the opcode 99; not a string
          lk204-25 | send FE C3 80 01 | bad-parameter | UTF-8 makes of the opcode C0
          lk204-25 | send FE C3 C0 01 | bad-parameter | keep it in that range
          lcd0821 | send FE 56 FE | bad-parameter | try 'device ... quirk=legacy'
          lk204-25 | send FE 56 FE | bad-parameter | only one-GPO models go without; try 'device ... quirk=gpo-without-number'
          lk204-25 | send FE 39 20 | bad-parameter | It means 9600 baud with 'device ... quirk=legacy'
          lk202-25 quirk=legacy | send FE 39 33 | bad-parameter | 19200 baud without 'device ... quirk=legacy'; 0F (19200); key U held
          lk202-25 quirk=legacy | send FE 3A 51 00 | bad-parameter | full 81; 0 to 80
          lk202-25 | send FE 40 "Hi", wait 1s | incomplete-command | (80 bytes); quirk=legacy; startup-fits-screen
          lk204-25 | send FE CA F5 A0 40 FE 50 41 | locked at byte 5 | FE 50; parameters were then taken for text; bit 6
          lk204-25 | send C3 BE 58 | utf8-text at byte 0 | the command prefix, FE; Send bytes, not a string
          lk204-25 | send EF BF BD 58 | utf8-text at byte 0 | most likely the command prefix; Send bytes
          lk204-25 | send C3 9F | utf8-text | If the byte DF was meant
          lk204-25 | send C3 BF | utf8-text | If the byte FF was meant
          lk202-25 quirk=legacy | send FE 40 20*40 0D*81 | backlog | were lost; FE 3A
          lk202-25 quirk=legacy endurance=1 | send FE 93 01 FE 3B FE 3B | eeprom-worn | the flow control
          lk202-25 | send FE 39 67, host-baud 19200, send 41 | baud-mismatch | as soon as it has sent the FE 39; key U held; gives 19200
          nec-vfd-20x2 | send 41 05 | unknown-command at byte 1 | 05 is not a control code
          lk204-25 | send 41 FE 47 00 01 | bad-parameter at byte 1 | column 0; 1 to 20; count from 1; still moved
          lk204-25 | send FE 57 "1" | bad-parameter | not as the digit '1'; ignored
          lk204-25 | send FE 57 "6" | bad-parameter | not as the digit '6'
          lk204-25 | send FE 57 "7" | bad-parameter | 55; 1 to 6; keep it in that range
          lk204-25 | send FE 57 "0" | bad-parameter | keep it in that range
          lcd0821 | send FE 57 02 | bad-parameter | takes only 1
          lk204-25 | send FE 56 FE 4B | bad-parameter | FE as its GPO number; gpo-without-number
          lk204-25 | send FE 47 01 FE | bad-parameter | next command's FE as its row
          nec-vfd-20x2 | send 1B FE | bad-parameter | 254; 0 to 39
          nec-vfd-20x2 | send 1A 00 00*7 | bad-parameter | 32 to 255; keep it in that range
          lk204-25 | send FE 33 29 | bad-parameter | address 29; even
          lk204-25 | send FE 39 63 | bad-parameter | code 63; 10000 baud; 33 (19200); 08 (115200); jumper
          lk204-25 | send FE A4 00 08 | bad-parameter | divisor 2048; 976 baud; low byte first
          lk204-25 | send FE CA A0 F5 00 | bad-parameter | key A0 F5; Send F5 A0
          lk204-25 | send 41 FE, wait 1s | incomplete-command at byte 1 | after an FE
          lk204-25 | send FE 47 01, wait 1s | incomplete-command | takes column, row; 1 parameter byte.; flush
          lk204-25 | send FE 40 "Hi", wait 1s | incomplete-command | (80 bytes); 2 parameter bytes; Pad the text with spaces.
          lk204-25 | send FE 34, wait 1s | incomplete-command | (16 bytes); serial-number; quirk=legacy
          lk204-25 | send FE 57, wait 1s | incomplete-command | gpo-without-number
          lk204-25 | send FE C8 01, wait 1s | incomplete-command | FE C8; 1 parameter byte.
          lk204-25 bus=i2c | i2c write 28 FE 41 | not-available | FE 41; a plain read
          lk204-25 bus=i2c | i2c write 28 FE 39 33 | not-available | master's clock
          vk204-25 | send FE 50 01 | not-available | is for LCDs; FE 59
          lk204-25 | send FE CA F5 A0 90 41 | locked at byte 5 | Text; bit 7; level 90; FE CB F5 A0 00
          lk204-25 | send FE 93 01 FE CA F5 A0 10 FE 44 | locked | FE 44; but its save; bit 4
          lk204-25 | override on, power cycle, send FE 39 33 | locked | FE 39; Remove the jumper
          lk204-25 | send FE 3D 01 01 | glyphs-not-loaded | FE 3D; FE 76 or FE 73
          lcd0821 | send FE 44 0A 41*9 | hidden-text at byte 11 | column 8 of row 2; FE 43
          lk204-25 | send 41 C2 B0 | utf8-text at byte 1 | '°'; U+00B0; 2 bytes; send DF
          lk204-25 | send F4 8F BF BF | utf8-text at byte 0 | U+10FFFF; 4 bytes; custom glyph
          lk204-25 | send C2 80 | utf8-text | U+0080
          lk204-25 | send FE 34 00*16 41*81 | backlog at byte 98 | saving to EEPROM; lags; quirk=rx-buffer-80
          lk204-25 quirk=rx-buffer-80 | send FE 39 08, send 0A*200 | backlog | drawing; were lost
          lk204-25 | send 41, host-baud 9600, send 41 | baud-mismatch at byte 1 | 9600; 19231; garbage; baud=9600'.
          nec-vfd-20x2 | host-baud 10000, send 41 | baud-mismatch | bytes are lost; 3 % of 9600.
          lk204-25 endurance=1 | send FE 98 01 FE 98 02 | eeprom-worn at byte 3 | FE 98 (save-brightness) could not save the brightness; after 1 writes; Use FE 99
          lk204-25 endurance=1 | send FE 91 01 FE 91 02 | eeprom-worn | the contrast; Use FE 50
          vk204-25 endurance=1 | send FE 91 01 FE 91 02 | eeprom-worn | Use FE 59
          lk204-25 endurance=1 | send FE C2 00*9 FE C2 00*9 | eeprom-worn | glyph banks; Use FE 4E
          lk204-25 endurance=1 | send FE 93 01 FE 57 03 FE 56 03 | eeprom-worn | GPO 3:; FE 93 00
          lk204-25 endurance=1 | send FE C3 01 01 FE C3 01 00 | eeprom-worn | state of GPO 1:
          lk204-25 endurance=1 | send FE 34 00*16, send FE 34 00*16 | eeprom-worn | customer data; always saves
          lk204-25 endurance=1 | send FE D5 00*50, send FE D5 00*50 | eeprom-worn | key codes
          lk204-25 endurance=1 | send FE 40 00*80, send FE 40 00*80 | eeprom-worn | start-up screen
          lk204-25 | send FE A0 00 FE 37 | reply-on-other-bus at byte 3 | FE 37; FE A0 01
          lk204-25 | send FE A0 00, press A | reply-on-other-bus | A key code
          lk204-25 bus=i2c | i2c write 28 FE 37 | reply-on-other-bus | FE A0 00
          lk204-25 bus=i2c | i2c write 28 FE A0 00 FE 37 FE 35 | reply-overflow | so 1 of the 16; FE 35
          lk204-25 | send FE 4F, hold A, hold B, hold C, hold D, hold E, hold F, hold G, hold H, hold I, hold J, press K | key-overflow at byte 2 | 10 codes; FE 26
          lk204-25 bus=i2c | hold A, hold B, hold C, hold D, hold E, hold F, hold G, hold H, hold I, hold J, press K | key-overflow | until it answers 00
          lk204-25 bus=i2c | i2c read 51 1 | i2c-address | address 51; manual's 50; this display 28
          lk204-25 bus=i2c quirk=legacy | i2c write 28 FE 37 | reply-on-other-bus | FE A0 00; may lack FE A0
          lk204-25 bus=i2c address=5C | i2c write 2E 41 | i2c-address | likely cause is 'device ... address=5C'; use 'device ... address=2E'
          lk204-25 bus=i2c address=28 | i2c write 14 41 | i2c-address | this display 28
          lk204-25 bus=i2c | i2c pace hardware, i2c write 28 41, i2c write 50 41 | i2c-address | address 50; --allow i2c-address
          lk204-25 bus=i2c | i2c pace hardware, i2c read 50 1, i2c read 27 1, i2c read 28 1, i2c read 29 1 | i2c-address | address 50
          lk204-25 bus=i2c | i2c write 14 00 | i2c-address | address 14; this display 28
          """)
  void namesTheMistake(String device, String steps, String opening, String phrases) {
    assertThat(assertHolds("device %s\n%s", device, steps.replace(", ", "\n")).diagnostics())
        .singleElement()
        .asString()
        .startsWith(opening)
        .contains(phrases.split("; "));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lk204-25 | send FE 82 | decimal
          lk204-25 | send C3 BE 58 | glyph
          lk204-25 | send EF BF BD 58 | glyph
          lk204-25 | send C4 80 | the byte
          nec-vfd-20x2 | send C3 BE | prefix
          nec-vfd-20x2 | send EF BF BD | prefix
          lk204-25 | send FE 40 41, wait 1s | quirk
          lk204-25 quirk=legacy | send FE 34 41, wait 1s | quirk
          lk204-25 | send FE 39 63 | quirk
          lk204-25 | send FE 57 07 | order
          lk204-25 | host-baud 300, send 41 | baud=
          lk204-25 | send FE 39 67, host-baud 19200, send 41 | baud=
          lk204-25 | host-baud 9600, send 41 | override
          nec-vfd-20x2 | host-baud 19200, send FF | baud=
          """)
  void givesNoAdviceThatCannotHelp(String device, String steps, String phrase) {
    assertThat(assertHolds("device %s\n%s", device, steps.replace(", ", "\n")).diagnostics())
        .singleElement()
        .asString()
        .doesNotContain(phrase);
  }

  @ParameterizedTest
  @ValueSource(ints = {1200, 2400, 4800, 9600, 14_400, 28_800, 38_400, 57_600, 115_200})
  void aHostAtTheWrongRateIsToldThatAlone(int baud) throws IOException {
    byte[] noise = new byte[4000];
    new Random(baud).nextBytes(noise);
    for (byte[] bytes :
        List.of(noise, Files.readAllBytes(Path.of("src/test/resources/traffic/lcdd.bin")))) {
      Device device = Device.of(Model.LK204_25);
      device.setHostBaud(baud);

      device.send(bytes);
      device.endInput();

      assertThat(device.diagnostics()).map(Diagnostic::code).containsExactly(Code.BAUD_MISMATCH);
      assertThat(device.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"19200, 0", "19200, 1", "19200, 500", "9600, 500"})
  void aLineThatRestsLowIsCalledInverted(int baud, int restMillis) {
    Device device = assertHolds("rx low\nwait %dms\n%s", restMillis, edges("Hello", baud, true));

    assertThat(device.diagnostics()).map(Diagnostic::code).containsExactly(Code.BAUD_MISMATCH);
    assertThat(device.diagnostics().get(0).causes())
        .allSatisfy(
            cause ->
                assertThat(cause.message())
                    .contains("levels are inverted", "MAX232", "inverse_logic")
                    .doesNotContain("Set the host's port"));
    assertHolds(
        "send FE 58\n%sexpect row 1 \"Hello\"\nexpect no diagnostics",
        edges("Hello", 19_200, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {1200, 9600, 38_400, 115_200})
  void aLineThatRestsHighIsToldItsRate(int baud) {
    Device device = assertHolds("%s", edges("Hello", baud, false));

    assertThat(device.diagnostics().get(0).causes())
        .map(Diagnostic::message)
        .anyMatch(message -> message.contains("Set the host's port"))
        .noneMatch(message -> message.startsWith("The host's line rests low"));
  }

  @Test
  void whatItSendsAtTheRightRateBeforeAndAfterIsStillJudged() {
    Device device =
        assertHolds(
            """
        queue FE 34 00*16 FE 89
        wait 20ms
        host-baud 9600
        queue 55*8
        wait 20ms
        host-baud auto
        send 20*4 FE 57 09
        """);

    assertThat(device.diagnostics())
        .map(Diagnostic::code)
        .containsExactly(Code.BAUD_MISMATCH, Code.UNKNOWN_COMMAND, Code.BAD_PARAMETER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C3",
        "C3 41 A9",
        "C3 0D A9",
        "C3 FE 48 A9",
        "C3 FE 48\nsend A9",
        "C0 80",
        "E0 9F BF",
        "ED A0 80",
        "F4 90 80 80",
        "F8 88 80 80 80",
        "A9 A9"
      })
  void malformedUtf8IsJustText(String bytes) {
    assertHolds("send %s\npower cycle\nsend A9\nexpect no diagnostics", bytes);
  }

  /** The first 100 saves are evenly spaced, so the rest of a cell's life is simple to work out. */
  @ParameterizedTest
  @CsvSource({
    "200, 1000, 99.0 seconds, 100.0 seconds",
    "220, 1000, 99.0 seconds, 2 minutes",
    "7300, 1000, 99.0 seconds, 2.0 hours",
    "172900, 1000, 99.0 seconds, 2 days",
    "400, 2000, 3 minutes, 10 minutes",
    "100000, 125, 12.4 seconds, 3.5 hours",
    "100000, 36000, 59 minutes, 42 days"
  })
  void wearGivesTheTimeLeft(int endurance, int millisApart, String taken, String left) {
    Device device = Device.builder(Model.LK204_25).endurance(endurance).build();
    device.advance(Duration.ofHours(2));
    saveRepeatedly(device, 99, millisApart);
    assertThat(device.diagnostics()).isEmpty();

    saveRepeatedly(device, 1, millisApart);
    assertThat(device.diagnostics())
        .singleElement()
        .asString()
        .contains("eeprom-wear", "brightness 100 times in " + taken, "wears out in " + left);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0"})
  void aHundredSavesInExactlyAnHourAreWear(int microsOver, int diagnostics) {
    Device device = Device.of(Model.LK204_25);
    saveRepeatedly(device, 99, 1000);
    device.advance(Duration.ofSeconds(3600 - 99).plusNanos(microsOver * 1000L));

    saveRepeatedly(device, 1, 1000);

    assertThat(device.diagnostics()).hasSize(diagnostics);
  }

  @Test
  void anI2cClockMayBeATenthAboveTheModelsRate() {
    Device device = Device.builder(Model.LK204_25).bus(Bus.I2C).build();
    device.i2c().setClockHertz(109_900);
    device.i2c().write(0x28);
    assertThat(device.diagnostics()).isEmpty();

    device.i2c().setClockHertz(111_000);
    device.i2c().write(0x28);
    assertThat(device.diagnostics())
        .singleElement()
        .asString()
        .contains("i2c-too-fast", "runs at 111 kHz", "gives 100 kHz");
  }

  @Test
  void eachParameterOfEachCommandIsACauseOfItsOwn() {
    Device device = assertHolds("send FE 47 00 01 FE 47 01 00 FE 47 00 01 FE 57 00 FE 33 00 20");

    assertThat(device.diagnostics().get(0).causes())
        .map(Diagnostic::count)
        .containsExactly(2L, 1L, 1L, 1L);
  }

  @Test
  void aHundredSavesInMoreThanAnHourAreNoWear() {
    Device device = Device.of(Model.LK204_25);

    saveRepeatedly(device, 300, 36_400);

    assertThat(device.diagnostics()).isEmpty();
  }

  @Test
  void theJournalPutsAMistakeWithItsCommand() {
    Device device = assertHolds("send FE 48 FE 57 09 FE 47 01\nwait 1s");

    assertThat(device.journal())
        .extracting(entry -> entry.diagnostics().stream().map(Diagnostic::code).toList())
        .containsExactly(List.of(), List.of(Code.BAD_PARAMETER), List.of(Code.INCOMPLETE_COMMAND));
  }

  /** The steps of a host that times its own 8N1 frames, and then rests. */
  private static String edges(String text, int baud, boolean inverted) {
    StringBuilder steps = new StringBuilder();
    for (char character : text.toCharArray()) {
      int frame = (character << 1) | (1 << 9);
      for (int bit = 0; bit < 10; bit++) {
        steps.append(((frame >> bit) & 1) == 1 != inverted ? "rx high" : "rx low");
        steps.append("\nwait ").append(Math.round(1e6 / baud)).append("us\n");
      }
    }
    return steps + "wait 20ms\n";
  }

  private static void saveRepeatedly(Device device, int times, int millisApart) {
    for (int i = 0; i < times; i++) {
      device.queue(Bytes.array(Bytes.parse("FE 98 01")));
      device.advance(Duration.ofMillis(millisApart));
    }
  }
}
