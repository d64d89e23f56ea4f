package dev.lkemu.journal;

import dev.lkemu.protocol.Command;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a host has sent. Each item is stored once, with the others of its type, so a flood of one
 * command never pushes out another.
 */
final class Archive {
  private final List<Deque<Slot>> byType = new ArrayList<>();

  /** How many of each type have begun since they were last forgotten, kept or not. */
  private final long[] counts = new long[Item.TYPES];

  private final int leastOfEach;

  Archive(int leastOfEach) {
    this.leastOfEach = leastOfEach;
    for (int type = 0; type < Item.TYPES; type++) {
      byType.add(new ArrayDeque<>(0));
    }
  }

  /**
   * Returns the slot for a new item.
   *
   * @param firstWanted every item from this index on stays, however many of its type there are
   */
  Slot add(Item.Kind kind, @Nullable Command command, long firstWanted) {
    int type = Item.typeOf(kind, command);
    Deque<Slot> slots = byType.get(type);
    boolean dropsOne = slots.size() >= leastOfEach && slots.getFirst().index < firstWanted;
    Slot slot = dropsOne ? slots.removeFirst() : new Slot(kind, command);
    slots.addLast(slot);
    counts[type]++;
    return slot;
  }

  void clear() {
    byType.forEach(Deque::clear);
  }

  long count(int type) {
    return counts[type];
  }

  void forgetCounts() {
    Arrays.fill(counts, 0);
  }

  /** The items whose index and turn are at least these, oldest first. */
  List<Item> from(long leastIndex, long leastTurn) {
    List<Item> items = new ArrayList<>();
    for (int type = 0; type < Item.TYPES; type++) {
      items.addAll(ofType(type, leastIndex, leastTurn, Long.MAX_VALUE));
    }
    items.sort(Comparator.comparingLong(Item::turn));
    return items;
  }

  /**
   * The latest of those, of one type. It reads backwards, so a reader who keeps up pays only for
   * what is new.
   */
  List<Item> ofType(int type, long leastIndex, long leastTurn, long most) {
    List<Item> items = new ArrayList<>();
    for (Iterator<Slot> slots = byType.get(type).descendingIterator(); slots.hasNext(); ) {
      Slot slot = slots.next();
      if (slot.index < leastIndex || slot.turn < leastTurn || items.size() >= most) {
        break;
      }
      items.add(slot.toItem());
    }
    Collections.reverse(items);
    return items;
  }
}
