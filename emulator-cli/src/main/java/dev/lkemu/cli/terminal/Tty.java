package dev.lkemu.cli.terminal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jline.terminal.Attributes;
import org.jline.terminal.Attributes.ControlChar;
import org.jline.terminal.Attributes.InputFlag;
import org.jline.terminal.Attributes.LocalFlag;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalExt;
import org.jline.utils.AttributedCharSequence;
import org.jline.utils.AttributedCharSequence.ForceMode;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/**
 * The user's terminal, taken over: keys come one by one, and lines go to the alternate screen.
 *
 * <p>JLine sets the modes and tells the size, but its streams are not used. On a signal its
 * shutdown hook closes them while we still have to write, and hangs if a read is waiting.
 */
final class Tty implements Closeable {
  private static final String CSI = "\033[";

  /** The alternate screen, no cursor, and no wrapping at the right edge; and the way back. */
  private static final String ENTER = CSI + "?1049h" + CSI + "?25l" + CSI + "?7l";

  private static final String LEAVE = CSI + "0m" + CSI + "?7h" + CSI + "?25h" + CSI + "?1049l";
  private static final String CLEAR = CSI + "2J";
  private static final String CLEAR_LINE_END = CSI + "K";
  private static final String PLACEHOLDER = "_";
  private static final Size STANDARD_SIZE = Size.of(80, 24);
  private static final int INDEXED_COLORS = 256;

  private final Terminal terminal;
  private final OutputStream out;
  private final int colors;
  private Size size = STANDARD_SIZE;
  private List<String> shown = List.of();

  private Tty(Terminal terminal, OutputStream out) {
    this.terminal = terminal;
    this.out = out;
    String colorTerm = System.getenv().getOrDefault("COLORTERM", "");
    boolean trueColor = colorTerm.equals("truecolor") || colorTerm.equals("24bit");
    colors = trueColor ? AttributedCharSequence.TRUE_COLORS : INDEXED_COLORS;
  }

  /** Empty if there is no terminal that can be drawn on. */
  static Optional<Tty> open(OutputStream out) throws IOException {
    if (System.getenv().getOrDefault("TERM", "").startsWith("dumb")
        || JobControl.isBackgroundJob()) {
      return Optional.empty();
    }
    Terminal terminal;
    try {
      terminal =
          TerminalBuilder.builder()
              .system(true)
              .systemOutput(TerminalBuilder.SystemOutput.SysOut)
              .provider(TerminalBuilder.PROP_PROVIDER_JNI)
              // Named, so that JLine starts no infocmp: only plain ANSI is written here.
              .type("ansi")
              .dumb(false)
              .graphemeCluster(false)
              // JLine would give signals their default action, which skips the orderly stop.
              .nativeSignals(false)
              // On Windows it would start a thread that takes the keys from the view.
              .paused(true)
              .build();
    } catch (IOException | IllegalStateException noTerminal) {
      return Optional.empty();
    }
    Tty tty = new Tty(terminal, out);
    tty.takeOver();
    return Optional.of(tty);
  }

  boolean showsStandardError() {
    return ((TerminalExt) terminal).getProvider().isSystemStream(SystemStream.Error);
  }

  Size size() {
    try {
      Size now = terminal.getSize();
      size = now.getColumns() > 0 && now.getRows() > 0 ? now : STANDARD_SIZE;
      return size;
    } catch (IllegalStateException closedByShutdownHook) {
      return size;
    }
  }

  /** Each line as the characters that draw it over whatever was there. */
  List<String> encode(List<AttributedString> lines, int columns) {
    List<String> encoded = new ArrayList<>();
    Map<AttributedStyle, String> templates = new HashMap<>();
    for (AttributedString line : lines) {
      StringBuilder text = new StringBuilder(CSI + (encoded.size() + 1) + ";1H");
      for (int at = 0; at < line.length(); at = line.runLimit(at)) {
        String template = templates.computeIfAbsent(line.styleAt(at), this::templateFor);
        text.append(
            template.replace(PLACEHOLDER, line.substring(at, line.runLimit(at)).toString()));
      }
      // After a full line the cursor is still on its last character, which would be erased.
      encoded.add(text.append(line.columnLength() < columns ? CLEAR_LINE_END : "").toString());
    }
    return encoded;
  }

  /** Writes only the lines that differ, at one go: nothing flickers, and a selection stays. */
  void show(List<String> encoded, boolean afresh) throws IOException {
    StringBuilder text = new StringBuilder(afresh ? CLEAR : "");
    for (int row = 0; row < encoded.size(); row++) {
      if (afresh || !encoded.get(row).equals(shown.get(row))) {
        text.append(encoded.get(row));
      }
    }
    shown = encoded;
    if (!text.isEmpty()) {
      write(text.toString());
    }
  }

  @Override
  public void close() throws IOException {
    try (terminal) {
      write(LEAVE);
    }
  }

  /** JLine is given only a placeholder, since it would turn box-drawing characters into ASCII. */
  private String templateFor(AttributedStyle style) {
    return new AttributedString(PLACEHOLDER, style).toAnsi(colors, ForceMode.None);
  }

  /** Without ISIG, Ctrl-Z cannot hand a raw terminal back to the shell; Ctrl-C comes as a key. */
  private void takeOver() throws IOException {
    Attributes raw = terminal.getAttributes();
    raw.setLocalFlags(
        EnumSet.of(LocalFlag.ICANON, LocalFlag.ECHO, LocalFlag.IEXTEN, LocalFlag.ISIG), false);
    raw.setInputFlag(InputFlag.IXON, false);
    raw.setControlChar(ControlChar.VMIN, 1);
    raw.setControlChar(ControlChar.VTIME, 0);
    terminal.setAttributes(raw);
    write(ENTER);
  }

  private void write(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
