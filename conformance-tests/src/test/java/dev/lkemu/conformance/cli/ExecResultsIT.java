package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.render.Picture;
import dev.lkemu.scenario.Scenario;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** What a run of {@code exec} leaves for CI, however it ends. */
class ExecResultsIT {
  private static final String MARKUP = "<a>&amp;]]>\"";

  /** Draws, and clears the screen when it is told to stop. */
  private static final String STAYS =
      """
      echo $$ >pid
      trap 'printf "\\376XBye" >$LKEMU_PTY; exit' TERM
      printf '\\376X%s' >$LKEMU_PTY
      while :; do sleep 60 & wait; done
      """
          .formatted(MARKUP);

  @TempDir Path folder;

  @Test
  void aFailedScriptLeavesItsPictureAndItsReportAsText() throws Exception {
    Shell exec = exec("-o last.png", "expect text \"<a>\" within 30s\nexpect row 1 \"Menu\"");

    assertThat(exec.status()).as(exec.err()).isEqualTo(1);
    assertThat(folder.resolve("last.png"))
        .hasBinaryContent(
            Picture.of(Scenario.run("send FE 58 \"<a>&amp;]]>\\\"\"").state()).toPng());
    assertThat(textOf("failure")).contains("s.scn:2: expect row 1", "│" + MARKUP);
    assertThat(exec.out()).isEqualTo("FAIL " + textOf("failure") + "\n");
  }

  @Test
  void aReportKeepsOutOfJson() throws Exception {
    Shell exec =
        exec("--format json", "expect text \"<a>\" within 30s\nsend FE 37\nexpect gpo 1 on");

    assertThat(exec.out()).startsWith("{").endsWith("\"reply\":\"09\"}\n").hasLineCount(1);
    assertThat(exec.err()).contains("FAIL s.scn:3");
  }

  @Test
  void aTimeoutEndsAScriptAndItsHost() throws Exception {
    Shell exec = exec("--timeout 1s", "expect text \"Menu\" within 1h");

    assertThat(exec.status()).as(exec.err()).isEqualTo(124);
    assertThat(exec.out()).contains("TIMEOUT The script", "┌──").doesNotContain("Bye");
    assertThat(textOf("failure")).contains("--timeout ran out");
  }

  @ParameterizedTest
  @CsvSource({
    "--timeout 200ms -- sleep 600,                 124, failure, The host was still running",
    "--timeout 1h -- sh -c 'exit 2',               2,   failure, ended with status 2",
    "--strict -- sh -c 'printf \"\\376\\210\" >{pty}', 1, failure, unknown-command",
    "-- ./absent,                                  2,   error,   cannot start",
    "--timeout 30 -- true,                         2,   error,   --timeout: expected a duration",
    "-o absent/last.png -- true,                   2,   failure, cannot write"
  })
  void everyOtherFailureIsInTheXml(String arguments, int status, String element, String reason)
      throws Exception {
    Shell exec = Shell.run(folder, "lkemu exec --junit-xml r.xml " + arguments);

    assertThat(exec.status()).as(exec.err()).isEqualTo(status);
    assertThat(textOf(element)).contains(reason);
  }

  @Test
  void aRunThatPassesIsOnePassedCase() throws Exception {
    Shell exec =
        Shell.run(folder, "lkemu exec --junit-xml r.xml -o last.txt -- sh -c 'printf Hi >{pty}'");

    assertThat(exec.status()).as(exec.err()).isZero();
    assertThat(exec.out()).isEmpty();
    assertThat(folder.resolve("last.txt")).content(StandardCharsets.UTF_8).contains("│Hi");
    assertThat(folder.resolve("r.xml"))
        .content()
        .contains("tests=\"1\" failures=\"0\" errors=\"0\"");
  }

  @Test
  void noResultReplacesTheScript() throws Exception {
    assertThat(exec("-o s.scn", "sync").err()).contains("it is the script");
    assertThat(folder.resolve("s.scn")).hasContent("sync");
  }

  @Test
  void aJavaErrorLeavesNoHostRunning() throws Exception {
    Files.writeString(folder.resolve("host"), STAYS);
    Files.writeString(folder.resolve("s.scn"), "expect text \"<a>\" within 30s\nsend 20*16000000");

    Shell exec =
        Shell.run(
            folder,
            "LKEMU_JAVA_OPTS=-Xmx16m lkemu exec --junit-xml r.xml --script s.scn -- sh host");

    long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    assertThat(ProcessHandle.of(pid).map(ProcessHandle::destroyForcibly)).as("the host").isEmpty();
    assertThat(exec.status()).isEqualTo(2);
    assertThat(exec.err()).contains("OutOfMemoryError");
    assertThat(textOf("error")).contains("heap");
  }

  private Shell exec(String flags, String steps) throws Exception {
    Files.writeString(folder.resolve("host"), STAYS);
    Files.writeString(folder.resolve("s.scn"), steps);
    return Shell.run(
        folder, "lkemu exec --junit-xml r.xml --script s.scn " + flags + " -- sh host");
  }

  private String textOf(String element) throws Exception {
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("r.xml").toFile());
    return xml.getElementsByTagName(element).item(0).getTextContent();
  }
}
