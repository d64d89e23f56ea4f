package dev.lkemu.cli.capture.log;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table of descriptors of each traced process: threads share one, and a child gets a copy. */
final class Processes {
  /** On a terminal, strace does not print the number of a process while it is the only one. */
  static final String ALONE = "";

  private static final Set<String> BIRTHS = Set.of("clone", "clone3", "fork", "vfork");
  private static final Pattern RAW_FLAGS = Pattern.compile("FLAGS=(0X\\p{XDigit}{1,15})");
  private static final int MOST = 1024;

  /** A fork that has not returned. Its child may run before it does. */
  private static final class Birth {
    final Map<Integer, TracedDescriptor> parent;
    final boolean shares;
    @Nullable String child;

    Birth(Map<Integer, TracedDescriptor> parent, boolean shares) {
      this.parent = parent;
      this.shares = shares;
    }

    Map<Integer, TracedDescriptor> table() {
      return shares ? parent : new HashMap<>(parent);
    }
  }

  private final Map<String, Map<Integer, TracedDescriptor>> tables =
      new LinkedHashMap<>(16, 1, true);
  private final Map<String, Birth> births = new LinkedHashMap<>();
  private boolean othersHaveSpoken;
  private boolean showsLives;
  private boolean hasStrangers;
  private boolean hasBirths;

  /** Whether the log shows programs starting, as it does not with -P. */
  boolean showsLives() {
    return showsLives;
  }

  /** Whether it has several processes, and does not show how they are related. */
  boolean hasStrangers() {
    return hasStrangers;
  }

  /** Whether a thread or a child was started. */
  boolean hasBirths() {
    return hasBirths;
  }

  /** Hears of each call, also one that is unfinished. */
  void follow(String process, SystemCall call) {
    showsLives |= call.name().equals("execve") || BIRTHS.contains(call.name());
    if (!BIRTHS.contains(call.name())) {
      return;
    }
    Birth birth = new Birth(tableOf(process), call.hasFlag("CLONE_FILES", 0x400, RAW_FLAGS));
    if (call.result().isEmpty()) {
      put(births, process, birth);
      return;
    }
    Birth begun = births.remove(births.containsKey(process) ? process : ALONE);
    long result = call.result().orElseThrow();
    hasBirths |= result > 0;
    String child = Long.toString(result);
    if (result > 0 && (begun == null || !child.equals(begun.child))) {
      put(tables, child, tables.getOrDefault(child, birth.table()));
    }
  }

  void ended(String process) {
    tables.remove(process);
    births.remove(process);
  }

  Map<Integer, TracedDescriptor> tableOf(String process) {
    if (process.equals(ALONE) && othersHaveSpoken) {
      List<String> left = tables.keySet().stream().filter(key -> !key.equals(ALONE)).toList();
      if (left.size() == 1) {
        put(tables, ALONE, tables.remove(left.get(0)));
      }
    }
    othersHaveSpoken = !process.equals(ALONE);
    Map<Integer, TracedDescriptor> table = tables.get(process);
    if (table == null) {
      table = tableOfNewcomer(process);
      put(tables, process, table);
    }
    return table;
  }

  private Map<Integer, TracedDescriptor> tableOfNewcomer(String process) {
    List<Birth> open = births.values().stream().filter(birth -> birth.child == null).toList();
    if (!open.isEmpty()) {
      Birth birth = open.get(0);
      hasStrangers |= open.stream().anyMatch(other -> !other.parent.equals(birth.parent));
      birth.child = process;
      return birth.table();
    }
    Map<Integer, TracedDescriptor> first = tables.get(ALONE);
    hasStrangers |= !tables.isEmpty() && (first == null || !showsLives);
    return first != null && showsLives ? first : new HashMap<>();
  }

  private static <T> void put(Map<String, T> map, String process, @Nullable T value) {
    if (value != null) {
      map.put(process, value);
    }
    if (map.size() > MOST) {
      map.remove(map.keySet().iterator().next());
    }
  }
}
