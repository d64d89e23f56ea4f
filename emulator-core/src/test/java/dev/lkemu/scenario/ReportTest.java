package dev.lkemu.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the report of a failed expectation tells, beyond the rows' text. */
class ReportTest {
  @Test
  void drawsEachCustomGlyphThatIsOnTheScreenOnce() {
    String report =
        reportAfter(
            "send FE 4E 01 04 0E 1F 04 04 04 04 00 FE 4E 02 1F*8 FE 4E 05 10*7 01; send FE 58 05 01 09");

    assertThat(report)
        .contains(
            """
            Custom glyphs:
              ₁      ₅
              ..#..  #....
              .###.  #....
              #####  #....
              ..#..  #....
              ..#..  #....
              ..#..  #....
              ..#..  #....
              .....  ....#
            Last commands:
            """);
  }

  @Test
  void drawsThoseOfTheMomentThatBrokeAWatch() {
    assertThat(
            reportAfter(
                "send FE 4E 00 15*8 FE 58; queue 00 FE 58 20*9; expect no text \"₀\" for 1s"))
        .containsSubsequence("Screen at that moment", "Custom glyphs:", "#.#.#");
  }

  @ParameterizedTest
  @CsvSource({
    "power off,                       'Screen (no power, so nothing is visible):'",
    "device vk204-25; send FE 46,     'Screen (the display is turned off, so nothing is visible):'",
    "send FE 50 00,                   'Screen (the contrast is 0, so nothing is visible):'",
    "send FE 46,                      Screen:",
    "device nec-vfd-20x2,             Screen:"
  })
  void saysWhenNothingIsVisible(String steps, String heading) {
    assertThat(reportAfter(steps).lines()).contains(heading).doesNotContain("Custom glyphs:");
  }

  @ParameterizedTest
  @CsvSource({
    "press C,                                              'key C, sent as 43'",
    "send FE 7E 01; press C,                               'key C, sent as 63'",
    "send FE D5 \"1\"*25 \"2\"*25; press D,                'key D, sent as 31'",
    "send FE 4F; press C D; send FE 26,                    'key C, sent as C3'",
    "device lk204-25 bus=i2c; press E; i2c read 28 1,      'key E, sent as 45'",
    "send FE 26,                                           reply 00",
    "send FE 34 \"C\"*16 FE 35,                            reply 43 43"
  })
  void showsAKeyCodeAsItsKeyAndNoOtherReply(String steps, String line) {
    assertThat(reportAfter(steps)).contains(line);
  }

  private static String reportAfter(String steps) {
    Throwable failure =
        catchThrowable(() -> Scenario.run(steps.replace(';', '\n') + "\nexpect text \"absent\""));
    assertThat(failure).isInstanceOf(AssertionError.class);
    return failure.getMessage();
  }
}
