package dev.lkemu.conformance.panel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Lkemu;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalViewIT {
  private static final String HELP = "Ctrl-C stops";
  private static final String BACKGROUND_COLOR = "[48;";

  @TempDir Path folder;

  /** Keeps the long Java command off the screen. */
  @BeforeEach
  void writeLauncher() throws IOException {
    String command =
        Lkemu.command("serve", "--tcp", "0").stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(folder.resolve("serve"), "exec " + command + " \"$@\"\n");
  }

  @Test
  void drawsTakesKeysFollowsAResizeAndEndsOnCtrlC() throws Exception {
    try (Tmux terminal = new Tmux(folder)) {
      terminal.enter("stty -g >before; sh serve; echo status $?; stty -g >after; echo re''stored");
      try (Socket host = connect(terminal.awaitText(HELP))) {
        host.getOutputStream().write("þXT\033[2Jþ\u0089þW\2".getBytes(ISO_8859_1));

        assertThat(terminal.awaitText("1○ 2●", "⠉⡏⠁", "unknown-command", HELP))
            .doesNotContain("warning:");
        assertThat(terminal.run("capture-pane", "-pe")).contains(BACKGROUND_COLOR);
        terminal.run("send-keys", "Up", "C-z", "c", "Y");
        assertThat(host.getInputStream().readNBytes(2)).asString(ISO_8859_1).isEqualTo("CY");
      }
      terminal.run("resize-window", "-x", "50", "-y", "24");
      terminal.awaitText("T", "[2J", HELP);

      terminal.run("send-keys", "C-c");
      assertThat(terminal.awaitText("warning: unknown-command", "status 0", "restored"))
          .doesNotContain(HELP);
      assertRestored(terminal);
    }
  }

  @Test
  void honoursNoColorShowsErrorsAndEndsOnSigterm() throws Exception {
    Path saves = Files.createDirectory(folder.resolve("saves"));
    try (Tmux terminal = new Tmux(folder)) {
      terminal.enter(
          "stty -g >before; NO_COLOR=1 sh serve --eeprom saves/lcd; echo status $?;"
              + " stty -g >after; echo re''stored");
      try (Socket host = connect(terminal.awaitText("╭──", "│", HELP))) {
        Path away = Files.move(saves, folder.resolve("away"));
        host.getOutputStream().write("þ\u0098\u0080".getBytes(ISO_8859_1));
        terminal.awaitText("error: ", "saves/lcd", HELP);
        Files.move(away, saves);
      }
      assertThat(terminal.run("capture-pane", "-pe"))
          .doesNotContain(BACKGROUND_COLOR, "[38;", "[31m");

      terminal.job().destroy();
      terminal.awaitText("error: ", "status 0", "restored");
      assertRestored(terminal);
    }
  }

  @Test
  void staysPlainWhenHeadlessOrInTheBackground() throws Exception {
    try (Tmux terminal = new Tmux(folder)) {
      for (String line : new String[] {"sh serve --headless", "sh serve & wait $!"}) {
        terminal.enter(line + "; echo status $?");
        try (Socket host = connect(terminal.awaitText("model", "127.0.0.1:"))) {
          host.getOutputStream().write("þ\u0089".getBytes(ISO_8859_1));
          assertThat(terminal.awaitText("warning: unknown-command")).doesNotContain(HELP);
        }
        terminal.job().destroy();
        terminal.awaitText("└", "status 0");
        terminal.enter("printf '\\033c'; echo cle''an");
        terminal.awaitText("clean");
      }
    }
  }

  private void assertRestored(Tmux terminal) throws IOException, InterruptedException {
    assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
    assertThat(terminal.run("display-message", "-p", "#{alternate_on}#{cursor_flag}#{wrap_flag}"))
        .isEqualTo("011\n");
  }

  private static Socket connect(String screen) throws IOException {
    Matcher address = Pattern.compile("tcp +127\\.0\\.0\\.1:([0-9]+)").matcher(screen);
    assertThat(address.find()).as(screen).isTrue();
    Socket host = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1)));
    host.setSoTimeout(30_000);
    return host;
  }
}
