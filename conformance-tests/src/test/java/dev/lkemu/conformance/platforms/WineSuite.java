package dev.lkemu.conformance.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** For {@code -Pwine}: a Win32 host under Wine, with lkemu on Linux. */
class WineSuite {
  private static final Path FOLDER = Path.of("target/wine").toAbsolutePath();

  /** Without the overrides, a new prefix offers to download Mono and Gecko. */
  private static final Map<String, String> WINE =
      Map.of(
          "WINEPREFIX", FOLDER.resolve("prefix").toString(),
          "WINEDLLOVERRIDES", "mscoree,mshtml=",
          "WINEDEBUG", "-all");

  /** It ends by waiting for Wine's server, since one that was started earlier sees no node. */
  private static final String SET_UP =
      """
      "$0" -Wall -o host.exe "$1"
      wine reg add 'HKLM\\Software\\Wine\\Ports' /v COM3 /d /dev/ttyUSB0 /f
      wine reg add 'HKLM\\Software\\Wine\\Ports' /v COM4 /d "$PWD/lcd" /f
      wineserver -w
      """;

  private static final String HOST = "wine host.exe $0 $1; status=$?; wineserver -w; exit $status";

  private static final String PRESS_A_KEY =
      """
      curl -s --noproxy 127.0.0.1 http://127.0.0.1:{http}/api/script \
        --data-binary 'expect row 2 "Key" within 10min
      press C' &
      """;

  @BeforeAll
  static void buildTheHostAndNameItsPorts() throws Exception {
    Needs.deviceNodes();
    Needs.program("wine", "wine");
    Needs.program("curl", "curl");
    String gcc = Needs.program("x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64-win32");
    String source = Emulated.RESOURCES.resolve("win32_host.c").toString();
    Files.createDirectories(FOLDER);
    Emulated.run(FOLDER, WINE, List.of("sh", "-ec", SET_UP, gcc, source)).outputAfter(0);
  }

  @Test
  void onANodeItDrawsReadsAndHasModemLines() throws Exception {
    assertThat(exec("--dev=/dev/ttyUSB0", PRESS_A_KEY + HOST, "COM3", "19200").outputAfter(0))
        .contains("│Hello from Win32 ", "│Key C ", "type 09", "CTS on");
  }

  @Test
  void onAPtyItDrawsAndReads() throws Exception {
    assertThat(exec("--pty=lcd", PRESS_A_KEY + HOST, "COM4", "19200").outputAfter(0))
        .contains("│Hello from Win32 ", "│Key C ", "type 09", "no CTS");
  }

  @Test
  void theWrongRateFailsAStrictRun() throws Exception {
    assertThat(exec("--dev=/dev/ttyUSB0", HOST, "COM3", "9600").outputAfter(1))
        .contains("warning: baud-mismatch")
        .doesNotContain("Hello from Win32");
  }

  private static Emulated exec(String portFlag, String host, String port, String baud)
      throws IOException, InterruptedException {
    List<String> command = Lkemu.command("exec", "--strict", portFlag, "--http=0", "--");
    command.addAll(List.of("sh", "-c", host, port, baud));
    return Emulated.run(FOLDER, WINE, command);
  }
}
