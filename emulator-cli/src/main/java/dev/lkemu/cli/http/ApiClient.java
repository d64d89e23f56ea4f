package dev.lkemu.cli.http;

import dev.lkemu.live.Threads;
import dev.lkemu.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Calls the routes of a device in another process, and gives up on one that answers nothing. */
public final class ApiClient {
  private static final int LONGEST_ANSWER = 1 << 20;

  /** Its body is safe to print. */
  public record Answer(int status, String body) {}

  private final String server;
  private final int patienceMillis;

  /** Takes the server as HOST:PORT. */
  public ApiClient(String server, int patienceMillis) {
    this.server = server;
    this.patienceMillis = patienceMillis;
  }

  public Answer get(String route) throws IOException {
    return ask(route, null);
  }

  public Answer post(String route, String body) throws IOException {
    return ask(route, body);
  }

  private Answer ask(String route, @Nullable String content) throws IOException {
    URI uri = URI.create("http://" + server + route);
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(patienceMillis);
    // Steps say themselves how long they may take.
    connection.setReadTimeout(content == null ? patienceMillis : 0);
    CountDownLatch answered = new CountDownLatch(1);
    Threads.daemon("ctl", () -> hangUpOnSilence(uri, connection, answered)).start();
    try {
      if (content != null) {
        byte[] body = content.getBytes(StandardCharsets.UTF_8);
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
