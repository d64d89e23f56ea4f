package dev.lkemu.cli.terminal;

import dev.lkemu.Key;
import java.util.Optional;

/** Picks the keypad's letters out of what a terminal sends. */
final class Keystrokes {
  private static final int ESCAPE = 0x1B;

  /** The characters of one escape sequence come together. After a pause it was the Esc key. */
  private static final long SEQUENCE_GAP_NANOS = 100_000_000;

  private enum Place {
    OUTSIDE,
    AFTER_ESCAPE,
    IN_SEQUENCE
  }

  private Place place = Place.OUTSIDE;
  private long lastNanos;

  /** The up arrow is ESC [ A, and must not press A. */
  Optional<Key> keyFor(int character, long nanos) {
    Place before = nanos - lastNanos > SEQUENCE_GAP_NANOS ? Place.OUTSIDE : place;
    lastNanos = nanos;
    boolean continues =
        switch (before) {
          case OUTSIDE -> false;
          case AFTER_ESCAPE -> character == '[' || character == 'O';
          case IN_SEQUENCE -> character < '@' || character == '[';
        };
    if (character == ESCAPE) {
      place = Place.AFTER_ESCAPE;
    } else {
      place = continues ? Place.IN_SEQUENCE : Place.OUTSIDE;
    }
    boolean isKey =
        (character >= 'a' && character <= 'y') || (character >= 'A' && character <= 'Y');
    return before == Place.OUTSIDE && isKey
        ? Optional.of(Key.of(Character.toString(character)))
        : Optional.empty();
  }
}
