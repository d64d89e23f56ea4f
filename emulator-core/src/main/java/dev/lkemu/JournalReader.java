package dev.lkemu;

import dev.lkemu.advice.Finding;
import dev.lkemu.advice.Tally;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.journal.Item;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Parameter;
import dev.lkemu.text.Hex;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Decodes what a journal has stored. */
record JournalReader(ModelSpec model, CharacterRom rom) {
  /** A command or a run of text, under its index among those. */
  JournalEntry entry(List<Item> pieces) {
    return decode(pieces.get(0).index(), pieces);
  }

  /** Any item, under its place in the conversation. */
  JournalEntry turn(Item item) {
    return decode(item.turn(), List.of(item));
  }

  private JournalEntry decode(long index, List<Item> pieces) {
    Item first = pieces.get(0);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Map<Finding, Occurrences> found = new LinkedHashMap<>();
    for (Item piece : pieces) {
      all.writeBytes(piece.bytes());
      for (Tally.Cause each : piece.advice()) {
        found.merge(
            each.first().finding(),
            Occurrences.of(each.first(), each.count()),
            (before, next) -> Occurrences.of(before.first(), before.count() + next.count()));
      }
    }
    byte[] bytes = all.toByteArray();
    Duration time = Duration.ofNanos(new Clock(model.crystalHertz()).nanosFor(first.cycle()));
    return new JournalEntry(
        index,
        first.offset(),
        time,
        bytes,
        first.key() < 0 ? null : Key.of(letter(first)),
        meaning(first, bytes),
        found.values());
  }

  private JournalEntry.Meaning meaning(Item item, byte[] bytes) {
    String name = item.name();
    return switch (item.kind()) {
      case TEXT -> new JournalEntry.Meaning(name, Map.of(), text(bytes), "");
      case COMMAND ->
          new JournalEntry.Meaning(
              name, parameters(Objects.requireNonNull(item.command()), bytes), "", "");
      case REPLY -> new JournalEntry.Meaning(name, Map.of(), "", Hex.of(bytes));
      case KEY_DOWN, KEY_UP -> new JournalEntry.Meaning(name, Map.of(), "", letter(item));
      case UNKNOWN, INCOMPLETE -> new JournalEntry.Meaning(name, Map.of(), "", "");
    };
  }

  private static String letter(Item item) {
    return Character.toString('A' + item.key());
  }

  String text(byte[] codes) {
    StringBuilder text = new StringBuilder();
    for (byte code : codes) {
      text.append(rom.character(code & 0xFF));
    }
    return text.toString();
  }

  private Map<String, byte[]> parameters(Command command, byte[] bytes) {
    byte[] values = Arrays.copyOfRange(bytes, command.openingBytes(), bytes.length);
    Map<String, byte[]> parameters = new LinkedHashMap<>();
    int from = 0;
    for (Parameter parameter : command.parameters()) {
      int to = from + parameter.length(model, values);
      if (to > from) {
        parameters.put(parameter.name(), Arrays.copyOfRange(values, from, to));
      }
      from = to;
    }
    return parameters;
  }
}
