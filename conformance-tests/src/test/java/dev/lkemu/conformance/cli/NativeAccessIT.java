package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeAccessIT {
  private static final String OPENS_A_PTY =
      """
      void main() throws Exception {
        var device = dev.lkemu.Device.of(dev.lkemu.Model.LK204_25);
        try (var live = dev.lkemu.port.LiveDevice.of(device).start()) {
          System.out.println(live.openPty());
        }
      }
      """;

  @Test
  void theDocumentedFlagSilencesJavaOnTheModulePath(@TempDir Path folder) throws Exception {
    Needs.pty();
    Files.writeString(folder.resolve("Host.java"), OPENS_A_PTY);
    List<String> command = new ArrayList<>(List.of(java25(), "-XX:TieredStopAtLevel=1"));
    Pattern.compile("--enable-native-access=[\\w.,-]+")
        .matcher(Files.readString(Lkemu.ROOT.resolve("docs/java.md")))
        .results()
        .map(MatchResult::group)
        .forEach(command::add);
    command.addAll(List.of("-p", modulePath(), "--add-modules", "dev.lkemu", "Host.java"));

    try (Child host = Child.start(folder, command)) {
      assertThat(host.status()).as(host.out() + host.err()).isZero();
      assertThat(host.out()).startsWith("/dev/pts/");
      assertThat(host.err()).doesNotContain("WARNING");
    }
  }

  /** The library and all that it brings. */
  private static String modulePath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(
            jar ->
                jar.matches(
                    ".*/(emulator-core|jna|jackson|re2j|slf4j-api|jspecify|[^/]*csv)[^/]*jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Older ones never warn. It is looked for beside the one that runs the tests. */
  private static String java25() throws IOException {
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : homes.sorted().toList()) {
        Path release = home.resolve("release");
        if (Files.isRegularFile(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(2[5-9]|[3-9][0-9]).*")) {
          return home.resolve("bin/java").toString();
        }
      }
    }
    return abort("no Java 25 or later is installed");
  }
}
