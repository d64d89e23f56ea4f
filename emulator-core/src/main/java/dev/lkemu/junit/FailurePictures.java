package dev.lkemu.junit;

import dev.lkemu.DeviceState;
import dev.lkemu.render.Picture;
import dev.lkemu.text.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Saves the glass of a failed test as a PNG, among the other results of the build. */
final class FailurePictures {
  private static final String FOLDER_PARAMETER = "lkemu.pictures";

  private FailurePictures() {}

  /**
   * Returns a line for the report. Nothing that goes wrong here may hide the test's own failure.
   */
  static String save(DeviceState state, ExtensionContext test) {
    try {
      Path file = Files.createDirectories(folder(test)).resolve(name(test) + ".png");
      Files.write(file, Picture.of(state).toPng());
      return "Picture: " + Printable.of(file.toAbsolutePath().toString()) + "\n";
    } catch (IOException | RuntimeException | LinkageError e) {
      return "No picture could be saved: "
          + Printable.of(e.toString())
          + ". The parameter "
          + FOLDER_PARAMETER
          + " chooses the folder.\n";
    }
  }

  private static Path folder(ExtensionContext test) {
    boolean isGradle = Files.isDirectory(Path.of("build")) && !Files.exists(Path.of("pom.xml"));
    return test.getConfigurationParameter(FOLDER_PARAMETER, Path::of)
        .orElse(Path.of(isGradle ? "build" : "target", "lkemu"));
  }

  /** Repeats, parameters and a second display each give one test several, so those are numbered. */
  private static String name(ExtensionContext test) {
    String name =
        (test.getRequiredTestClass().getName()
                + test.getTestMethod().map(method -> "." + method.getName()).orElse(""))
            .replaceAll("[^\\w.]", "_");
    int number =
        test.getRoot()
            .getStore(ExtensionContext.Namespace.create(FailurePictures.class))
            .getOrComputeIfAbsent(name, key -> new AtomicInteger(), AtomicInteger.class)
            .incrementAndGet();
    return number == 1 ? name : name + "-" + number;
  }
}
