package dev.lkemu.journal;

import dev.lkemu.advice.Case;
import dev.lkemu.advice.Finding;
import dev.lkemu.advice.Tally;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Trace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An item as it is stored. The newest may still gain text or advice. A slot is used again once its
 * item has been dropped, so a long run allocates nothing.
 */
final class Slot {
  private static final byte[] NO_BYTES = {};

  private final Item.Kind kind;
  private final @Nullable Command command;
  private byte[] bytes = NO_BYTES;
  private int length;

  /** The first case of each kind, and how many there were. */
  private List<Tally.Cause> advice = List.of();

  long index;
  long turn;
  private long offset;
  private long cycle;

  Slot(Item.Kind kind, @Nullable Command command) {
    this.kind = kind;
    this.command = command;
  }

  void open(long newIndex, long newTurn, long newOffset, long newCycle) {
    index = newIndex;
    turn = newTurn;
    offset = newOffset;
    cycle = newCycle;
    length = 0;
    if (!advice.isEmpty()) {
      advice = List.of();
    }
  }

  void append(byte[] source, int from, int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 2));
    }
    System.arraycopy(source, from, bytes, length, count);
    length += count;
  }

  void advise(Case found) {
    Map<Finding, Tally.Cause> all = new LinkedHashMap<>();
    advice.forEach(each -> all.put(each.first().finding(), each));
    all.merge(
        found.finding(),
        new Tally.Cause(found, 1),
        (earlier, one) -> new Tally.Cause(earlier.first(), earlier.count() + 1));
    advice = List.copyOf(all.values());
  }

  Item toItem() {
    return new Item(
        index,
        turn,
        offset,
        cycle,
        kind,
        command,
        Arrays.copyOf(bytes, length),
        Trace.NO_KEY,
        advice);
  }
}
