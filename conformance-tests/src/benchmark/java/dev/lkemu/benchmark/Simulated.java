package dev.lkemu.benchmark;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Uno;
import dev.lkemu.conformance.support.Uno.Connection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A sketch in lock-step with lkemu, against avr8js alone. Both are whole processes. */
final class Simulated {
  private static final Path SOURCES = Path.of("src/benchmark/arduino").toAbsolutePath();
  private static final int MENU_SECONDS = 60;
  private static final int FLOOD_SECONDS = 20;

  /** A shared machine's speed drifts from one process to the next by more than lkemu costs. */
  private static final int ROUNDS = 15;

  private Simulated() {}

  /** The example, with a key pressed about once a second. */
  static void menu(Path folder) throws Exception {
    String round = "wait 797ms\npress M\nexpect text \"> \" within 1s\nwait 101ms\n";
    compare(folder, Uno.MENU, "the menu", MENU_SECONDS, round.repeat(MENU_SECONDS));
  }

  /** The worst case: a connection that is never idle. */
  static void flood(Path folder) throws Exception {
    String script =
        "wait " + FLOOD_SECONDS + "s\nexpect text \"ms: " + (FLOOD_SECONDS - 1) + "9\"\n";
    compare(folder, SOURCES.resolve("flood/flood.ino"), "a flood", FLOOD_SECONDS, script);
  }

  private static void compare(Path folder, Path sketch, String name, int span, String steps)
      throws Exception {
    Path script = Files.writeString(folder.resolve("script.scn"), steps);
    for (Connection connection : Connection.values()) {
      Path hex = Uno.compile(folder, sketch, connection.define);
      List<String> pair = new ArrayList<>(List.of(Launched.LAUNCHER));
      pair.addAll(connection.exec(hex, "--script", script.toString()));
      String yardstick = SOURCES.resolve("alone.js").toString();
      List<Double> ratios = new ArrayList<>();
      List<Double> timesRealTime = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        double alone = seconds(folder, List.of("node", yardstick, hex.toString(), "" + span));
        double together = seconds(folder, pair);
        ratios.add(alone / together);
        timesRealTime.add(span / together);
      }
      Benchmarks.report(
          "%d s of %s on %s: %.2f of avr8js's speed alone (%.2f to %.2f), and %.1f times real time",
          span,
          name,
          connection,
          Benchmarks.median(ratios),
          Collections.min(ratios),
          Collections.max(ratios),
          Benchmarks.median(timesRealTime));
    }
  }

  private static double seconds(Path folder, List<String> command) throws Exception {
    long start = System.nanoTime();
    try (Child child = Child.start(folder, command)) {
      if (child.process().waitFor() != 0) {
        throw new IllegalStateException(command + " failed: " + child.out() + child.err());
      }
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
