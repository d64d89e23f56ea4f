package dev.lkemu.conformance.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The 1-Wire bridge's packets. The search is a sort, and of the sensors' commands only Read ROM is
 * here: the rest are checked against their datasheets' examples.
 */
public final class OneWire {
  private static final int READ_ROM = 0x33;
  private static final Set<Integer> OTHER_ROM_COMMANDS = Set.of(0x55, 0xCC, 0xF0, 0xEC);

  /** The search takes the 0 branch first, and meets the lowest bit first. */
  private final Set<List<Integer>> roms =
      new TreeSet<>(Comparator.comparing(rom -> bits(rom, 64).toString()));

  /** The slots since the last reset, or null while the sensors wait for one. */
  private List<Integer> slots;

  /** Maxim's CRC8, by long division with x^8 + x^5 + x^4 + 1. */
  public static int crc(List<Integer> bytes) {
    List<Integer> rest = bits(bytes, 8 * bytes.size());
    rest.addAll(List.of(0, 0, 0, 0, 0, 0, 0, 0));
    while (rest.size() > 8) {
      if (rest.remove(0) == 1) {
        for (int power : new int[] {5, 4, 0}) {
          rest.set(7 - power, 1 - rest.get(7 - power));
        }
      }
    }
    return bytes(rest).get(0);
  }

  /** Takes seven bytes, family first. */
  public void attach(List<Integer> serial) {
    List<Integer> rom = new ArrayList<>(serial);
    rom.add(crc(serial));
    if (roms.add(rom) && slots != null) {
      throw new Reference.Undecided("a sensor joins the bus after a reset");
    }
  }

  void losePower() {
    slots = null;
  }

  public List<Integer> search() {
    slots = null;
    if (roms.isEmpty()) {
      return packet(false, 2, List.of(0, 0, 0, 0, 0, 0, 0, 0), 0);
    }
    List<Integer> packets = new ArrayList<>();
    int left = roms.size();
    for (List<Integer> rom : roms) {
      packets.addAll(packet(--left > 0, 0, rom, 0));
    }
    return packets;
  }

  /** Takes the parameters of FE C8. */
  List<Integer> obey(List<Integer> parameters) {
    if (parameters.get(0) != 1) {
      return parameters.get(0) == 2 ? search() : packet(false, 1, List.of(), 0);
    }
    int flags = parameters.get(1);
    if ((flags & 1) != 0) {
      if (roms.isEmpty()) {
        return packet(false, 2, List.of(), 0);
      }
      slots = new ArrayList<>();
    }
    List<Integer> data = parameters.subList(4, parameters.size());
    bits(data, parameters.get(2)).forEach(this::slot);
    if ((flags & 8) != 0) {
      bits(List.of(crc(data)), 8).forEach(this::slot);
    }
    List<Integer> read = new ArrayList<>();
    while (read.size() < parameters.get(3)) {
      read.add(slot(1));
    }
    return packet(false, 0, bytes(read), (flags & 2) == 0 ? 0 : crc(bytes(read)));
  }

  private int slot(int driven) {
    if (slots == null) {
      return driven;
    }
    int level = driven;
    int romBit = slots.size() - 8;
    int command = romBit < 0 ? 0 : bytes(slots).get(0);
    if (OTHER_ROM_COMMANDS.contains(command) || (command == READ_ROM && romBit >= 64)) {
      throw new Reference.Undecided("a sensor's function command");
    } else if (command == READ_ROM) {
      for (List<Integer> rom : roms) {
        level &= bits(rom, 64).get(romBit);
      }
    }
    slots.add(level);
    return level;
  }

  private static List<Integer> packet(boolean more, int error, List<Integer> data, int check) {
    int size = data.size() + 2;
    List<Integer> packet = new ArrayList<>(List.of(0x23, 0x2A, more ? size + 0x80 : size, 0x31));
    packet.add(error);
    packet.addAll(data);
    packet.add(check);
    return packet;
  }

  private static List<Integer> bits(List<Integer> bytes, int count) {
    List<Integer> bits = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      bits.add(bytes.get(i / 8) >> (i % 8) & 1);
    }
    return bits;
  }

  private static List<Integer> bytes(List<Integer> bits) {
    List<Integer> bytes = new ArrayList<>();
    for (int i = 0; i < bits.size(); i++) {
      if (i % 8 == 0) {
        bytes.add(0);
      }
      bytes.set(i / 8, bytes.get(i / 8) + (bits.get(i) << (i % 8)));
    }
    return bytes;
  }
}
