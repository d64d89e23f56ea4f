package dev.lkemu.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Key;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeystrokesTest {
  private final Keystrokes keystrokes = new Keystrokes();

  @Test
  void lettersOfEitherCaseAreKeys() {
    assertThat(typed("aYz1 é\r", 0)).containsExactly(Key.A, Key.Y);
  }

  @Test
  void arrowsFunctionKeysAndAltAreNot() {
    assertThat(typed("\033[A\033OP\033[1;5C\033[[A\033x\033[15~b", 0)).containsExactly(Key.B);
  }

  @Test
  void theEscKeyDoesNotSwallowALaterLetter() {
    assertThat(typed("\033", 0)).isEmpty();
    assertThat(typed("c", 500_000_000)).containsExactly(Key.C);
  }

  private List<Key> typed(String text, long nanos) {
    return text.chars().boxed().flatMap(next -> keystrokes.keyFor(next, nanos).stream()).toList();
  }
}
