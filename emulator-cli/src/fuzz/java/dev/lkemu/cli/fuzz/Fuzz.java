package dev.lkemu.cli.fuzz;

import dev.lkemu.fuzz.Target;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts Jazzer on one group of the capture readers. */
public final class Fuzz {
  private Fuzz() {}

  /** Takes the target's name, the most seconds, and the most inputs or -1. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    String inputs = arguments[2];
    Map<String, Target> targets =
        Map.of(
            "Listing", reader(CaptureFuzzer.Listings.class, 384, inputs, "*", "listing.*"),
            "Log", reader(CaptureFuzzer.Logs.class, 1024, inputs, "log.*", "replay.*"),
            "Analyser", reader(SessionFuzzer.class, 1024, inputs, "analyser.*", "replay.*"));
    Target.run(targets, arguments[0], arguments[1]);
  }

  /**
   * @param longest enough for some rows of a dump, or a few of strace's longest lines
   * @param guides its own classes. Others, and the device, would draw it to other targets' inputs.
   */
  private static Target reader(Class<?> fuzzer, int longest, String inputs, String... guides) {
    String instrumented =
        Stream.concat(Stream.of(guides), Stream.of("source.*"))
            .map(classes -> "dev.lkemu.cli.capture." + classes + File.pathSeparator)
            .collect(Collectors.joining("", "", "dev.lkemu.text.*"));
    return new Target(
        fuzzer,
        instrumented,
        List.of("src/test/resources/captures"),
        List.of(
            // Jazzer's hooks call native code for each comparison, and for each character that a
            // regular expression looks at. The dictionaries have the words that they would find.
            "--trace=cov",
            "--custom_hook_excludes=**",
            "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexRoadblocks",
            "-entropic_scale_per_exec_time=1",
            "-max_len=" + longest,
            "-runs=" + inputs));
  }
}
