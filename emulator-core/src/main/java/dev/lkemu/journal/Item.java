package dev.lkemu.journal;

import dev.lkemu.advice.Tally;
import dev.lkemu.protocol.Command;
import dev.lkemu.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that passed between host and device, as a reader gets it.
 *
 * @param index that of its entry among commands and text. Text that a reply or a key has cut in two
 *     has one index.
 * @param turn its place among all items
 * @param key the place in the matrix of the key that moved, or whose code a reply is; else negative
 * @param advice the first case of each kind, and how many there were
 */
@SuppressWarnings("ArrayRecordComponent") // Items are never compared.
public record Item(
    long index,
    long turn,
    long offset,
    long cycle,
    Kind kind,
    @Nullable Command command,
    byte[] bytes,
    int key,
    List<Tally.Cause> advice) {
  /** What it is. */
  public enum Kind {
    TEXT,
    COMMAND,
    UNKNOWN,
    INCOMPLETE,
    REPLY,
    KEY_DOWN,
    KEY_UP
  }

  private static final int KINDS = Kind.values().length;

  /** A type is a kind of item, or one command. */
  static final int TYPES = KINDS + Command.values().length;

  @SuppressWarnings("EnumOrdinal") // A type never leaves the process.
  static int typeOf(Kind kind, @Nullable Command command) {
    return command == null ? kind.ordinal() : KINDS + command.ordinal();
  }

  /** The name that users see and assert on. */
  public String name() {
    return kind == Kind.COMMAND && command != null ? command.label() : Names.of(kind);
  }
}
