package dev.lkemu.benchmark;

import dev.lkemu.conformance.support.Lkemu;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How long each installed package takes to start, against the checkout's launcher. */
final class Packages {
  private static final Path DIST = Lkemu.ROOT.resolve("emulator-cli/target/dist");
  private static final String CHECKOUT = "./lkemu";
  private static final String WHEEL = "the wheel";
  private static final String PYTHON = "Python alone";
  private static final int ROUNDS = 21;

  private Packages() {}

  static void startUp(Path folder) throws Exception {
    if (!Files.isDirectory(DIST)) {
      throw new IOException("there are no packages to time: add -Pdist");
    }
    Map<String, List<String>> commands = install(folder);
    Map<String, String> cache = Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString());
    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    for (int round = 0; round <= ROUNDS; round++) {
      for (Map.Entry<String, List<String>> each : commands.entrySet()) {
        seconds
            .computeIfAbsent(each.getKey(), name -> new ArrayList<>())
            .add(WholeProcess.time(folder, cache, each.getValue()).seconds());
      }
    }
    double checkout = laterStart(seconds.remove(CHECKOUT));
    double python = laterStart(seconds.remove(PYTHON));
    seconds.forEach(
        (name, times) -> {
          double later = laterStart(times) - (name.equals(WHEEL) ? python : 0);
          Benchmarks.report(
              "run --send from %s: %.2f times ./lkemu (%.0f ms against %.0f ms; %.1f s at first)",
              name, later / checkout, later * 1000, checkout * 1000, times.get(0));
        });
  }

  /** The first start makes the class archive. */
  private static double laterStart(List<Double> seconds) {
    return Benchmarks.median(seconds.subList(1, seconds.size()));
  }

  private static Map<String, List<String>> install(Path folder) throws Exception {
    Map<String, List<String>> commands = new LinkedHashMap<>();
    commands.put(CHECKOUT, send(Path.of(Launched.LAUNCHER)));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(DIST, "*.{tar.gz,whl,tgz}")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        Path home = Files.createDirectory(folder.resolve(name));
        if (name.endsWith(".whl")) {
          run(home, "python3", "-m", "venv", ".");
          run(home, home + "/bin/pip", "install", "--no-index", file.toString());
          commands.put(WHEEL, send(home.resolve("bin/lkemu")));
          commands.put(PYTHON, List.of(home + "/bin/python", "-c", ""));
        } else if (name.endsWith(".tgz")) {
          run(home, "npm", "install", "--offline", "--prefix", ".", file.toString());
          commands.put("the npm package", send(home.resolve("node_modules/.bin/lkemu")));
        } else {
          run(home, "tar", "-xzf", file.toString(), "--strip-components=1");
          commands.put(name, send(home.resolve("bin/lkemu")));
        }
      }
    }
    return commands;
  }

  private static List<String> send(Path launcher) {
    return List.of(launcher.toString(), "run", "--send", "FE 58 \"Hello\"");
  }

  private static void run(Path folder, String... command) throws Exception {
    WholeProcess.time(folder, Map.of(), List.of(command));
  }
}
