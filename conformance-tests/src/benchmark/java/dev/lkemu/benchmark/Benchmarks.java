package dev.lkemu.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Runs the benchmarks that are named, or with {@code all}, all but the two that take longest and
 * the one that needs the packages.
 */
public final class Benchmarks {
  static final String CLASSES = Path.of("target/benchmark-classes").toAbsolutePath().toString();

  private static final List<String> ONLY_BY_NAME = List.of("random", "soak", "packages");

  private interface Benchmark {
    void run(Path folder) throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("jmh", InProcess::run);
    all.put("file", WholeProcess::runFile);
    all.put("lcdd", RealTraffic::run);
    all.put("served", RealTraffic::serve);
    all.put("start", WholeProcess::startUp);
    all.put("commands", WholeProcess::shortCommands);
    all.put("packages", Packages::startUp);
    all.put("reset", Resetting::run);
    all.put("random", WholeProcess::randomBytes);
    all.put("pty", Serving::roundTrip);
    all.put("wire", Serving::wireTime);
    all.put("idle", Serving::idle);
    all.put("node", DeviceNodes::run);
    all.put("arduino", Simulated::menu);
    all.put("arduino-flood", Simulated::flood);
    all.put("crowd", Crowd::run);
    all.put("abuse", Endurance::abuse);
    all.put("soak", Endurance::soak);
    List<String> chosen =
        arguments[0].equals("all")
            ? all.keySet().stream().filter(name -> !ONLY_BY_NAME.contains(name)).toList()
            : List.of(arguments[0].split(","));
    if (!all.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("the benchmarks are " + all.keySet());
    }
    for (String name : chosen) {
      all.get(name).run(Files.createTempDirectory(Path.of("target").toAbsolutePath(), name));
    }
  }

  static void report(String format, Object... values) {
    System.out.println("lkemu benchmark: " + String.format(Locale.ROOT, format, values));
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
