package dev.lkemu.journal;

import dev.lkemu.protocol.Command;
import dev.lkemu.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which commands have come, however long the run, with the latest cases of each name. */
public final class CommandHistory {
  public static final int KEPT_OF_EACH = 1024;

  private static final Map<String, Integer> TYPES_BY_NAME = typesByName();

  private final Archive archive;

  private long firstTurn;
  private long firstUntaken;
  private boolean whole = true;

  CommandHistory(Archive archive) {
    this.archive = archive;
  }

  /** Says that the device had had input before this was kept. */
  public void startedLate() {
    whole = false;
  }

  /** Whether a count of 0 means that none came. */
  public boolean isWhole() {
    return whole;
  }

  public long count(String name) {
    Integer type = TYPES_BY_NAME.get(name);
    return type == null ? 0 : archive.count(type);
  }

  /** The cases that are kept, oldest first. */
  public List<Item> kept(String name) {
    return latest(name, KEPT_OF_EACH);
  }

  /** The latest of those, up to a number. */
  public List<Item> latest(String name, long most) {
    return stored(name, firstTurn, Math.min(most, KEPT_OF_EACH));
  }

  /** Those that came after the last one that was taken. */
  public List<Item> untaken(String name) {
    return stored(name, firstUntaken, KEPT_OF_EACH);
  }

  /** Whether {@link #untaken} lacks some, because too many came. */
  public boolean hasDroppedUntaken(String name) {
    return count(name) > KEPT_OF_EACH
        && stored(name, firstUntaken, KEPT_OF_EACH + 1).size() > KEPT_OF_EACH;
  }

  public void take(Item item) {
    firstUntaken = item.turn() + 1;
  }

  void forgetBefore(long turn) {
    archive.forgetCounts();
    firstTurn = turn;
    firstUntaken = turn;
    whole = true;
  }

  /**
   * How many more than are kept are stored depends on the size of the journal, and so must not
   * show.
   */
  private List<Item> stored(String name, long leastTurn, long most) {
    Integer type = TYPES_BY_NAME.get(name);
    return type == null ? List.of() : archive.ofType(type, 0, leastTurn, most);
  }

  private static Map<String, Integer> typesByName() {
    Map<String, Integer> types = new HashMap<>();
    for (Item.Kind kind : Item.Kind.values()) {
      types.put(Names.of(kind), Item.typeOf(kind, null));
    }
    for (Command command : Command.values()) {
      types.put(command.label(), Item.typeOf(Item.Kind.COMMAND, command));
    }
    return types;
  }
}
