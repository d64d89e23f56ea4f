package dev.lkemu;

import dev.lkemu.text.Names;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the host did wrong, and that a real display would have passed over in silence. A
 * diagnostic never changes what the device does.
 */
public final class Diagnostic {
  /** The kinds of mistake. */
  public enum Code {
    UNKNOWN_COMMAND,
    BAD_PARAMETER,
    INCOMPLETE_COMMAND,
    NOT_AVAILABLE,
    LOCKED,
    GLYPHS_NOT_LOADED,
    HIDDEN_TEXT,
    UTF8_TEXT,
    BACKLOG,
    BAUD_MISMATCH,
    EEPROM_WEAR,
    EEPROM_WORN,
    KEY_OVERFLOW,
    REPLY_OVERFLOW,
    REPLY_ON_OTHER_BUS,
    I2C_ADDRESS,
    I2C_TOO_FAST,
    TERMINAL_MODE,
    FRAMING,
    HOST_FAILED,
    NO_INPUT;

    /**
     * Finds a code by its name, such as {@code bad-parameter}, in any letter case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Code of(String name) {
      return Names.find("diagnostic", values(), name);
    }

    /** The name that scenarios and the state use. */
    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  private final Occurrences found;
  private final Code code;

  Diagnostic(Occurrences found) {
    this.found = found;
    this.code = Code.valueOf(found.first().finding().name());
  }

  public Code code() {
    return code;
  }

  /** How often it has happened. All else here is about the first time. */
  public long count() {
    return found.count();
  }

  /** Where its command starts, counted from 0 in the bytes that the device received. */
  public long offset() {
    return found.first().offset();
  }

  /** The device time. */
  public Duration time() {
    return Duration.ofNanos(found.first().nanos());
  }

  /** What happened, and what to do about it. */
  public String message() {
    return found.first().message();
  }

  /**
   * One for each distinct cause, such as each unknown opcode, with its own count. The first 16 are
   * kept.
   */
  public List<Diagnostic> causes() {
    return found.byCause().stream().map(Diagnostic::new).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Diagnostic that && found.sameAs(that.found);
  }

  @Override
  public int hashCode() {
    return found.first().hashCode();
  }

  @Override
  public String toString() {
    return found.toString();
  }
}
