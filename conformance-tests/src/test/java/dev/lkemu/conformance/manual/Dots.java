package dev.lkemu.conformance.manual;

import dev.lkemu.Device;
import dev.lkemu.Screen;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** The dots of a part of the glass, as rows of {@code #} and {@code .}. */
public final class Dots {
  private Dots() {}

  /** One cell, with the cursor drawn in, and its rows apart by spaces. Cells count from 1. */
  public static String ofCell(Device device, int column, int row) {
    Screen screen = device.screen();
    List<String> rows = new ArrayList<>();
    for (int y = (row - 1) * 8; y < row * 8; y++) {
      StringBuilder line = new StringBuilder();
      for (int x = (column - 1) * 5; x < column * 5; x++) {
        line.append(screen.isLitWithCursor(x, y) ? '#' : '.');
      }
      rows.add(line.toString());
    }
    return String.join(" ", rows);
  }

  /** Every lit dot, as its x and y from 0. */
  public static Set<List<Integer>> lit(Device device) {
    Screen screen = device.screen();
    return where(screen, screen::isLit);
  }

  public static Set<List<Integer>> where(Screen screen, BiPredicate<Integer, Integer> wanted) {
    Set<List<Integer>> dots = new HashSet<>();
    for (int y = 0; y < screen.height(); y++) {
      for (int x = 0; x < screen.width(); x++) {
        if (wanted.test(x, y)) {
          dots.add(List.of(x, y));
        }
      }
    }
    return dots;
  }
}
