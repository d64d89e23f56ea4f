package dev.lkemu.protocol;

import dev.lkemu.hardware.display.Dots;
import java.util.EnumSet;
import java.util.Set;

/** Guesses whether a command's last byte was meant as the first letter of the text after it. */
final class SwallowedText {
  /** These end in text, data or a code, where a letter is nothing unusual. */
  private static final Set<Command> END_IN_ANY_BYTE =
      EnumSet.of(
          Command.SET_STARTUP_SCREEN,
          Command.WRITE_CUSTOMER_DATA,
          Command.ASSIGN_KEY_CODES,
          Command.ONE_WIRE,
          Command.SET_BAUD,
          Command.SET_I2C_ADDRESS);

  /** These take any number, and people choose round ones. */
  private static final Set<Command> SET_A_LEVEL =
      EnumSet.of(
          Command.SET_BRIGHTNESS,
          Command.SAVE_BRIGHTNESS,
          Command.SET_CONTRAST,
          Command.SAVE_CONTRAST,
          Command.SET_DEBOUNCE);

  private static final String VOWELS = "aeiouy";
  private static final Set<String> CONSONANTS_THAT_OPEN_WORDS =
      Set.of(
          "bl br ch cl cr dr fl fr gl gr kn ph pl pr sc sh sk sl sm sn sp sq st sw th tr tw wh wr"
              .split(" "));

  private SwallowedText() {}

  static boolean isLetter(int value) {
    return isLowerCase(value | ('a' - 'A'));
  }

  /** Takes the letter that the command ended in, and the byte after it. */
  static boolean isLikely(ModelSpec model, Command command, int letter, int next) {
    boolean inCapitals = !isLowerCase(letter) && isLetter(next);
    return (isLowerCase(next) || inCapitals)
        && !isOrdinary(model, command, letter)
        && opensWord(Character.toLowerCase((char) letter), Character.toLowerCase((char) next));
  }

  private static boolean isOrdinary(ModelSpec model, Command command, int value) {
    return END_IN_ANY_BYTE.contains(command)
        || (SET_A_LEVEL.contains(command) && (value % 5 == 0 || value % 16 == 0))
        // The longest times that today's firmware and the legacy one take.
        || (command == Command.BACKLIGHT_ON && (value == 90 || value == 100))
        || (command == Command.PLACE_HORIZONTAL_BAR && value <= model.columns() * Dots.WIDTH);
  }

  private static boolean opensWord(char first, char second) {
    return VOWELS.indexOf(first) >= 0
        || VOWELS.indexOf(second) >= 0
        || CONSONANTS_THAT_OPEN_WORDS.contains(String.valueOf(new char[] {first, second}));
  }

  private static boolean isLowerCase(int value) {
    return value >= 'a' && value <= 'z';
  }
}
