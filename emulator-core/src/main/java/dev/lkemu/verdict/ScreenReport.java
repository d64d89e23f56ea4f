package dev.lkemu.verdict;

import dev.lkemu.DeviceState;
import dev.lkemu.Feature;
import dev.lkemu.Screen;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.LcdController;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The screen as the report of a failure shows it, with what its text alone would not tell. */
public final class ScreenReport {
  private static final int GLYPHS_IN_A_LINE = 8;

  private ScreenReport() {}

  /** Whole lines, of which the first begins with the title. */
  public static String of(String title, DeviceState state) {
    return title
        + whyUnseen(state)
        + ":\n"
        + framed(state.screen().rows()).indent(2)
        + glyphs(state.screen());
  }

  public static String framed(List<String> rows) {
    String rule = "─".repeat(rows.isEmpty() ? 0 : rows.get(0).length());
    StringBuilder text = new StringBuilder("┌" + rule + "┐\n");
    for (String row : rows) {
      text.append('│').append(row).append("│\n");
    }
    return text.append('└').append(rule).append("┘\n").toString();
  }

  private static String whyUnseen(DeviceState state) {
    if (!state.powered()) {
      return " (no power, so nothing is visible)";
    } else if (state.model().has(Feature.VFD) && !state.backlight()) {
      return " (the display is turned off, so nothing is visible)";
    } else if (state.model().has(Feature.CONTRAST) && state.contrast() == 0) {
      return " (the contrast is 0, so nothing is visible)";
    }
    return "";
  }

  /** From the cells' own dots, since on the NEC VFD several shapes can share one label. */
  private static String glyphs(Screen screen) {
    List<List<String>> drawings = new ArrayList<>();
    for (int row = 0; row < screen.rows().size(); row++) {
      String text = screen.rows().get(row);
      for (int column = 0; column < text.length(); column++) {
        int slot = text.charAt(column) - CharacterRom.FIRST_CUSTOM;
        if (slot >= 0 && slot < LcdController.GLYPHS) {
          drawings.add(drawing(screen, column, row));
        }
      }
    }
    List<List<String>> distinct =
        drawings.stream().distinct().sorted(Comparator.comparing(lines -> lines.get(0))).toList();
    StringBuilder text = new StringBuilder(distinct.isEmpty() ? "" : "Custom glyphs:\n");
    for (int first = 0; first < distinct.size(); first += GLYPHS_IN_A_LINE) {
      text.append(
          sideBySide(distinct.subList(first, Math.min(distinct.size(), first + GLYPHS_IN_A_LINE))));
    }
    return text.toString();
  }

  /** A cell's label, and then its rows of dots. */
  private static List<String> drawing(Screen screen, int column, int row) {
    List<String> lines = new ArrayList<>();
    lines.add(screen.rows().get(row).charAt(column) + " ".repeat(Screen.CELL_WIDTH - 1));
    for (int y = 0; y < Screen.CELL_HEIGHT; y++) {
      StringBuilder dots = new StringBuilder();
      for (int x = 0; x < Screen.CELL_WIDTH; x++) {
        dots.append(
            screen.isLit(column * Screen.CELL_WIDTH + x, row * Screen.CELL_HEIGHT + y) ? '#' : '.');
      }
      lines.add(dots.toString());
    }
    return lines;
  }

  private static String sideBySide(List<List<String>> drawings) {
    StringBuilder text = new StringBuilder();
    for (int y = 0; y <= Screen.CELL_HEIGHT; y++) {
      int at = y;
      String line = drawings.stream().map(lines -> lines.get(at)).collect(Collectors.joining("  "));
      text.append(line.stripTrailing().indent(2));
    }
    return text.toString();
  }
}
