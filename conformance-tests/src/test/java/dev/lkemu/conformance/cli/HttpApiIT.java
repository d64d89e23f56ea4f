package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.conformance.support.Served;
import dev.lkemu.scenario.Scenario;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.SAME_THREAD) // They share one device.
class HttpApiIT {
  private static Served display;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    display = Served.start(folder, "--model", "lcd0821", "--clock", "virtual");
  }

  @AfterAll
  static void stop() {
    display.close();
  }

  @Test
  void givesTheRowsAndTheStateWithoutWhatTheModelLacks() throws Exception {
    display.run("send FE 58 \"20°C\"");

    assertThat(display.ask(HttpRequest.newBuilder(display.uri("/api/screen.txt"))).body())
        .isEqualTo("20°C    \n        \n");
    assertThat(display.state()).containsEntry("baud", 19231).doesNotContainKey("keysBuffered");
  }

  @ParameterizedTest
  @CsvSource({
    "expect state lock 1, 417, actual:   0",
    "sned FE,             400, steps:1: expected one of",
    "device lk204-25,     400, cannot be replaced",
    "press A,             400, the lcd0821 has no keypad"
  })
  void aScriptsAnswerSaysWhy(String steps, int status, String reason) throws Exception {
    HttpResponse<String> answer = display.post(steps);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.body()).contains(reason);
  }

  @Test
  void aFailureGivesTheReportThatAFileWould() throws Exception {
    String steps = "reset\nsend FE 4E 00 15*8 FE 58 00 FE 50 00\nexpect row 1 contains \"x\"";
    Throwable inProcess = catchThrowable(() -> Scenario.run(steps, Device.of(Model.LCD0821)));

    assertThat(display.post(steps).body())
        .contains("#.#.#", "nothing is visible")
        .startsWith(inProcess.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"((((a*)*)*)*)*b, 417", "((a{999}){999}){999}, 400", "(?i)\u1C80, 400"})
  void noPatternHoldsAScriptUp(String pattern, int status) throws Exception {
    String steps = "send FE 58 61*8\nexpect row 1 matches \"" + pattern + "\"";

    assertThat(display.post(steps).statusCode()).isEqualTo(status);
  }

  @Test
  void theJournalSaysHowMuchOfItIsGone() throws Exception {
    display.run("reset", "send FE 57 01" + " FE 58".repeat(298) + " FE 37");

    assertThat(get("/api/journal").body()).doesNotContain("gpo-on").endsWith("\"dropped\":44}\n");
    assertThat(get("/api/journal?from=40").body()).endsWith("\"dropped\":4}\n");
    assertThat(get("/api/journal?from=299").body())
        .startsWith("{\"entries\":[{\"index\":299,\"offset\":599,")
        .endsWith("\"dropped\":0}\n")
        .doesNotContain("reply");
    assertThat(get("/api/journal?from=300&conversation=true").body()).contains("\"reply 01\"");
  }

  @ParameterizedTest
  @CsvSource({
    "journal?from=-1",
    "journal?from=",
    "journal?conversation=2",
    "events?conversation=no"
  })
  void aParameterThatMakesNoSenseIsRefused(String route) throws Exception {
    assertThat(get("/api/" + route).statusCode()).isEqualTo(400);
  }

  @Test
  void noStepOfAnUnreadableScriptIsRun() throws Exception {
    assertThat(display.post("power off\nnonsense").statusCode()).isEqualTo(400);
    assertThat(display.state()).containsEntry("powered", true);
  }

  @Test
  void aScriptMayHaveOneMebibyteAndNoMore() throws Exception {
    String full = "#\n".repeat(1 << 19);

    assertThat(display.post(full).statusCode()).isEqualTo(200);
    assertThat(display.post(full + "#").statusCode()).isEqualTo(413);
  }

  @ParameterizedTest
  @CsvSource({
    "GET /api/state,   localhost:1,           http://localhost:1,      200",
    "GET /api/state,   localhost:1,           http://localhost:2,      403",
    "POST /api/script, 127.0.0.1:1,           https://site.example,    403",
    "POST /api/script, 127.0.0.1:1,           null,                    403",
    "GET /api/state,   site.example:1,        http://site.example:1,   403",
    "GET /,            127.0.0.1.site.example,,                        403",
    "GET /api/script,  127.0.0.1,,                                     405",
    "GET /../pom.xml,  127.0.0.1,,                                     404"
  })
  void guardsEachRoute(String request, String host, String origin, int status) throws IOException {
    String headers =
        "Host: " + host + "\r\n" + (origin == null ? "" : "Origin: " + origin + "\r\n");
    try (Socket client = send(request + " HTTP/1.1\r\n" + headers + "\r\n")) {
      assertThat(client.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 " + status);
    }
  }

  @Test
  void aStalledClientHoldsNobodyUp() throws Exception {
    Socket stalled =
        send("POST /api/script HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n");
    try (stalled) {
      assertThat(display.post("wait 1ms").statusCode()).isEqualTo(200);
    }
  }

  private static HttpResponse<String> get(String route) throws IOException, InterruptedException {
    return display.ask(HttpRequest.newBuilder(display.uri(route)));
  }

  private static Socket send(String request) throws IOException {
    Socket client = new Socket(InetAddress.getLoopbackAddress(), display.port("http"));
    client.setSoTimeout(30_000);
    client.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
    return client;
  }
}
