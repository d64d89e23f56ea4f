package dev.lkemu;

import dev.lkemu.text.Hex;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A command, or a run of text, as the device understood it. In a conversation, also a reply or a
 * key.
 */
public final class JournalEntry {
  private final long index;
  private final long offset;
  private final Duration time;
  private final byte[] bytes;
  private final @Nullable Key key;
  private final Meaning meaning;
  private final List<Diagnostic> diagnostics;
  private final List<Note> notes;

  /** What the bytes stand for. */
  record Meaning(String name, Map<String, byte[]> parameters, String text, String subject) {}

  JournalEntry(
      long index,
      long offset,
      Duration time,
      byte[] bytes,
      @Nullable Key key,
      Meaning meaning,
      Collection<Occurrences> found) {
    this.index = index;
    this.offset = offset;
    this.time = time;
    this.bytes = bytes;
    this.key = key;
    this.meaning = meaning;
    this.diagnostics = Occurrences.diagnostics(found);
    this.notes = Occurrences.notes(found);
  }

  /** Its place in the journal, from 0. The newest entry keeps its index while its text grows. */
  public long index() {
    return index;
  }

  /** Where it starts, counted from 0 in the bytes that the device received. */
  public long offset() {
    return offset;
  }

  /** The device time at which it took effect; for text, that of the first character. */
  public Duration time() {
    return time;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /**
   * A name from the command reference, such as {@code set-cursor}; or {@code text}, {@code unknown}
   * or {@code incomplete}; or in a conversation {@code reply}, {@code key-down} or {@code key-up}.
   */
  public String name() {
    return meaning.name();
  }

  /**
   * The value of a one-byte parameter, such as {@code column}.
   *
   * @throws IllegalArgumentException if it has no such parameter
   */
  public int parameter(String name) {
    byte[] value = meaning.parameters().get(name);
    if (value == null || value.length != 1) {
      throw new IllegalArgumentException("no one-byte parameter '" + name + "' in " + this);
    }
    return value[0] & 0xFF;
  }

  /** The characters of a {@code text} entry, as the ROM shows them. Empty for a command. */
  public String text() {
    return meaning.text();
  }

  /** The key that went down or up, or whose code a {@code reply} is. */
  public Optional<Key> key() {
    return Optional.ofNullable(key);
  }

  /** What was wrong with it. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Note> notes() {
    return notes;
  }

  Map<String, byte[]> parameters() {
    return meaning.parameters();
  }

  /** Such as {@code set-cursor column=1 row=2} or {@code text "Hello"}. */
  @Override
  public String toString() {
    StringBuilder words = new StringBuilder(name());
    if (!meaning.subject().isEmpty()) {
      words.append(' ').append(meaning.subject());
    }
    if (!text().isEmpty()) {
      words.append(" \"").append(text()).append('"');
    }
    for (Map.Entry<String, byte[]> parameter : meaning.parameters().entrySet()) {
      words
          .append(' ')
          .append(parameter.getKey())
          .append('=')
          .append(Hex.parameter(parameter.getValue()));
    }
    return words.toString();
  }
}
