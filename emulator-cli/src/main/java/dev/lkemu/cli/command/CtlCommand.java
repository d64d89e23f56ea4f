package dev.lkemu.cli.command;

import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.http.ApiServer;
import dev.lkemu.cli.serving.Server;
import dev.lkemu.live.Threads;
import dev.lkemu.render.TextView;
import dev.lkemu.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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
  private static final int LONGEST_ANSWER = 1 << 20;

  private record Answer(int status, String body) {}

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
    Answer answer = ask(server);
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

  private Answer ask(String server) throws IOException {
    URI uri =
        URI.create("http://" + server + (steps.isEmpty() ? "/api/screen.txt" : "/api/script"));
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(patienceMillis);
    // Steps say themselves how long they may take.
    connection.setReadTimeout(steps.isEmpty() ? patienceMillis : 0);
    CountDownLatch answered = new CountDownLatch(1);
    Threads.daemon("ctl", () -> hangUpOnSilence(uri, connection, answered)).start();
    try {
      if (!steps.isEmpty()) {
        byte[] body = String.join("\n", steps).getBytes(StandardCharsets.UTF_8);
        connection.setDoOutput(true);
        // With a known length the request is never sent a second time.
        connection.setFixedLengthStreamingMode(body.length);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body);
        }
      }
      int status = connection.getResponseCode();
      boolean failed = status >= HttpURLConnection.HTTP_BAD_REQUEST;
      return new Answer(
          status, text(failed ? connection.getErrorStream() : connection.getInputStream()));
    } catch (IOException e) {
      throw new IOException(
          "no lkemu answers at " + server + " (" + e.getMessage() + "); is 'serve --http' running?",
          e);
    } finally {
      answered.countDown();
      connection.disconnect();
    }
  }

  /** A server that is busy with our steps still answers others. One that does not, never will. */
  private void hangUpOnSilence(URI uri, HttpURLConnection waiting, CountDownLatch answered) {
    try {
      while (!answered.await(patienceMillis, TimeUnit.MILLISECONDS)) {
        HttpURLConnection probe =
            (HttpURLConnection) uri.resolve("/").toURL().openConnection(Proxy.NO_PROXY);
        probe.setRequestMethod("HEAD");
        probe.setInstanceFollowRedirects(false);
        probe.setConnectTimeout(patienceMillis);
        probe.setReadTimeout(patienceMillis);
        probe.getResponseCode();
      }
    } catch (SocketTimeoutException e) {
      waiting.disconnect();
    } catch (IOException e) {
      // It has gone, or turns newcomers away: the request that waits finds that out by itself.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String text(@Nullable InputStream body) throws IOException {
    byte[] bytes = body == null ? new byte[0] : body.readNBytes(LONGEST_ANSWER);
    StringBuilder text = new StringBuilder();
    new String(bytes, StandardCharsets.UTF_8)
        .lines()
        .forEach(line -> text.append(Printable.of(line)).append('\n'));
    return text.toString();
  }
}
