package dev.lkemu.render;

import dev.lkemu.DeviceState;
import dev.lkemu.JournalEntry;
import dev.lkemu.Screen;
import dev.lkemu.text.Hex;
import dev.lkemu.verdict.ScreenReport;
import dev.lkemu.verdict.Summary;
import java.util.List;
import java.util.Locale;

/** A device as plain text. Nothing that a host sends comes out as a control character. */
public final class TextView {
  private static final int REPORTED_COMMANDS = 12;

  private TextView() {}

  /** The rows in a frame. */
  public static String framed(Screen screen) {
    return framed(screen.rows());
  }

  /** Rows of one width in a frame, such as those of {@code /api/screen.txt}. */
  public static String framed(List<String> rows) {
    return ScreenReport.framed(rows);
  }

  /** Each dot as {@code #} or {@code .}, with no gaps between cells and no cursor. */
  public static String pixels(Screen screen) {
    StringBuilder text = new StringBuilder();
    for (int y = 0; y < screen.height(); y++) {
      for (int x = 0; x < screen.width(); x++) {
        text.append(screen.isLit(x, y) ? '#' : '.');
      }
      text.append('\n');
    }
    return text.toString();
  }

  /**
   * What a failed test needs: the screen with its custom glyphs, the last commands, the diagnostics
   * and the notes.
   */
  public static String report(DeviceState state, List<JournalEntry> journal) {
    StringBuilder text = new StringBuilder(ScreenReport.of("Screen", state));
    text.append(journal.isEmpty() ? "Last commands: none\n" : "Last commands:\n");
    int first = Math.max(0, journal.size() - REPORTED_COMMANDS);
    for (JournalEntry entry : journal.subList(first, journal.size())) {
      text.append(String.format(Locale.ROOT, "  byte %-6d %s\n", entry.offset(), describe(entry)));
    }
    text.append(state.diagnostics().isEmpty() ? "Diagnostics: none\n" : "Diagnostics:\n");
    Summary.ofDiagnostics(state.diagnostics()).forEach(line -> text.append(line.indent(2)));
    if (!state.notes().isEmpty()) {
      text.append("Notes:\n");
      Summary.ofNotes(state.notes()).forEach(line -> text.append(line.indent(2)));
    }
    return text.toString();
  }

  private static String describe(JournalEntry entry) {
    return entry
        .key()
        .filter(key -> entry.name().equals("reply"))
        .map(key -> "key " + key + ", sent as " + Hex.of(entry.bytes()))
        .orElseGet(entry::toString);
  }
}
