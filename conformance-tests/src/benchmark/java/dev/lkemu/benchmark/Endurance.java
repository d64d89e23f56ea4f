package dev.lkemu.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Whether heap, threads and descriptors stay flat under bad hosts, and under a good one for long.
 */
final class Endurance {
  private static final int ROUNDS = 4;
  private static final int REOPENS = 1000;
  private static final int STALLED_CLIENTS = 20;
  private static final int SOAK_MINUTES = 10;

  /**
   * Long enough for the HTTP server to notice that its clients have gone, and end their threads.
   */
  private static final int CALM_SECONDS = 20;

  /** Or the collector leaves dead space in place, which a histogram counts as int arrays. */
  private static final Map<String, String> EXACT_HEAP =
      Map.of("LKEMU_JAVA_OPTS", "-XX:MarkSweepDeadRatio=0");

  private Endurance() {}

  static void abuse(Path folder) throws Exception {
    try (Launched lkemu = Launched.serve(folder, EXACT_HEAP, "--clock", "virtual")) {
      for (int round = 1; round <= ROUNDS; round++) {
        List<Socket> stalled = stallHttp(lkemu);
        floodWithoutReading(lkemu);
        reopenAndVanish(lkemu);
        for (Socket client : stalled) {
          client.close();
        }
        lkemu.child().process().waitFor(CALM_SECONDS, TimeUnit.SECONDS);
        Benchmarks.report("abuse, round %d: %s", round, vitals(folder, lkemu));
      }
    }
  }

  static void soak(Path folder) throws Exception {
    String configuration = Files.readString(Lkemu.ROOT.resolve("examples/lcdproc/LCDd.conf"));
    Files.writeString(
        folder.resolve("LCDd.conf"), configuration.replace("Heartbeat=off", "Heartbeat=on"));
    String start =
        "sed -i \"s|@DRIVERS@|$(dirname $(dpkg -L lcdproc | grep /MtxOrb.so))|\" LCDd.conf;"
            + " exec /usr/sbin/LCDd -f -c LCDd.conf -u $(id -un) -p 13668";
    try (Launched lkemu = Launched.serve(folder, EXACT_HEAP);
        Child lcdd = Child.start(folder, List.of("sh", "-c", start))) {
      lcdd.process().waitFor(2, TimeUnit.SECONDS);
      List<String> screens =
          List.of("lcdproc", "-f", "-s", "127.0.0.1", "-p", "13668", "C", "M", "T", "K");
      try (Child client = Child.start(folder, screens)) {
        for (int minute = 1; minute <= SOAK_MINUTES; minute++) {
          if (client.process().waitFor(1, TimeUnit.MINUTES)) {
            throw new IOException("LCDproc ended: " + client.err() + lcdd.err());
          }
          Benchmarks.report("soak, minute %d: %s", minute, vitals(folder, lkemu));
        }
      }
      Benchmarks.report("soak: the log has %d lines", lkemu.child().err().lines().count());
    }
  }

  private static List<Socket> stallHttp(Launched lkemu) throws IOException {
    List<Socket> clients = new ArrayList<>();
    for (int i = 0; i < STALLED_CLIENTS; i++) {
      Socket client = connect(lkemu, "http");
      String request =
          i % 2 == 0
              ? "GET /api/events HTTP/1.1\r\n\r\n"
              : "POST /api/script HTTP/1.1\r\nContent-Le";
      client.getOutputStream().write(request.getBytes(ISO_8859_1));
      clients.add(client);
    }
    return clients;
  }

  /** Each query is two bytes, and its reply sixteen. */
  private static void floodWithoutReading(Launched lkemu) throws IOException {
    byte[] flood = "\u00FE5Some text to scroll. ".repeat(400_000).getBytes(ISO_8859_1);
    try (RandomAccessFile host = new RandomAccessFile(lkemu.pty(), "rw")) {
      host.write(flood);
    }
    try (Socket host = connect(lkemu, "tcp")) {
      host.getOutputStream().write(flood);
    }
  }

  /**
   * Each host finishes whatever the last one left, checks the device, and leaves in mid-command.
   */
  private static void reopenAndVanish(Launched lkemu) throws IOException {
    byte[] visit = "  \u00FE7\u00FEG".getBytes(ISO_8859_1);
    for (int i = 0; i < REOPENS; i++) {
      try (Socket host = connect(lkemu, "tcp")) {
        host.getOutputStream().write(visit);
        awaitType(host.getInputStream()::read);
      }
      try (RandomAccessFile host = new RandomAccessFile(lkemu.pty(), "rw")) {
        host.write(visit);
        awaitType(host::read);
      }
    }
  }

  private interface Reader {
    int read() throws IOException;
  }

  private static void awaitType(Reader host) throws IOException {
    for (int value = host.read(); value != 0x09; value = host.read()) {
      if (value < 0) {
        throw new IOException("a host was turned away");
      }
    }
  }

  private static Socket connect(Launched lkemu, String port) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), lkemu.port(port));
    socket.setSoTimeout(30_000);
    return socket;
  }

  /** The class histogram collects garbage first, so its total is the live heap. */
  private static String vitals(Path folder, Launched lkemu) throws Exception {
    String jcmd = Path.of(Lkemu.JAVA).resolveSibling("jcmd").toString();
    String pid = Long.toString(lkemu.child().process().pid());
    try (Child histogram = Child.start(folder, List.of(jcmd, pid, "GC.class_histogram"))) {
      histogram.status();
      String[] words = histogram.out().strip().split("\\s+");
      return "%d KB of heap, %d threads, %d descriptors"
          .formatted(
              Long.parseLong(words[words.length - 1]) / 1024,
              lkemu.proc("task").toFile().list().length,
              lkemu.proc("fd").toFile().list().length);
    }
  }
}
