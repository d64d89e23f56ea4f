package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Isolated // A script cannot be run while a fork still has it open for writing.
class LauncherIT {

  @TempDir Path folder;

  @BeforeEach
  void needsAShell() {
    Needs.program("sh", "dash");
  }

  @Test
  void worksThroughALinkFromAnyFolderInTheCLocale() throws Exception {
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("my bin")).resolve("lk"), Lkemu.LAUNCHER);
    // The shell makes the degree sign, so that this JVM's own locale does not matter.
    String command = "'my bin/lk' run --send \"$(printf 'FE 58 \"20\\302\\260C\"')\"";

    try (Child run = Child.start(folder, Map.of("LC_ALL", "C"), List.of("sh", "-c", command))) {
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out()).contains("│20°C ");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exec --bridge 0 -- true, true",
    "exec --bridge=0 -- true, true",
    "exec --tcp 0 -- true --bridge, false"
  })
  void onlyARunWithABridgeKeepsToJavasFirstCompiler(String words, boolean firstOnly)
      throws Exception {
    Map<String, String> showFlags = Map.of("LKEMU_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    List<String> command = List.of("sh", "-c", "\"$0\" " + words, Lkemu.LAUNCHER.toString());

    try (Child run = Child.start(folder, showFlags, command)) {
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out().contains("TieredStopAtLevel=1")).as(run.out()).isEqualTo(firstOnly);
    }
  }

  @Test
  void saysSoIfJavaIsMissing() throws Exception {
    assertRefuses(Map.of("JAVA_HOME", "", "PATH", folder.toString()), "Java was not found");
  }

  @Test
  void saysSoIfJavaIsTooOld() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    assertRefuses(Map.of("JAVA_HOME", folder.toString()), "is Java 8, and lkemu needs 17");
  }

  @Test
  void saysSoIfMavenIsMissingForABuild() throws Exception {
    Map<String, String> noMaven =
        Map.of("JAVA_HOME", System.getProperty("java.home"), "PATH", folder.toString());

    assertRefuses(noMaven, "Maven was not found");
  }

  @Test
  void aPackageKeepsItsArchiveInTheCacheUntilItsJarChangesOrGoes() throws Exception {
    Path home = folder.resolve("my package");
    Path launcher = Files.createDirectories(home.resolve("bin")).resolve("lkemu");
    Files.copy(Lkemu.LAUNCHER, launcher, StandardCopyOption.COPY_ATTRIBUTES);
    Path jar = Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("lkemu.jar"));
    // A Java that only lists its calls, and makes the archive that it is asked for.
    Path java = Files.createDirectories(home.resolve("runtime/bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        echo "$*" >>calls
        echo 'openjdk version "17.0.1"' >&2
        if [ "$1" = -Xshare:dump ]; then : >"${3#*=}"; fi
        """);
    assertThat(java.toFile().setExecutable(true)).isTrue();

    assertThat(callsOfJava(launcher)).contains("-Xshare:dump");
    assertThat(callsOfJava(launcher)).hasLineCount(1).contains("ArchiveFile=" + folder + "/cache/");
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    assertThat(callsOfJava(launcher)).contains("-Xshare:dump");
    Path moved = Files.move(home, folder.resolve("moved"));
    assertThat(callsOfJava(moved.resolve("bin/lkemu"))).contains("-Xshare:dump");
    assertThat(folder.resolve("cache/lkemu").toFile().list()).hasSize(1);
  }

  private String callsOfJava(Path launcher) throws Exception {
    Files.deleteIfExists(folder.resolve("calls"));
    Map<String, String> cache = Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString());
    try (Child run = Child.start(folder, cache, List.of(launcher.toString(), "models"))) {
      assertThat(run.status()).as(run.err()).isZero();
    }
    return Files.readString(folder.resolve("calls"));
  }

  /** In a checkout that has not been built. */
  private void assertRefuses(Map<String, String> environment, String reason) throws Exception {
    Path copy =
        Files.copy(Lkemu.LAUNCHER, folder.resolve("lkemu"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createFile(folder.resolve("pom.xml"));
    try (Child launcher = Child.start(folder, environment, List.of(copy.toString(), "models"))) {
      assertThat(launcher.status()).isEqualTo(2);
      assertThat(launcher.err()).contains(reason).hasLineCount(1);
    }
  }
}
