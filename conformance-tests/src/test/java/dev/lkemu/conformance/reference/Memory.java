package dev.lkemu.conformance.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The EEPROM, with cells that have names where the emulator's have addresses. */
final class Memory {
  private record Cell(String name, int index) {}

  private record Write(Cell cell, int value, long lands) {}

  private final int endurance;
  private final Map<Cell, Integer> values = new HashMap<>();
  private final Map<Cell, Integer> writeCounts = new HashMap<>();
  private final Deque<Write> pending = new ArrayDeque<>();
  private int writes;

  Memory(int endurance) {
    this.endurance = endurance;
  }

  void preset(String name, List<Integer> bytes) {
    for (int i = 0; i < bytes.size(); i++) {
      values.put(new Cell(name, i), bytes.get(i));
    }
  }

  int read(String name) {
    return read(name, 1).get(0);
  }

  List<Integer> read(String name, int length) {
    List<Integer> bytes = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      bytes.add(values.get(new Cell(name, i)));
    }
    return bytes;
  }

  /** Returns false if the cell is worn out, and will keep its value. */
  boolean schedule(String name, int index, int value, long lands) {
    Cell cell = new Cell(name, index);
    pending.add(new Write(cell, value, lands));
    return writeCounts.getOrDefault(cell, 0) < endurance;
  }

  boolean isWriting() {
    return !pending.isEmpty();
  }

  long nextLanding() {
    return pending.isEmpty() ? Long.MAX_VALUE : pending.peek().lands();
  }

  void land() {
    Write write = pending.remove();
    writes++;
    if (writeCounts.merge(write.cell(), 1, Integer::sum) <= endurance) {
      values.put(write.cell(), write.value());
    }
  }

  void losePower() {
    pending.clear();
  }

  Map<String, Object> state() {
    long worn = writeCounts.values().stream().filter(count -> count >= endurance).count();
    return Map.of("writes", writes, "wornCells", worn);
  }
}
