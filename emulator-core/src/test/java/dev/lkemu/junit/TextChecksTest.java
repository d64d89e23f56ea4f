package dev.lkemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.Key;
import dev.lkemu.Model;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The checks of text agree with each other, and with the steps. */
class TextChecksTest {
  @RegisterExtension final DisplayExtension display = DisplayExtension.of(Model.LK202_25);

  @RegisterExtension final DisplayExtension hasty = display.withTimeout(Duration.ofMillis(1));

  @Test
  void whatWasShownCanBeAwaited() {
    display.run("send FE 58 \"C:\\\\err\" FE 58");

    assertThat(display.wasShown("C:\\err")).isTrue();
    display.awaitShown("C:\\err");
    assertThatIllegalArgumentException().isThrownBy(() -> display.awaitShown("x".repeat(21)));
  }

  @Test
  void waitsReadAMicroSignAndASeparateAccentAsStepsDo() {
    String typed = "5\u00B5 a\u0308";
    display.run("send FE 58 \"5\" E4 20 E1\nexpect row 1 \"" + typed + "\"");

    display.awaitText(typed);
    display.awaitRow(1, typed);
    display.awaitScreen(typed, "");
    assertThat(display.screen().row(1)).isEqualTo("5\u03BC \u00E4");
  }

  @Test
  void eachStepHasItsLike() {
    display.run("send FE 58 \"Error\" FE 58 \"12:34 up\" FE 57 01 FE 46");
    display.press(Key.A, Key.B, Key.C);

    display.awaitRowContaining(1, ":34");
    display.awaitRowMatching(1, "\\d\\d:\\d\\d (up|down)");
    display.awaitBacklight(false);
    display.assertNeverShown("Panic");
    display.assertNoCommand("gpo-on number=2");
    assertThat(display.awaitReply(3)).asString().isEqualTo("ABC");
  }

  @Test
  void andEachFailsWithWhatItFound() {
    hasty.run("send FE 58 \"Error\" FE 58 \"12:34 up\" FE 57 01 FE 37");

    assertFails(() -> hasty.awaitRow(1, "12:34"), "\"12:34 up\"");
    assertFails(() -> hasty.awaitRowContaining(2, "up"), "\"\"");
    assertFails(() -> hasty.awaitRowMatching(1, "\\d+:\\d+"), "\"12:34 up\"");
    assertFails(() -> hasty.awaitScreen("", ""), "\"12:34 up\" \"\"");
    assertFails(() -> hasty.awaitText("Error"), "in no row");
    assertFails(() -> hasty.awaitShown("Panic"), "never shown");
    assertFails(() -> hasty.awaitBacklight(false), "on");
    assertFails(() -> hasty.awaitCommand("gpo-off"), "none has come");
    assertFails(() -> hasty.awaitReply(2), "08");
    assertFails(() -> hasty.assertNeverShown("Error"), "it was shown, in the row \"Error\"");
    assertFails(
        () -> hasty.assertNoCommand("gpo-on number=1"), "1, the last at byte 17: gpo-on number=1");
  }

  private static void assertFails(ThrowingCallable check, String actual) {
    assertThatThrownBy(check)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("\n  actual:   " + actual + "\n");
  }

  @Test
  void anAbsenceCanBeWatched() {
    display.run("send FE 58 \"Ready\"");
    display.assertNoTextFor(Duration.ofMillis(10), "say \"Error\"");

    display.run("hold A");

    assertThatThrownBy(() -> display.assertHoldsFor(Duration.ofMillis(200), "reply none # of keys"))
        .isInstanceOf(AssertionError.class);
  }
}
