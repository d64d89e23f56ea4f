package dev.lkemu.conformance.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A running {@code lkemu serve}. It always has HTTP; the flags add the other ports. */
public final class Served implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Child child;
  private final Map<String, Object> ports;

  private Served(Child child, Map<String, Object> ports) {
    this.child = child;
    this.ports = ports;
  }

  /** Returns as soon as the ready file appears. */
  public static Served start(Path folder, String... flags) throws IOException {
    return start(Lkemu.command(), folder, flags);
  }

  /** The same, with the given words in place of {@code lkemu}. */
  public static Served start(List<String> lkemu, Path folder, String... flags) throws IOException {
    Path ready = folder.resolve("ready-" + UUID.randomUUID() + ".json");
    List<String> arguments = new ArrayList<>(lkemu);
    arguments.addAll(List.of("serve", "--ready-file", ready.toString()));
    arguments.addAll(List.of(flags));
    if (!arguments.contains("--http")) {
      arguments.addAll(List.of("--http", "0"));
    }
    Child child = Child.start(folder, arguments);
    try {
      await()
          .pollInterval(Duration.ofMillis(2))
          .atMost(PATIENCE)
          .until(() -> Files.exists(ready) || !child.process().isAlive());
      assertThat(ready).as(child::err).exists();
      return new Served(child, JSON.std.mapFrom(ready.toFile()));
    } catch (IOException | RuntimeException | AssertionError e) {
      child.close();
      throw e;
    }
  }

  public Child child() {
    return child;
  }

  public String pty() {
    return (String) ports.get("pty");
  }

  /** The number of the port that the ready file calls tcp, rfc2217 or http. */
  public int port(String name) {
    return (Integer) ports.get(name);
  }

  public URI uri(String path) {
    return URI.create("http://127.0.0.1:" + port("http") + path);
  }

  /** A client of the TCP port, whose reads are bounded. */
  public Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port("tcp"));
    socket.setSoTimeout((int) PATIENCE.toMillis());
    socket.setTcpNoDelay(true);
    return socket;
  }

  public HttpResponse<String> ask(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
  }

  public HttpResponse<String> post(String steps) throws IOException, InterruptedException {
    return ask(
        HttpRequest.newBuilder(uri("/api/script"))
            .POST(HttpRequest.BodyPublishers.ofString(steps)));
  }

  /** Runs steps, and fails with lkemu's own report unless they all hold. */
  public void run(String... steps) throws IOException, InterruptedException {
    HttpResponse<String> answer = post(String.join("\n", steps));
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
  }

  public Map<String, Object> state() throws IOException, InterruptedException {
    return JSON.std.mapFrom(ask(HttpRequest.newBuilder(uri("/api/state"))).body());
  }

  /** The notes about the host. On a PTY, {@code unchecked} tells only how late lkemu was. */
  public List<?> notesOnTheHost() throws IOException, InterruptedException {
    return ((List<?>) state().get("notes"))
        .stream().filter(note -> !"unchecked".equals(((Map<?, ?>) note).get("code"))).toList();
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int stop() throws InterruptedException {
    child.process().destroy();
    return child.status();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    child.close();
  }
}
