package dev.lkemu.benchmark;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code ./lkemu serve} on every kind of port, through the launcher, as users start it. */
record Launched(Child child, Map<String, Object> ports, double secondsToReady)
    implements AutoCloseable {
  static final String LAUNCHER = Lkemu.ROOT.resolve("lkemu").toString();

  static Launched serve(Path folder, String... flags) throws IOException {
    return serve(folder, Map.of(), flags);
  }

  static Launched serve(Path folder, Map<String, String> environment, String... flags)
      throws IOException {
    Path ready = folder.resolve("ready.json");
    Files.deleteIfExists(ready);
    List<String> command = new ArrayList<>(List.of(LAUNCHER, "serve", "--pty", "lcd"));
    command.addAll(List.of("--tcp", "0", "--http", "0", "--ready-file", ready.toString()));
    command.addAll(List.of(flags));
    long start = System.nanoTime();
    Child child = Child.start(folder, environment, command);
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Duration.ofMinutes(5))
        .until(() -> Files.exists(ready) || !child.process().isAlive());
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Launched(child, JSON.std.mapFrom(ready.toFile()), seconds);
  }

  String pty() {
    return (String) ports.get("pty");
  }

  int port(String name) {
    return (Integer) ports.get(name);
  }

  /** The time that all its threads have spent on a core, from the scheduler's own count. */
  long cpuNanos() throws IOException {
    long nanos = 0;
    for (String thread : proc("task").toFile().list()) {
      nanos +=
          Long.parseLong(Files.readString(proc("task/" + thread + "/schedstat")).split(" ")[0]);
    }
    return nanos;
  }

  Path proc(String name) {
    return Path.of("/proc", Long.toString(child.process().pid()), name);
  }

  @Override
  public void close() {
    child.close();
  }
}
