package dev.lkemu.cli.terminal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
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

/** The user's terminal, taken over: keys come one by one, and lines go to the alternate screen. */
final class Tty implements Closeable {
  private static final String CSI = "\033[";

  /** The alternate screen, no cursor, and no wrapping at the right edge; and the way back. */
  private static final String ENTER = CSI + "?1049h" + CSI + "?25l" + CSI + "?7l";

  private static final String LEAVE = CSI + "0m" + CSI + "?7h" + CSI + "?25h" + CSI + "?1049l";
  private static final String CLEAR = CSI + "2J";
  private static final String CLEAR_LINE_END = CSI + "K";
  private static final Size STANDARD_SIZE = Size.of(80, 24);
  private static final int INDEXED_COLORS = 256;

  private final Terminal terminal;
  private final OutputStream out;
  private final int colors;
  private List<AttributedString> shown = List.of();

  private Tty(Terminal terminal, OutputStream out) {
    this.terminal = terminal;
    this.out = out;
    String colorTerm = System.getenv().getOrDefault("COLORTERM", "");
    boolean trueColor = colorTerm.equals("truecolor") || colorTerm.equals("24bit");
    colors = trueColor ? AttributedCharSequence.TRUE_COLORS : INDEXED_COLORS;
  }

  /** Empty if there is no terminal that can be drawn on. */
  static Optional<Tty> open(OutputStream out) throws IOException {
    if (System.getenv().getOrDefault("TERM", "").startsWith("dumb") || isBackgroundJob()) {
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
    Size size = terminal.getSize();
    return size.getColumns() > 0 && size.getRows() > 0 ? size : STANDARD_SIZE;
  }

  /** Waits for a character. It is negative when the terminal has gone. */
  int read() throws IOException {
    return terminal.reader().read();
  }

  /** Writes only the lines that differ, at one go: nothing flickers, and a selection stays. */
  void show(List<AttributedString> lines, boolean afresh) throws IOException {
    List<AttributedString> before = afresh ? List.of() : shown;
    StringBuilder text = new StringBuilder(afresh ? CLEAR : "");
    int columns = size().getColumns();
    for (int row = 0; row < Math.max(lines.size(), before.size()); row++) {
      AttributedString line = row < lines.size() ? lines.get(row) : AttributedString.EMPTY;
      if (row >= before.size() || !line.equals(before.get(row))) {
        text.append(CSI).append(row + 1).append(";1H").append(line.toAnsi(colors, ForceMode.None));
        // After a full line the cursor is still on its last character, which would be erased.
        text.append(line.columnLength() < columns ? CLEAR_LINE_END : "");
      }
    }
    shown = lines;
    write(text.toString());
  }

  @Override
  public void close() throws IOException {
    try (terminal) {
      write(LEAVE);
    }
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

  /** Not through JLine, whose own shutdown hook may close its writer before LEAVE is written. */
  private void write(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** After {@code lkemu serve &} the terminal is the shell's, and touching it would stop us. */
  private static boolean isBackgroundJob() throws IOException {
    Path stat = Path.of("/proc/self/stat");
    if (!Files.isReadable(stat)) {
      return false;
    }
    String line = Files.readString(stat, StandardCharsets.ISO_8859_1);
    String[] afterName = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
    String ownGroup = afterName[2];
    String foregroundGroup = afterName[5];
    return !ownGroup.equals(foregroundGroup);
  }
}
