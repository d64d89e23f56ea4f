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
 * @param bytes for a key, its place in the matrix.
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

  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final List<Command> COMMANDS = List.of(Command.values());

  /** A type is a kind of item, or one command. */
  static final int TYPES = KINDS.size() + COMMANDS.size();

  @SuppressWarnings("EnumOrdinal") // A type never leaves the process.
  static int typeOf(Kind kind, @Nullable Command command) {
    return command == null ? kind.ordinal() : KINDS.size() + command.ordinal();
  }

  /** Takes a command's bytes without those that open it, which its type tells. */
  static Item ofType(
      int type,
      long index,
      long turn,
      long offset,
      long cycle,
      byte[] bytes,
      List<Tally.Cause> advice) {
    if (type < KINDS.size()) {
      return new Item(index, turn, offset, cycle, KINDS.get(type), null, bytes, advice);
    }
    Command command = COMMANDS.get(type - KINDS.size());
    int opening = command.openingBytes();
    byte[] whole = new byte[opening + bytes.length];
    whole[0] = (byte) Command.PREFIX;
    whole[opening - 1] = (byte) command.opcode();
    System.arraycopy(bytes, 0, whole, opening, bytes.length);
    return new Item(index, turn, offset, cycle, Kind.COMMAND, command, whole, advice);
  }

  /** The name that users see and assert on. */
  public String name() {
    return kind == Kind.COMMAND && command != null ? command.label() : Names.of(kind);
  }
}
