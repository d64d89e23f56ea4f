package dev.lkemu.benchmark;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.Model;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.port.LiveDevice;
import java.io.File;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** 200 live devices in one small JVM, each with a host that keeps its PTY full at 19200 baud. */
public final class Crowd {
  private static final int DEVICES = 200;
  private static final int QUERIES = 20;
  private static final byte[] SECOND_OF_REPAINTS = BareLoop.repaints(80);
  private static final byte[] READ_TYPE = {(byte) 0xFE, 0x37};

  private Crowd() {}

  static void run(Path folder) throws Exception {
    String classes =
        Benchmarks.CLASSES + File.pathSeparator + System.getProperty("java.class.path");
    List<String> command = List.of(Lkemu.JAVA, "-Xmx256m", "-cp", classes, Crowd.class.getName());
    try (Child crowd = Child.start(folder, command)) {
      if (crowd.status() != 0) {
        throw new IllegalStateException("the crowd failed: " + crowd.err());
      }
      System.out.print(crowd.out());
    }
  }

  public static void main(String[] arguments) throws Exception {
    List<LiveDevice> devices = new ArrayList<>();
    List<Callable<Long>> hosts = new ArrayList<>();
    for (int i = 0; i < DEVICES; i++) {
      LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).start();
      Path pty = live.openPty();
      devices.add(live);
      hosts.add(() -> bytesLost(live, pty));
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    Duration cpuBefore = cpu();
    long start = System.nanoTime();
    long lost = 0;
    for (Future<Long> host : threads.invokeAll(hosts)) {
      lost += host.get();
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    Benchmarks.report(
        "%d devices: %d bytes lost; %d s of wire time took %.1f s, %.2f cores and %d MB of heap",
        DEVICES,
        lost,
        QUERIES,
        seconds,
        cpu().minus(cpuBefore).toMillis() / 1000.0 / seconds,
        (runtime.totalMemory() - runtime.freeMemory()) >> 20);
    threads.shutdown();
    for (LiveDevice live : devices) {
      live.close();
    }
  }

  /** Counts both ways: the bytes that the device never saw, and replies that were wrong. */
  private static long bytesLost(LiveDevice live, Path pty) throws Exception {
    long lost = (long) QUERIES * (SECOND_OF_REPAINTS.length + READ_TYPE.length);
    try (RandomAccessFile host = new RandomAccessFile(pty.toFile(), "rw")) {
      for (int i = 0; i < QUERIES; i++) {
        host.write(SECOND_OF_REPAINTS);
        host.write(READ_TYPE);
      }
      for (int i = 0; i < QUERIES; i++) {
        lost += host.read() == 0x09 ? 0 : 1;
      }
    }
    List<JournalEntry> journal = live.journalFrom(0);
    return lost - journal.get(journal.size() - 1).offset() - READ_TYPE.length;
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
