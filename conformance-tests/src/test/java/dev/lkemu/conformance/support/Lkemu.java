package dev.lkemu.conformance.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the built jar, as a user would. For classes named *IT, which run after packaging. */
public final class Lkemu {
  /** The checkout. Tests run in their module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  public static final Path JAR = ROOT.resolve("emulator-cli/target/lkemu.jar");
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Lkemu() {}

  public static List<String> command(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(JAVA, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar", JAR.toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  public static Child start(Path folder, String... arguments) throws IOException {
    return Child.start(folder, command(arguments));
  }
}
