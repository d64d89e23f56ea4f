package dev.lkemu.cli.http;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.lkemu.DeviceState;
import dev.lkemu.JournalEntry;
import dev.lkemu.port.ClockMode;
import dev.lkemu.render.Picture;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.transport.DeviceServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The HTTP routes. Each request has its own thread, so a stalled client holds up nobody else. */
public final class ApiServer implements AutoCloseable {
  /** The status of a script in which an expectation failed. */
  public static final int EXPECTATION_FAILED = 417;

  private static final int LONGEST_SCRIPT = 1 << 20;
  private static final int MOST_REQUESTS = 2 * ScriptLimiter.MOST;
  private static final int IDLE_THREAD_SECONDS = 10;
  private static final List<String> READING = List.of("GET", "HEAD");
  private static final Answer FULL =
      new Answer(HTTP_UNAVAILABLE, ScriptLimiter.MOST + " other scripts are running: try again");

  private record Answer(int status, String text) {}

  private record Route(List<String> methods, HttpHandler handler) {}

  private final DeviceServer live;
  private final HttpServer server;
  private final Guard guard;
  private final Pictures pictures;
  private final Verdict verdict;
  private final EventStreams streams;
  private final ScriptLimiter scripts = new ScriptLimiter();
  private final Map<String, Route> routes = new ConcurrentHashMap<>();
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          MOST_REQUESTS,
          IDLE_THREAD_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> new Thread(work, "lkemu-http"));

  private ApiServer(
      DeviceServer live,
      HttpServer server,
      Guard guard,
      ClockMode clock,
      Pictures pictures,
      Verdict verdict) {
    this.verdict = verdict;
    this.live = live;
    this.server = server;
    this.guard = guard;
    this.pictures = pictures;
    this.streams = new EventStreams(live, clock, pictures);
    Route panel = new Route(READING, PanelFiles::serve);
    for (String path : PanelFiles.PATHS) {
      routes.put(path, panel);
    }
    routes.put("/api/state", new Route(READING, this::state));
    routes.put("/api/screen.txt", new Route(READING, this::rows));
    routes.put("/api/screen.png", new Route(READING, this::png));
    routes.put("/api/journal", new Route(READING, this::journal));
    routes.put("/api/events", new Route(List.of("GET"), streams::serve));
    routes.put("/api/key", new Route(List.of("POST"), streams::moveKey));
    routes.put("/api/script", new Route(List.of("POST"), exchange -> post(exchange, this::script)));
    server.createContext("/", this::handle);
    server.setExecutor(threads);
  }

  public static ApiServer start(
      DeviceServer live,
      InetSocketAddress address,
      ClockMode clock,
      Function<DeviceState, Picture> camera,
      Verdict verdict)
      throws IOException {
    // The JDK's server takes these only as properties. The second drops a request that stalls.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "10");
    try {
      HttpServer server = HttpServer.create(address, MOST_REQUESTS);
      ApiServer api =
          new ApiServer(live, server, new Guard(address), clock, new Pictures(camera), verdict);
      api.server.start();
      return api;
    } catch (IOException e) {
      String place = address.getHostString() + ":" + address.getPort();
      throw new IOException(
          "cannot serve HTTP on " + place + ": " + e.getMessage() + "; choose another port, or 0",
          e);
    }
  }

  /** Adds a POST route from text to text, with the limits and statuses of a script. */
  public void addRoute(String path, UnaryOperator<String> answer) {
    Function<byte[], String> work = body -> answer.apply(new String(body, StandardCharsets.UTF_8));
    routes.put(path, new Route(List.of("POST"), exchange -> post(exchange, work)));
  }

  public int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    streams.close();
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Optional<String> refusal = guard.refusal(exchange.getRequestHeaders());
      Route route = routes.get(exchange.getRequestURI().getPath());
      if (refusal.isPresent()) {
        Reply.text(exchange, HTTP_FORBIDDEN, refusal.get());
      } else if (route == null) {
        Reply.text(exchange, HTTP_NOT_FOUND, "no such route: try /api/state");
      } else if (route.methods().contains(exchange.getRequestMethod())) {
        serve(route, exchange);
      } else {
        exchange.getResponseHeaders().set("Allow", String.join(", ", route.methods()));
        Reply.text(exchange, HTTP_BAD_METHOD, "use " + route.methods().get(0) + " here");
      }
    }
  }

  private static void serve(Route route, HttpExchange exchange) throws IOException {
    try {
      route.handler().handle(exchange);
    } catch (Query.Refused refused) {
      Reply.text(exchange, HTTP_BAD_REQUEST, String.valueOf(refused.getMessage()));
    }
  }

  private void state(HttpExchange exchange) throws IOException {
    Reply.json(exchange, live.state().toMap());
  }

  private void journal(HttpExchange exchange) throws IOException {
    Query query = new Query(exchange);
    long from = query.count("from");
    Entries asked = Entries.askedFor(query);
    List<JournalEntry> entries = live.look(device -> asked.from(device, from));
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("entries", entries.stream().map(Entries::describe).toList());
    answer.put("dropped", entries.isEmpty() ? 0 : entries.get(0).index() - from);
    Reply.json(exchange, answer);
  }

  private void rows(HttpExchange exchange) throws IOException {
    Reply.text(exchange, HTTP_OK, live.state().screen().toString());
  }

  private void png(HttpExchange exchange) throws IOException {
    Reply.bytes(exchange, HTTP_OK, "image/png", pictures.png(pictures.take(live.state())));
  }

  private String script(byte[] steps) {
    live.run(Script.of("steps", verdict.applyTo(steps)));
    return "ok";
  }

  private void post(HttpExchange exchange, Function<byte[], String> work) throws IOException {
    InputStream body = exchange.getRequestBody();
    byte[] steps = body.readNBytes(LONGEST_SCRIPT + 1);
    if (steps.length > LONGEST_SCRIPT) {
      // A client that is cut off while it writes never reads the answer.
      body.transferTo(OutputStream.nullOutputStream());
      Reply.text(exchange, HTTP_ENTITY_TOO_LARGE, "the script is over 1 MiB: send it in parts");
      return;
    }
    Answer answer = FULL;
    if (scripts.enter(exchange)) {
      try {
        answer = run(() -> work.apply(steps));
      } finally {
        answer = scripts.leave() ? answer : FULL;
      }
    }
    Reply.text(exchange, answer.status(), answer.text());
  }

  private Answer run(Supplier<String> work) {
    streams.wake();
    try {
      return new Answer(HTTP_OK, work.get());
    } catch (AssertionError failure) {
      return new Answer(EXPECTATION_FAILED, String.valueOf(failure.getMessage()));
    } catch (IllegalArgumentException mistake) {
      return new Answer(HTTP_BAD_REQUEST, String.valueOf(mistake.getMessage()));
    }
  }
}
