package dev.lkemu.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The steps that a test of a host is made of: each can fail, and none passes for want of memory.
 */
class TestStepsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "send FE 58 41; expect screen \"A\" \"\" \"\" \"x\"        | actual:   \"A\" \"\" \"\" \"\"",
        "send \"stop\"; expect no text \"top\"                        | it is on the screen",
        "send FE 57 01; expect gpo 1 off                                | actual:   on",
        "send FE 57 01; expect command gpo-on number=10                 | only such as gpo-on number=1",
        "send FE 57 01; expect command gpo-on; expect command gpo-on    | none since",
        "send FE 57 01 FE 58; expect command clear-screen; expect command gpo-on | none since",
        "send FE 57 01 \"\\xFEHrepaint\"*20000; expect no command gpo-on | the last at byte 0",
        "send 41; forget commands; send 42; expect no command text      | text \"B\"",
        "send FE 88; expect no diagnostic unknown-command               | [unknown-command]",
        "send \"a~b\"; expect no text \"a~b\" | it is on the screen",
        "send FE 42; finish; expect no diagnostics | incomplete-command",
        "send FE 58 \"up\" 0A \"down\"; expect row 1 contains \"down\" | actual:   \"up\"",
        "send FE 58 \"12:34 up\"; expect row 1 matches \"\\d+:\\d+\" | actual:   \"12:34 up\"",
        "send FE 58 \"Temp:\"; expect row 1 matches \"Temp: .+\" | actual:   \"Temp:\"",
        "send FE 58 \"Ready\"; expect shown \"Error\" | actual:   never shown",
        "send \"Error\"; reset; expect shown \"Error\" | actual:   never shown",
        "send FE 58 10; expect shown \"\\x11\" | actual:   never shown",
        "send \"Error\" FE 58; expect never shown \"Error\" | actual:   it was shown",
        "send \"C:\\\\a\" DF FE 58; expect never shown \"C:\\\\a\\xDF\" | actual:   it was shown",
        "queue \"Error\" FE 58; expect never shown \"Error\" for 1s | actual:   it was shown",
        "send \"An Error\" FE 58; expect never shown \"Error\" | in the row \"An Error\"",
        "send FE 46; expect backlight on | actual:   off",
        "send FE 42 01; expect backlight off | actual:   on",
        "send FE 42 01; expect backlight on for 61s | actual:   off",
        "send FE 57 02 FE 57 01; expect no command gpo-on number=2 | 1, the last at byte 0: gpo-on number=2",
        "send FE 57 02; expect no command gpo-on number=[02] | gpo-on number=2",
        "send FE 47 03 02; expect no command set-cursor row=2 | column=3 row=2",
        "queue \"\\xFEW\\x01\"*1100 FE 57 02 \"\\xFEW\\x01\"*1100; expect no command gpo-on number=2 for 9s | at byte 3300",
        "press A B B; expect reply \"AB\" | actual:   41 42 42",
        "press A B for 10ms; expect reply \"AB\" | actual:   none",
        "expect note row-overflow                                       | actual:   none"
      })
  void failsWhenItShould(String steps, String report) {
    assertThatThrownBy(() -> Scenario.run(steps.replace(';', '\n')))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "expect no command gpo-onn                  | did you mean 'gpo-on'",
        "expect no command dim-50                   | has no command dim-50",
        "expect command gpo-on numbr=1              | did you mean 'number'",
        "expect command clear-screen row=1          | has no parameters",
        "expect no text \"twenty-one characters\"   | longer than a row",
        "expect no text \"€\"                       | has no '€'",
        "expect never shown \"twenty-one characters\" | longer than a row",
        "expect no command gpo-on number=1 number=2 | one value for each parameter",
        "expect no command define-glyph rows=[0A 0A] | 8 bytes in rows, not 2",
        "expect no command define-glyph rows=[A,B] | bytes in hex",
        "expect never shown \"Error\\n\" | code 0A as a command",
        "expect shown \"\\xFEX\" | code FE as a command",
        "expect shown \"\" | is empty",
        "expect row 1 contains \"\" | is empty",
        "expect row 1 matches \"a)\" | ')' with no '('",
        "expect row 5 contains \"x\" | there is no row 5",
        "expect row 1 has \"x\" | contains or matches",
        "press A Z | unknown key 'Z'",
        "expect screen \"one row\"                  | expected 4 rows",
        "expect gpo 7 off                           | has no GPO 7",
        "exepct gpo 1 off                           | did you mean 'expect'",
        "device lk204-25-rev2.0 baud=115200         | cannot run at 115200",
        "sensor ds18b20 28010203040506FF 5          | the right CRC"
      })
  void refusesWhatCouldNeverBeJudged(String step, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run(step))
        .withMessageContaining(reason);
  }

  @Test
  void anInterruptNamesTheStepThatWasRunning() throws IOException {
    try (LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).start()) {
      Thread.currentThread().interrupt();
      try {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> live.run("expect text \"Menu\" within 1min"))
            .withMessageContaining(":1: interrupted during expect text \"Menu\" within 1min");
      } finally {
        Thread.interrupted();
      }
    }
  }

  @Test
  void findsACommandBehindAFloodOfOthers() {
    assertThatNoException()
        .isThrownBy(
            () ->
                Scenario.run(
                    """
        send FE 57 01 FE 4E 02 0A*8 "\\xFEHrepaint"*20000
        expect command gpo-on number=1
        expect command define-glyph slot=2 rows=[0a 0A 0A 0A 0A 0A 0A 0A]
        """));
  }

  @Test
  void doesNotVouchForCommandsThatCameBeforeAnyJournal() {
    Device device = Device.of(Model.LK204_25);
    device.send(0xFE, 0x57, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run("expect no command gpo-on", device))
        .withMessageContaining("keepJournal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run("expect never shown \"Error\"", device))
        .withMessageContaining("keepJournal");
  }

  @Test
  void doesNotVouchForParametersThatItHasDropped() {
    Device device = Scenario.run("send FE 57 02 \"\\xFEW\\x01\"*1024");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run("expect no command gpo-on number=2", device))
        .withMessageContaining("came 1025 times");
    assertThatNoException()
        .isThrownBy(
            () -> Scenario.run("forget commands\nexpect no command gpo-on number=2", device));
  }

  @Test
  void doesNotVouchForRowsThatItHasDropped() {
    Device device = Scenario.run("send FE 58 \"Error\" FE 58");
    StringBuilder counter = new StringBuilder();
    IntStream.rangeClosed(0, 100_000).forEach(count -> counter.append("\u00FEH").append(count));
    device.send(counter.toString().getBytes(StandardCharsets.ISO_8859_1));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.run("expect never shown \"Error\"", device))
        .withMessageContaining("the oldest are not known");
    assertThatThrownBy(() -> Scenario.run("expect shown \"Error\"", device))
        .hasMessageContaining("the oldest are not known");
    assertThatNoException().isThrownBy(() -> Scenario.run("expect shown \"99999\"", device));
  }

  /** Linux prints a sensor's serial number with its last byte on the wire first. */
  @Test
  void takesWhatHasOneMeaning() {
    Device device =
        Scenario.run(
            """
        device LK204_25
        sleep 1h
        wait .5s
        wait 2 seconds
        expect no diagnostic bad_parameter
        sensor ds18b20 28-0316a2795aff 20
        """);
    assertThat(device.elapsed()).isEqualTo(Duration.ofMillis(3_602_500));
    assertThat(device.state().sensors().get(0).rom()).isEqualTo("28FF5A79A21603");
  }

  @Test
  void eachCauseHasItsOwnCount() {
    Diagnostic unknown = Scenario.run("send FE 01 \"\\xFE\\x02\"*1000").diagnostics().get(0);
    assertThat(unknown.causes()).extracting(Diagnostic::count).containsExactly(1L, 1000L);
    assertThat(unknown.causes().get(1).message()).contains("FE 02");
  }

  @Test
  void aConversationHasBothSidesAndTheJournalOnlyOne() {
    Device device = Scenario.run("send FE 37 41\npress C\nsend 42");
    assertThat(device.conversationFrom(0))
        .map(Object::toString)
        .containsExactly(
            "read-module-type",
            "reply 09",
            "text \"A\"",
            "key-down C",
            "reply 43",
            "key-up C",
            "text \"B\"");
    assertThat(device.journal())
        .map(entry -> entry.index() + " " + entry)
        .containsExactly("0 read-module-type", "1 text \"AB\"");
  }
}
