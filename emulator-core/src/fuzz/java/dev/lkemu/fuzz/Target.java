package dev.lkemu.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * What Jazzer needs to know of a fuzz target.
 *
 * @param instrumented the classes whose coverage guides it
 * @param seeds folders of inputs to start from
 * @param tuning more options for Jazzer, which override the usual ones
 */
public record Target(
    Class<?> fuzzer, String instrumented, List<String> seeds, List<String> tuning) {
  /** One that is guided by all of lkemu. */
  static Target of(Class<?> fuzzer, String... seeds) {
    return new Target(fuzzer, "dev.lkemu.**", List.of(seeds), List.of());
  }

  /** Runs one of a module's targets, or leaves it to the module of this build that has it. */
  public static void run(Map<String, Target> targets, String name, String seconds)
      throws IOException, InterruptedException {
    if (targets.containsKey(name)) {
      targets.get(name).start(name, seconds);
    } else if (!isElsewhereInTheBuild(name)) {
      System.err.println(
          "-Dlkemu.fuzz is one of "
              + new TreeSet<>(targets.keySet())
              + " in this module. docs/contributing.md gives the module of each target.");
      System.exit(2);
    }
  }

  private static boolean isElsewhereInTheBuild(String name) {
    String build = System.getenv().getOrDefault("LKEMU_BUILD", "");
    return List.of("emulator-core", "emulator-cli").stream()
        .filter(module -> build.contains(":" + module + ":"))
        .anyMatch(module -> Files.exists(Path.of("..", module, dictionary(name))));
  }

  private static String dictionary(String name) {
    return "src/fuzz/dictionaries/" + name + ".dict";
  }

  /** The corpus and any finding go under target/fuzz. */
  private void start(String name, String seconds) throws IOException, InterruptedException {
    Path folder = Path.of("target", "fuzz", name);
    List<String> options =
        new ArrayList<>(
            List.of(
                "--target_class=" + fuzzer.getName(),
                "--instrumentation_includes=" + instrumented,
                "--reproducer_path=" + folder,
                "-artifact_prefix=" + folder + "/",
                "-dict=" + dictionary(name),
                "-max_total_time=" + seconds,
                "-max_len=4096",
                "-timeout=30",
                Files.createDirectories(folder.resolve("corpus")).toString()));
    options.addAll(tuning);
    options.addAll(seeds);
    Jazzer.main(options.toArray(String[]::new));
  }
}
