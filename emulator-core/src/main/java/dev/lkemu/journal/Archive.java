package dev.lkemu.journal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a host has sent. Each item is stored once, on the tape of its type, so a flood of one
 * command never pushes out another.
 */
final class Archive {

  private final @Nullable Tape[] tapes = new Tape[Item.TYPES];
  private final Draft newest = new Draft();
  private final int leastOfEach;
  private @Nullable Tape newestsTape;

  Archive(int leastOfEach) {
    this.leastOfEach = leastOfEach;
  }

  Draft newest() {
    return newest;
  }

  /**
   * Starts an item, which has no bytes yet.
   *
   * @param firstWanted every item from this index on stays, however many of its type there are
   */
  void open(int type, long index, long turn, long offset, long cycle, long firstWanted) {
    if (newestsTape != null) {
      newestsTape.add(newest, firstWanted);
    }
    newestsTape = tapeOf(type);
    newestsTape.count++;
    newest.type = type;
    newest.index = index;
    newest.turn = turn;
    newest.offset = offset;
    newest.cycle = cycle;
    newest.length = 0;
    if (!newest.advice.isEmpty()) {
      newest.advice.clear();
    }
  }

  void clear() {
    Arrays.fill(tapes, null);
    newestsTape = null;
  }

  long count(int type) {
    Tape tape = tapes[type];
    return tape == null ? 0 : tape.count;
  }

  void forgetCounts() {
    for (Tape tape : tapes) {
      if (tape != null) {
        tape.count = 0;
      }
    }
  }

  /** The items whose index and turn are at least these, oldest first. */
  List<Item> from(long leastIndex, long leastTurn) {
    List<Item> items = new ArrayList<>();
    for (int type = 0; type < tapes.length; type++) {
      read(type, leastIndex, leastTurn, items);
    }
    items.sort(Comparator.comparingLong(Item::turn));
    return items;
  }

  /** The items of a type from a turn on, oldest first. */
  List<Item> ofType(int type, long leastTurn) {
    List<Item> items = new ArrayList<>();
    read(type, 0, leastTurn, items);
    return items;
  }

  private void read(int type, long leastIndex, long leastTurn, List<Item> into) {
    Tape tape = tapes[type];
    if (tape == null) {
      return;
    }
    tape.read(leastIndex, leastTurn, into);
    if (tape == newestsTape && newest.index >= leastIndex && newest.turn >= leastTurn) {
      into.add(newest.toItem());
    }
  }

  private Tape tapeOf(int type) {
    Tape tape = tapes[type];
    if (tape == null) {
      tape = new Tape(type, leastOfEach);
      tapes[type] = tape;
    }
    return tape;
  }
}
