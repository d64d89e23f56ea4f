package dev.lkemu.benchmark;

import dev.lkemu.conformance.support.Child;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A serving device, as a host on its PTY finds it. */
final class Serving {
  private static final int IDLE_SECONDS = 10;

  /** One client times both, in alternating batches, so that they share the machine's moods. */
  private static final String ROUND_TRIPS =
      """
      import os, statistics, subprocess, sys, time, tty
      master, echo = os.openpty()
      tty.setraw(echo)
      cat = subprocess.Popen(['cat'], stdin=master, stdout=master)
      lkemu = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
      times = {echo: [], lkemu: []}
      for batch in range(60):
          for port in times:
              for _ in range(1000):
                  start = time.perf_counter()
                  os.write(port, b'\\xfe7')
                  os.read(port, 2)
                  times[port].append(time.perf_counter() - start)
      cat.kill()
      for samples in (times[echo], times[lkemu], times[lkemu][:1000]):
          print(statistics.median(samples) * 1e6)
      """;

  private Serving() {}

  static void roundTrip(Path folder) throws Exception {
    try (Launched lkemu = Launched.serve(folder, "--clock", "virtual");
        Child client = Child.start(folder, List.of("python3", "-c", ROUND_TRIPS, lkemu.pty()))) {
      client.status();
      double[] micros = client.out().lines().mapToDouble(Double::parseDouble).toArray();
      Benchmarks.report(
          "query on a PTY: %.2f times cat's echo (%.0f us against %.0f us; %.0f us in the first 1000)",
          micros[1] / micros[0], micros[1], micros[0], micros[2]);
    }
  }

  /** 5,760 frames of 10 bits at 19200 baud, of which the last is the reply. */
  static void wireTime(Path folder) throws Exception {
    byte[] stream = Arrays.copyOf(BareLoop.repaints(240), 5759);
    stream[stream.length - 2] = (byte) 0xFE;
    stream[stream.length - 1] = 0x37;
    try (Launched lkemu = Launched.serve(folder);
        RandomAccessFile host = new RandomAccessFile(lkemu.pty(), "rw")) {
      long start = System.nanoTime();
      host.write(stream);
      host.read();
      double seconds = (System.nanoTime() - start) / 1e9;
      Benchmarks.report(
          "3 s of wire time under the real clock: %.4f s (%+.2f %%)",
          seconds, (seconds / 3 - 1) * 100);
    }
  }

  static void idle(Path folder) throws Exception {
    try (Launched lkemu = Launched.serve(folder)) {
      lkemu.child().process().waitFor(3, TimeUnit.SECONDS);
      double alone = percentOfACore(lkemu);
      RandomAccessFile host = new RandomAccessFile(lkemu.pty(), "rw");
      try (host) {
        Benchmarks.report(
            "idle: %.2f %% of a core alone, %.2f %% with a host", alone, percentOfACore(lkemu));
      }
    }
  }

  private static double percentOfACore(Launched lkemu) throws IOException, InterruptedException {
    long before = lkemu.cpuNanos();
    lkemu.child().process().waitFor(IDLE_SECONDS, TimeUnit.SECONDS);
    return (lkemu.cpuNanos() - before) / 1e7 / IDLE_SECONDS;
  }
}
