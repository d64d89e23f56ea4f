package dev.lkemu.scenario;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every pattern gets an answer or a refusal. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PatternsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"5\\d°C \\\"#\\\" µ[₀-₇]\"",
        "\"^5.*₁$\"",
        "\"(?i)\\d+°c.*₁\"",
        "\"(\\d{1,3}\\D){1,4}.{0,20}\" within 1s for 1s"
      })
  void seesTheCharactersOfTheRow(String pattern) {
    assertThatNoException()
        .isThrownBy(
            () ->
                Scenario.run(
                    "send FE 58 \"51°C \\\"#\\\" µ\" 01\nexpect row 1 matches " + pattern));
  }

  static Stream<String> slowOrDeep() {
    return Stream.of(
        "(((a*)*)*)*b",
        "(.*.*.*.*){20}b",
        "(a|a?){200}b",
        "(|){400}b",
        "a{0,990}".repeat(4) + "b",
        "(".repeat(499) + "b" + ")".repeat(499),
        "(a?".repeat(199) + ")*".repeat(199) + "b");
  }

  @ParameterizedTest
  @MethodSource("slowOrDeep")
  void answersWhereBacktrackingWouldNotEnd(String pattern) {
    assertThatThrownBy(() -> match(pattern))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("actual:   \"aaaa");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "((a{1000}){1000}){1000}; too large",
        "((a{1,99}){99,}){0,99}; too large",
        "a{999}\\Q\\E{999}\\Q\\E{999}; too large",
        "a{999}(?s){999}(?s){999}; too large",
        "a{99999999999999999999}; too large",
        "(?i)\u1C80; beyond U+04FF",
        "(?si:\\x{1C80}); beyond U+04FF",
        "(?i)[a-█]; beyond U+04FF",
        "(a)\\1; no back-references",
        "(?=a)a; no look-around",
        "(a; missing closing )",
        "a\"b\"c; a pattern in quotes"
      })
  void refusesWhatItCouldNotCompileAtOnce(String pattern, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> match(pattern))
        .withMessageContaining(reason);
  }

  private static void match(String pattern) {
    Scenario.run("send FE 58 61*20\nexpect row 1 matches \"" + pattern + "\"");
  }
}
