package dev.lkemu;

import dev.lkemu.text.Names;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that may be intended, or that depends on the firmware. Unlike a {@link Diagnostic} it
 * does not say that the host is wrong, and fails no test that has not asked for that.
 */
public final class Note {
  /** The kinds of note. */
  public enum Code {
    LAST_CELL_SCROLL,
    ROW_OVERFLOW,
    GLYPH_REPLACED,
    PREFIX_SWALLOWED,
    CONVERSION_UNFINISHED,
    I2C_BUSY,
    I2C_UNPACED,
    CLOCK_STOOD_STILL,
    OUTPUT_FLUSHED,
    REPLY_DIFFERS,
    UNCHECKED,
    CALL_INTERRUPTED,
    I2C_POLL,
    NEWER_COMMAND,
    I2C_NO_ANSWER,
    TEXT_SWALLOWED;

    /**
     * Finds a code by its name, such as {@code row-overflow}, in any letter case.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Code of(String name) {
      return Names.find("note", values(), name);
    }

    /** The name that scenarios and the state use. */
    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  private final Occurrences found;
  private final Code code;

  Note(Occurrences found) {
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
  public List<Note> causes() {
    return found.byCause().stream().map(Note::new).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Note that && found.sameAs(that.found);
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
