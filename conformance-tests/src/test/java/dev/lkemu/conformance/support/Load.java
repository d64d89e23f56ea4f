package dev.lkemu.conformance.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** With {@code -Dlkemu.busy=true}, keeps every core busy while a class of races runs. */
public final class Load implements BeforeAllCallback, AfterAllCallback {
  /** How many rounds a race has, or a multiple of that where they are cheap. */
  public static final int ROUNDS = Integer.getInteger("lkemu.rounds", 6);

  private final List<Child> loops = new ArrayList<>();

  /** A plain run has too few rounds for the figure to be of interest. */
  public static void report(String race, int wrong, int rounds) {
    if (System.getProperty("lkemu.rounds") != null) {
      System.out.printf("lkemu race: %s: %d wrong in %d%n", race, wrong, rounds);
    }
  }

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    // The first start makes a class archive, which is no part of any race.
    Lkemu.settledJar();
    int cores = Boolean.getBoolean("lkemu.busy") ? Runtime.getRuntime().availableProcessors() : 0;
    while (loops.size() < cores) {
      loops.add(Child.start(Path.of("target"), List.of("sh", "-c", "while :; do :; done")));
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    loops.forEach(Child::close);
    loops.clear();
  }
}
