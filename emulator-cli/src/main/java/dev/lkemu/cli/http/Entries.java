package dev.lkemu.cli.http;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.text.Hex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The two lists that a client can ask for, each with its own numbering. */
enum Entries {
  JOURNAL,
  /** With replies and keys too. */
  CONVERSATION;

  static Entries askedFor(Query query) {
    return query.flag("conversation") ? CONVERSATION : JOURNAL;
  }

  List<JournalEntry> from(Device device, long index) {
    return this == JOURNAL ? device.journalFrom(index) : device.conversationFrom(index);
  }

  static Map<String, Object> describe(JournalEntry entry) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("index", entry.index());
    tree.put("offset", entry.offset());
    tree.put("micros", entry.time().toNanos() / 1000);
    tree.put("bytes", Hex.of(entry.bytes()));
    tree.put("name", entry.name());
    tree.put("decoded", entry.toString());
    entry.key().ifPresent(key -> tree.put("key", key.name()));
    tree.put("diagnostics", entry.diagnostics().stream().map(it -> it.code().toString()).toList());
    tree.put("notes", entry.notes().stream().map(it -> it.code().toString()).toList());
    return tree;
  }
}
