package dev.lkemu.cli.command;

import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.http.ApiClient;
import dev.lkemu.cli.http.ApiServer;
import dev.lkemu.cli.serving.Server;
import dev.lkemu.render.TextView;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Runs scenario steps on a serving device. With none, prints its screen.",
    footer = {
      "  lkemu ctl --http 4003",
      "  lkemu ctl --http 4003 'press C' 'expect text \"Settings\" within 2s'"
    })
public final class CtlCommand implements Callable<Integer> {
  private static final int PATIENCE_MILLIS = 10_000;

  private final Console console;
  private final int patienceMillis;

  @Option(
      names = "--http",
      paramLabel = "PORT",
      defaultValue = "${env:LKEMU_HTTP}",
      description = "The device's HTTP port, or HOST:PORT. Default: LKEMU_HTTP.")
  private @Nullable String http;

  @Parameters(paramLabel = "STEP", description = "Scenario steps, one an argument.")
  private List<String> steps = new ArrayList<>();

  public CtlCommand(Console console) {
    this(console, PATIENCE_MILLIS);
  }

  CtlCommand(Console console, int patienceMillis) {
    this.console = console;
    this.patienceMillis = patienceMillis;
  }

  @Override
  public Integer call() throws IOException {
    if (http == null
        || !http.matches("([\\w.-]+:|\\[[\\p{XDigit}:]+]:)?[0-9]{1,5}")
        || Integer.parseInt(http.substring(http.lastIndexOf(':') + 1)) > Server.HIGHEST_PORT) {
      throw new IllegalArgumentException(
          "give the port that 'lkemu serve' printed, with --http PORT or in LKEMU_HTTP");
    }
    String server = http.contains(":") ? http : hostOf(http) + ":" + http;
    ApiClient api = new ApiClient(server, patienceMillis);
    ApiClient.Answer answer =
        steps.isEmpty()
            ? api.get("/api/screen.txt")
            : api.post("/api/script", String.join("\n", steps));
    switch (answer.status()) {
      case HttpURLConnection.HTTP_OK -> {
        if (!steps.isEmpty() && !answer.body().equals("ok\n")) {
          throw new IOException(server + " did not answer the steps with 'ok': is it lkemu?");
        }
        console.print(steps.isEmpty() ? TextView.framed(answer.body().lines().toList()) : "");
        return Exit.DONE;
      }
      case ApiServer.EXPECTATION_FAILED -> {
        console.print("FAIL " + answer.body());
        return Exit.EXPECTATION_FAILED;
      }
      case HttpURLConnection.HTTP_BAD_REQUEST,
          HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
          HttpURLConnection.HTTP_FORBIDDEN,
          HttpURLConnection.HTTP_UNAVAILABLE ->
          throw new IllegalArgumentException(answer.body().strip());
      default ->
          throw new IOException(server + " answered HTTP " + answer.status() + ": is it lkemu?");
    }
  }

  /** {@code exec} says where its own port is, which need not be 127.0.0.1. */
  private static String hostOf(String port) {
    String host = System.getenv("LKEMU_HOST");
    if (host == null || !port.equals(System.getenv("LKEMU_HTTP"))) {
      return "127.0.0.1";
    }
    return host.contains(":") ? "[" + host + "]" : host;
  }
}
