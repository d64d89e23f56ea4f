package dev.lkemu.cli.terminal;

import static org.jline.utils.AttributedString.EMPTY;
import static org.jline.utils.AttributedStyle.BOLD;
import static org.jline.utils.AttributedStyle.DEFAULT;

import dev.lkemu.Diagnostic;
import dev.lkemu.Feature;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Arranges a scene in a window. As the window shrinks, the ports and the errors go last. */
final class Layout {
  private static final int KEYPAD_SIDE = 5;
  private static final int KEYPAD_COLUMNS = 2 + 2 * KEYPAD_SIDE;
  private static final int NAME_COLUMNS = 9;

  /** Of the 256 colours. Unlike plain yellow it reads on white as well as on black. */
  private static final int AMBER = 172;

  private static final int BLUE = 33;

  /** Dots give way to a smaller drawing unless this many lines are left for the messages. */
  private static final int MESSAGE_ROWS = 2;

  private final Map<String, String> addresses;
  private final boolean colored;
  private final int columns;
  private final int rows;

  Layout(Map<String, String> addresses, boolean colored, int columns, int rows) {
    this.addresses = addresses;
    this.colored = colored;
    this.columns = columns;
    this.rows = rows;
  }

  /** As many lines as the window has, and none wider. */
  List<AttributedString> lines(Scene scene) {
    List<AttributedString> ports = ports();
    // A title, and under the ports the messages and the line of help.
    int room = rows - 1 - ports.size() - MESSAGE_ROWS - 1;
    GlassStyle.Glass shown = new GlassStyle.Glass(scene.screen(), scene.picture(), colored);
    List<AttributedString> large = GlassStyle.HALF_BLOCKS.draw(shown);
    boolean isLarge = fits(large, room);
    List<AttributedString> glass =
        isLarge ? withKeypad(large, scene) : textOverDots(shown, scene, room);
    int spare = room - glass.size();
    List<AttributedString> lines = new ArrayList<>();
    lines.add(title(scene));
    for (List<AttributedString> part : List.of(glass, ports, messages(scene))) {
      if (spare-- > MESSAGE_ROWS) {
        lines.add(EMPTY);
      }
      lines.addAll(part);
    }
    // Dots can be neither selected nor read aloud, so the rows follow as text where there is room.
    int textRows = scene.screen().rows().size();
    if (isLarge && lines.size() + 1 + textRows < rows) {
      lines.add(EMPTY);
      for (int row = 1; row <= textRows; row++) {
        lines.add(labelled("row " + row, scene.screen().row(row)));
      }
    }
    while (lines.size() < rows) {
      lines.add(EMPTY);
    }
    if (room >= glass.size()) {
      lines.set(rows - 1, help(scene.model()));
    }
    return lines.stream().limit(rows).map(line -> line.columnSubSequence(0, columns)).toList();
  }

  private AttributedString title(Scene scene) {
    Model model = scene.model();
    AttributedStringBuilder title = new AttributedStringBuilder();
    title.append(model.id().toUpperCase(Locale.ROOT), BOLD).append("  " + scene.line());
    if (!scene.gpos().isEmpty()) {
      title.append("   GPO", DEFAULT.faint());
    }
    for (int i = 0; i < scene.gpos().size(); i++) {
      boolean on = scene.gpos().get(i);
      title.append(" " + (i + 1), DEFAULT.faint());
      title.append(on ? "●" : "○", on ? inColor(AMBER) : DEFAULT.faint());
    }
    return title.toAttributedString();
  }

  private List<AttributedString> textOverDots(GlassStyle.Glass glass, Scene scene, int room) {
    List<AttributedString> lines = withKeypad(GlassStyle.TEXT.draw(glass), scene);
    List<AttributedString> dots = GlassStyle.BRAILLE.face(glass);
    if (fits(dots, room - lines.size() - 1)) {
      lines.add(EMPTY);
      lines.addAll(dots);
    }
    return lines;
  }

  private boolean fits(List<AttributedString> drawing, int room) {
    return drawing.size() <= room && drawing.get(0).columnLength() <= columns;
  }

  private List<AttributedString> withKeypad(List<AttributedString> glass, Scene scene) {
    List<AttributedString> lines = new ArrayList<>(glass);
    int width = glass.get(0).columnLength();
    if (!scene.model().has(Feature.KEYPAD) || width + KEYPAD_COLUMNS > columns) {
      return lines;
    }
    while (lines.size() < KEYPAD_SIDE) {
      lines.add(new AttributedString(" ".repeat(width)));
    }
    int above = (lines.size() - KEYPAD_SIDE) / 2;
    for (Key key : Key.values()) {
      int row = above + key.row() - 1;
      AttributedStringBuilder line = new AttributedStringBuilder().append(lines.get(row));
      line.append(key.column() == 1 ? "   " : " ");
      line.append(key.name(), scene.keysHeld().contains(key) ? BOLD.inverse() : DEFAULT.faint());
      lines.set(row, line.toAttributedString());
    }
    return lines;
  }

  /** An address is never cut short, and has nothing after it, so that it can be copied. */
  private List<AttributedString> ports() {
    List<AttributedString> lines = new ArrayList<>();
    addresses.forEach(
        (name, address) -> lines.addAll(labelled(name, address).columnSplitLength(columns)));
    return lines;
  }

  private static AttributedString labelled(String name, String text) {
    AttributedStringBuilder line = new AttributedStringBuilder();
    line.append(name + " ".repeat(NAME_COLUMNS - name.length()), DEFAULT.faint());
    return line.append(Printable.of(text)).toAttributedString();
  }

  /** The errors, the diagnostics and the notes, each newest first, since the end may be cut off. */
  private List<AttributedString> messages(Scene scene) {
    List<AttributedString> lines = new ArrayList<>();
    for (Note note : scene.notes()) {
      lines.addAll(0, paragraph("note: " + note, ("note: " + note.code()).length(), BLUE));
    }
    for (Diagnostic diagnostic : scene.diagnostics()) {
      int codeLength = diagnostic.code().toString().length();
      lines.addAll(0, paragraph(diagnostic.toString(), codeLength, AMBER));
    }
    for (String error : scene.errors()) {
      lines.addAll(0, paragraph(error, error.length(), AttributedStyle.RED));
    }
    return lines.isEmpty()
        ? List.of(new AttributedString("No diagnostics.", DEFAULT.faint()))
        : lines;
  }

  /** Breaks a message between words, with its start in a colour. */
  private List<AttributedString> paragraph(String message, int coloredLength, int color) {
    List<AttributedString> lines = new ArrayList<>();
    AttributedStringBuilder line = new AttributedStringBuilder();
    int length = 0;
    for (String word : Printable.of(message).split(" ", -1)) {
      AttributedString next =
          new AttributedString(word, length < coloredLength ? inColor(color) : DEFAULT);
      if (length > 0 && line.columnLength() + 1 + next.columnLength() > columns) {
        lines.addAll(line.columnSplitLength(columns));
        line = new AttributedStringBuilder().append(" ");
      }
      line.append(length > 0 ? " " : "").append(next);
      length += word.length() + 1;
    }
    lines.addAll(line.columnSplitLength(columns));
    return lines;
  }

  private static AttributedString help(Model model) {
    String keys = model.has(Feature.KEYPAD) ? "   A-Y press a key" : "";
    return new AttributedString("Ctrl-C stops" + keys, DEFAULT.faint());
  }

  private AttributedStyle inColor(int color) {
    return colored ? DEFAULT.foreground(color) : BOLD;
  }
}
