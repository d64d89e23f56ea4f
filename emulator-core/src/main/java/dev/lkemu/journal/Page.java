package dev.lkemu.journal;

import dev.lkemu.advice.Case;
import dev.lkemu.advice.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Items of one type, packed. Hosts repeat themselves, so each of an item's numbers is stored as its
 * step from the item before, and only if that differs from the step before. An item is:
 *
 * <pre>
 *   a byte with a bit for each step that is new    those steps
 *   its bytes; of a command, only the parameters
 *   for each kind of advice: which words, the offset from the item's, the time, the count
 * </pre>
 *
 * <p>Numbers take seven bits a byte, low bits first, with bit 7 set in all bytes but the last.
 *
 * @param words cases whose kind and message stand for those of later ones
 */
@SuppressWarnings("ArrayRecordComponent") // Pages are never compared.
record Page(byte[] bytes, List<Case> words, int items, long lastIndex, long lastTurn) {
  static final int INDEX = 0;
  static final int TURN = 1;
  static final int OFFSET = 2;
  static final int CYCLE = 3;
  static final int LENGTH = 4;
  static final int ADVICE = 5;
  static final int FIELDS = 6;

  /** Adds those of its items to a list whose index and turn are at least these. */
  void read(int type, long leastIndex, long leastTurn, List<Item> into) {
    Reader in = new Reader();

    long[] step = new long[FIELDS];
    long index = 0;
    long turn = 0;
    long offset = 0;
    long cycle = 0;
    for (int item = 0; item < items; item++) {
      int newSteps = bytes[in.at++];
      for (int field = 0; field < FIELDS; field++) {
        step[field] = ((newSteps >> field) & 1) == 0 ? step[field] : in.number();
      }
      index += step[INDEX];
      turn += step[TURN];
      offset += step[OFFSET];
      cycle += step[CYCLE];
      int start = in.at;
      int length = (int) step[LENGTH];
      in.at += length;
      List<Tally.Cause> advice = in.advice(step[ADVICE], offset);
      if (index >= leastIndex && turn >= leastTurn) {
        byte[] stored = Arrays.copyOfRange(bytes, start, start + length);
        into.add(Item.ofType(type, index, turn, offset, cycle, stored, advice));
      }
    }
  }

  private final class Reader {
    private int at;

    long number() {
      long number = 0;
      int shift = 0;
      do {
        number |= (bytes[at] & 0x7FL) << shift;
        shift += 7;
      } while (bytes[at++] < 0);
      return number;
    }

    List<Tally.Cause> advice(long kinds, long itemOffset) {
      if (kinds == 0) {
        return List.of();
      }
      List<Tally.Cause> advice = new ArrayList<>();
      while (advice.size() < kinds) {
        Case like = words.get((int) number());
        Case first = new Case(like.finding(), itemOffset + number(), number(), like.message());
        advice.add(new Tally.Cause(first, number()));
      }
      return advice;
    }
  }
}
