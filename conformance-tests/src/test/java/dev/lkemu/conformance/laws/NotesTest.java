package dev.lkemu.conformance.laws;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Note;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of the firmware's notes says what to send instead, and leaves a deliberate host alone. */
class NotesTest {
  private static final String SENSOR = "sensor ds18b20 28010203040506 21.5";
  private static final String CONVERT = "FE C8 01 01 10 00 CC 44";
  private static final String READ = "FE C8 01 01 10 48 CC BE";

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lk204-25 | send FE 47 14 04 41 | last-cell-scroll at byte 4: | FE 52; FE 51; quirk=legacy
          lk204-25 | send FE 58 41*80 FE 48 41*80 0C | last-cell-scroll at byte 81 (2 times) | top row
          lk202-25 | send 0C 41 0A 41*20, power cycle, send 41 | last-cell-scroll at byte 22: | top row
          lk204-25 | send FE 51, power cycle, send FE 48 41*80 | last-cell-scroll | top row
          lk202-25 | send 0C 41*20 FE 47 01 02 42*20 0A | last-cell-scroll at byte 44: | top row
          lk202-25 | send 0C 41 FE 47 14 02 42 0D 43 | last-cell-scroll at byte 6: | top row
          lk202-25 | send 0C 41 FE 47 14 02 42 08 | last-cell-scroll | top row
          lk202-25 | send 0C 41 FE 47 14 02 42 FE 26 43 | last-cell-scroll | top row
          lk202-25 | send 0C 41 FE 47 14 02 42, wait 1s, send 43 | last-cell-scroll | top row
          lk202-25 | send 0C 41*40 FE 26 FE 48 43 | last-cell-scroll at byte 40: | top row
          lk204-25 | send FE 68 FE 7C 01 02 00 FE 48 | prefix-swallowed at byte 2: | FE 7C; opcode of FE 48; a byte is missing
          lk202-25 | send FE 76 FE 3D 01 FE 47 41*60 | prefix-swallowed at byte 2: | FE 3D; FE 47
          lk204-25 | send FE 4E 00 1F*7 FE 47 05 01 | prefix-swallowed at byte 0: | FE 4E
          lk204-25 | send FE C1 01 00 1F*7 FE 58 | prefix-swallowed | FE C1
          lk204-25 | send FE C2 00 1F*7 FE 58 | prefix-swallowed | FE C2
          lk204-25 | send FE 58 FE 42 "Hello" | text-swallowed at byte 2: | 'H' (72) as its minutes; FE 42 00
          lk204-25 | send FE 42 "Press any key or wait for a while" | text-swallowed | 'P' (80)
          lk204-25 | send FE 99 "Temp" | text-swallowed | FE 99; as its brightness; all of the parameters
          lk204-25 | send FE 4E 00 1F*7 "Ready" | text-swallowed | the last of its rows
          lk204-25 | send FE 68 FE 7C 01 01 00 "volume" | text-swallowed | as its length
          lk204-25 bus=i2c | i2c write 28 FE 42 "Hi" | text-swallowed at byte 0: | 'i'
          lk204-25 bus=i2c | i2c write 2E "Hi" | i2c-no-answer at byte 0: | address 2E; which is 28; address=2E
          lk204-25 | send FE 42 "HELLO" | text-swallowed at byte 0: | 'H' (72); 'E'
          lk204-25 bus=i2c | i2c write 5C "Hi" | i2c-no-answer | If 5C is from the manual; call 2E; address=2E
          lk204-25 bus=i2c | i2c read 27 1, i2c read 28 1, i2c read 29 1, i2c write 2E 41 | i2c-no-answer | address 2E
          lk204-25 bus=i2c | i2c write 2E 41, i2c read 28 1, i2c read 27 1, i2c read 26 1 | i2c-no-answer | address 2E
          lk204-25 bus=i2c | i2c start write 28, i2c stop, i2c write 2E 41 | i2c-no-answer | address 2E
          lk204-25 bus=i2c | i2c read 28 1, i2c write 3F 41 | i2c-no-answer | address 3F
          lk204-25 bus=i2c | i2c write 28 FE 33 5C, wait 20ms, i2c write 28 41 | i2c-no-answer at byte 3: | address 28; moved to 2E
          lk204-25 bus=i2c | i2c pace hardware, i2c read 11 1, i2c read 11 1 | i2c-no-answer | address 11
          lk204-25 bus=i2c | i2c write 28 FE 47 13 04 41 42 | last-cell-scroll at byte 5: | top row
          lk204-25 | send FE 44 41*22 | row-overflow at byte 22: | row 1 into row 3; FE 47; FE 43.
          lk204-25 | send FE 44 FE 47 14 03 41 FE 57 01 42 | row-overflow | row 3 into row 2
          lk204-25 | send FE 44 FE 47 14 02 41 42 | row-overflow | row 2 into row 4
          lk204-25 quirk=legacy | send FE 47 14 04 41 42 | row-overflow | row 4 into row 1; legacy firmware starts with it off
          lk204-25 | send FE 68 FE 7C 01 01 00 0D FE 76 | glyph-replaced at byte 8: | FE 76; a cell that is; FE 58 first; FE 4E
          lk204-25 | send 01 09 FE 47 14 03 07 FE C0 02 | glyph-replaced | FE C0; 3 cells
          lk204-25 rom=european | send FE 68 FE 7C 01 01 00 04 FE 7C 14 02 01 04 | glyph-replaced at byte 8: | runs the other way; one direction
          lk204-25 | SENSOR, send CONVERT, wait 700ms, send READ | conversion-unfinished at byte 8: | 43 ms before; 85 °C; wait 750 ms
          lk204-25 bus=i2c | i2c write 28 FE 98 01 41 | i2c-busy at byte 3: | NAK; 10 ms; send again
          lk204-25 bus=i2c | i2c write 28 41 FE 26 | i2c-poll at byte 1: | FE 26; later manuals; leave it out
          lk204-25 quirk=legacy | send 41 FE 99 80 | newer-command at byte 1: | FE 99; FE 42 00 and FE 46
          lk204-25 quirk=legacy | send FE 99 80 "Hi" FE 37 | newer-command at byte 0: | FE 99
          lk204-25 quirk=legacy | send FE 99 80 FE 99 81 FE 36 | newer-command at byte 0 (2 times) | FE 99
          lk204-25 quirk=legacy | send FE A0 01 | newer-command | FE A0; only keys on I²C
          lk204-25 quirk=legacy | send FE 6D FE 6F 01 01 05 FE 58 FE 6E FE 23 01 05 | newer-command at byte 0 (4 times) | FE 6D; FE 4E
          """)
  void saysWhatToSendInstead(String model, String steps, String opening, String phrases) {
    Device device = run(model, steps);

    assertThat(device.notes())
        .singleElement()
        .asString()
        .startsWith(opening)
        .contains(phrases.split("; "));
    assertThat(device.diagnostics()).isEmpty();
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lk204-25 | send FE 58 41*200
          lk204-25 | send FE 26 FE 99 80 FE A0 01 FE 6D
          lk204-25 quirk=legacy | send FE 99 7F FE 37 FE 36 FE 99 7F "Hi", power cycle, send FE 99 19
          lk204-25 quirk=legacy | send FE 99 00 FE 99 FF FE 46 FE 42 00 FE 4E 00 1F*8
          lk204-25 | send FE 58 41*80, wait 5s, send 41*20, wait 5s, send 41*20 FE 48
          lk204-25 | send FE 47 01 04 41*20 0D 0A
          lk204-25 | send FE 47 01 04 41 0A 41*20 FE 48
          lk204-25 | send FE 51 FE 47 01 04 41*20 FE 47 01 04 41*20
          lk204-25 | send FE 52 FE 58 41*80 FE 48
          lk202-25 | send FE 47 01 01 20*20 FE 47 01 02 20*20 FE 48 41
          lk202-25 | send FE 58 61*40 FE 26 62*20 FE 26 63
          lk202-25 | wait 5s, send 0C 41 FE 47 14 02 42, wait 990ms, send 43
          lk202-25 | send 0C 41 0A 0D 42*20 0A
          lk202-25 | send 41 0C FE 47 01 02 42*20 0A
          lk202-25 | send 41, power cycle, send FE 47 01 02 42*20 0A
          lk202-25 | send 41 0A 0A FE 47 01 02 42*20 0A
          lk204-25 | send FE 68 FE 7C 01 02 00 FE FE 48 48
          lk204-25 | send FE 68 FE 7C 01 02 00 FE 20 48
          lk204-25 | send FE 68 FE 7C 01 02 00 FE, power cycle, send 48
          lk204-25 | send FE 68 FE 7C 01 02 00 FD 48 FE 50 FE 48
          lk204-25 | send FE 68 FE 7C 01 01 00 /72/ "of 100"
          lk204-25 | send FE 42 /72/ "Hello" FE 42 /60/ "hello" FE 42 /90/ "idle" FE 42 /75/ "cold"
          lk204-25 | send FE 99 /100/ "ready" FE 50 /120/ "ok" FE 50 /200/ "ok"
          lk204-25 | send FE 50 /80/ "ready" FE 99 /75/ "ok" FE 55 /70/ "ok" FE 99 70 "ready"
          lk204-25 | send FE 42 /72/ FE 48 "ok" FE 42 /72/, wait 1s, send "ok"
          lk204-25 | send FE 42 /72/, power cycle, send "ok"
          lk204-25 | send FE 33 50 "ready" FE 34 "a"*16 "ok" FE 39 67 "ok"
          lk204-25 bus=i2c | i2c write 48 00, i2c write 28 41, i2c write 48 00
          lk204-25 bus=i2c | i2c write 08 00, i2c write 09 00, i2c write 0A 00, i2c write 0B 00
          lk204-25 bus=i2c | i2c write 00 06
          lk204-25 bus=i2c | i2c write 48 00, i2c read 28 1
          lk204-25 bus=i2c | i2c write 28 FE 33 5C, wait 20ms, i2c read 28 1, i2c write 2E 41
          lk204-25 | send FE 42 /72/ "HELLO" FE 42 /90/ "IDLE" FE 42 /104/ "OK"
          lk204-25 bus=i2c | power off, i2c write 28 41, i2c write 2E 41
          lk204-25 | send FE 58 41*60 FE 47 01 04 41*19
          lk204-25 | send 41*80
          lk204-25 bus=i2c | i2c write 28 FE 58 41*81
          lk202-25 quirk=cursor-back-still-wraps | send FE 47 01 02 41 08 41*19
          lk204-25 | send FE 44 41*20 FE 47 01 02 41*20 FE 58 41*20 FE 4D 41
          lk204-25 | send FE 44 41*20, power cycle, send 41
          lk204-25 | send FE 68 FE 7C 01 01 00 0D FE 68 FE C0 01 FE 58 FE 76
          lk204-25 | send 00 10 FE 4E 00 1F*8 FE 4E 00 15*8
          lk204-25 | send 10 18 FE 68
          lk204-25 | send FE 68 FE 7C 01 01 00 04 FE 7C 14 02 01 04
          lk204-25 rom=european | send FE 68 FE 7C 01 01 00 04 FE 7C 14 01 01 04 FE 7C 14 02 01 04
          lk204-25 | SENSOR, send READ CONVERT, wait 750ms, send READ
          lk204-25 | SENSOR, send CONVERT FE C8 01 00 00 08
          lk204-25 bus=i2c | i2c write 28 FE 98 01, wait 10ms, i2c write 28 41
          lk204-25 bus=i2c | i2c write 28 FE 98 01, fault drop 1, i2c write 28 41
          """)
  void leavesADeliberateHostAlone(String model, String steps) {
    Device device = run(model, steps);
    device.endInput();

    assertThat(device.notes()).isEmpty();
  }

  @Test
  void onlyAHostThatCouldHavePausedIsBlamedForHaste() {
    Device device =
        run("lk204-25 bus=i2c", "i2c pace hardware, i2c write 28 41 42, i2c write 28 43");

    assertThat(device.notes())
        .singleElement()
        .asString()
        .contains("i2c-unpaced", "controller left 0 µs", "one byte to a transaction");
    assertThat(device.diagnostics())
        .singleElement()
        .asString()
        .contains("The host left 0 µs", "add that delay");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1, 2})
  void aBusScanIsNoCallOfTheWrongAddress(int step) {
    Device device = assertHolds("device lk204-25 bus=i2c");

    for (int address = step > 0 ? 0x08 : 0x77;
        address >= 0x08 && address <= 0x77;
        address += step) {
      device.i2c().write(address);
    }
    device.endInput();

    assertThat(device.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"FE 58 41*80", "FE 58 41*60 FE 47 01 04 41*20"})
  void aHostThatCountsOnLineWrapIsNotSentToTheLegacyFirmware(String bytes) {
    assertThat(run("lk204-25", "send " + bytes).notes())
        .singleElement()
        .asString()
        .contains("last-cell-scroll", "FE 52")
        .doesNotContain("legacy");
  }

  @Test
  void aDimmingThatIsNotedLeavesADoubtfulScrollToBeJudged() {
    assertThat(
            run(
                    "lk204-25 quirk=legacy",
                    "send FE 93 01 FE 51 FE 93 00, power cycle, send FE 43 FE 58 41*80 FE 99 80 FE 48")
                .notes())
        .extracting(Note::code)
        .containsExactlyInAnyOrder(Note.Code.LAST_CELL_SCROLL, Note.Code.NEWER_COMMAND);
  }

  @Test
  void oneEarlyReadIsNotedOnce() {
    Device device = run("lk204-25", "SENSOR, send CONVERT READ FE C8 01 01 08 40 33");

    assertThat(device.notes()).singleElement().extracting(Note::count).isEqualTo(1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lk204-25", "lk204-25 quirk=legacy", "lk204-25 rom=european"})
  void nothingIsSaidAboutLcdd(String model) throws IOException {
    Device device = assertHolds("device %s", model);

    device.send(Files.readAllBytes(Path.of("src/test/resources/traffic/lcdd.bin")));
    device.endInput();

    assertThat(device.screen().row(2)).isEqualTo("  Thanks for using");
    assertThat(device.notes()).isEmpty();
    assertThat(device.diagnostics()).isEmpty();
  }

  @Test
  void theJournalPutsTheScrollWithItsText() {
    Device device = run("lk204-25", "send FE 47 14 04 41 FE 47 14 04 42");
    device.endInput();

    assertThat(device.journal()).map(entry -> entry.notes().size()).isEqualTo(List.of(0, 1, 0, 1));
    assertThat(device.notes().get(0).time()).isEqualTo(device.journal().get(1).time());
  }

  @Test
  void aForgottenScrollDoesNotComeBack() {
    Device device = run("lk204-25", "send FE 47 14 04 41");

    device.forgetDiagnostics();
    device.send(0xFE, 0x48);

    assertThat(device.notes()).isEmpty();
  }

  private static Device run(String model, String steps) {
    String lines =
        steps.replace("SENSOR", SENSOR).replace("CONVERT", CONVERT).replace("READ", READ);
    return assertHolds("device %s\n%s", model, lines.replace(", ", "\n"));
  }
}
