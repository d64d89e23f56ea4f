package dev.lkemu.conformance.support;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What a test needs from the machine. Without it the test is skipped, and the run says why; in CI
 * it fails.
 */
public final class Needs {
  private static String nodeRefusal;

  private Needs() {}

  /** The path of a program, which the named Debian package installs. */
  public static String program(String name, String debianPackage) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseGet(
            () -> missing(name + " is not installed (Debian package " + debianPackage + ")"));
  }

  /** The system's Python, which can import pyserial. */
  public static String pythonWithSerial() {
    return pythonWith("serial");
  }

  /** The system's Python, which can import a module. */
  public static String pythonWith(String module) {
    that(
        Files.exists(Path.of("/usr/lib/python3/dist-packages", module)),
        module + " is not installed (Debian package python3-" + module + ")");
    return "/usr/bin/python3";
  }

  public static void pty() {
    that("Linux".equals(System.getProperty("os.name")), "a PTY needs Linux");
  }

  /** A kernel for {@code --dev}, and no real node where the tests put theirs. */
  public static void deviceNodes() throws IOException, InterruptedException {
    pty();
    String refusal = nodeRefusal();
    that(refusal.isEmpty(), refusal);
    that(
        Stream.of("/dev/i2c-1", "/dev/ttyUSB0").map(Path::of).noneMatch(Files::exists),
        "this machine has a real /dev/i2c-1 or /dev/ttyUSB0");
  }

  public static void that(boolean present, String reason) {
    if (!present) {
      missing(reason);
    }
  }

  /** A kernel's version does not tell: a container may forbid the filter, or have its own. */
  private static synchronized String nodeRefusal() throws IOException, InterruptedException {
    if (nodeRefusal == null) {
      try (Child trial = Lkemu.start(Path.of("target"), "exec", "--dev", "i2c-0", "true")) {
        nodeRefusal =
            trial.status() != 0 && trial.err().contains("use --pty") ? trial.err().strip() : "";
      }
    }
    return nodeRefusal;
  }

  private static <T> T missing(String reason) {
    if (Boolean.getBoolean("lkemu.noSkips")) {
      return fail(reason);
    }

    return abort(reason);
  }
}
