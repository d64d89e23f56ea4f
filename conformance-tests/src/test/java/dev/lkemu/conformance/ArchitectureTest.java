package dev.lkemu.conformance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the packages to their order, and each to what it may know. */
class ArchitectureTest {
  private static final String ROOT = "dev.lkemu";

  /** Every package. Each may use only those before it. */
  private static final String ORDER =
      """
      text hardware hardware.display hardware.line hardware.onewire hardware.board
      advice protocol firmware firmware.orbital firmware.nec
      machine journal
      dev.lkemu
      inside verdict render scenario.steps scenario
      waveform store live linux transport.pty transport.net transport.stream transport.bridge
      transport port junit cli.capture.source cli.capture.listing cli.capture.log
      cli.capture.analyser cli.capture.replay cli.capture
      cli.linux
      cli.node.view cli.node.driver cli.node
      cli.console cli.options cli.report cli.polling cli.http cli.terminal cli.host cli.serving
      cli.fixture cli.command cli
      """;

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages(ROOT);

  private static final List<String> EXPORTED =
      List.of(ROOT, ROOT + ".junit", ROOT + ".port", ROOT + ".render", ROOT + ".scenario");

  /** Neighbours that come in some order, but must not know each other. */
  private static final List<List<String>> STRANGERS =
      List.of(
          List.of("firmware.orbital", "firmware.nec"),
          List.of("transport.pty", "transport.net", "transport.stream", "transport.bridge"));

  @Test
  void eachPackageIsListedAndUsesOnlyThoseBeforeIt() {
    List<String> tree = tree();
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .as("the packages in ORDER")
        .containsExactlyInAnyOrderElementsOf(tree);
    List<String> downwards = new ArrayList<>();
    for (JavaClass user : CLASSES) {
      String own = user.getPackageName();
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        String used = use.getTargetClass().getBaseComponentType().getPackageName();
        // A device hands its own way in to `inside` as it loads.
        boolean isWayIn = own.equals(ROOT) && used.equals(ROOT + ".inside");
        if (tree.indexOf(used) > tree.indexOf(own) && !isWayIn) {
          downwards.add(use.getDescription());
        }
      }
    }
    assertThat(downwards).as("uses of a package that comes later").isEmpty();
  }

  @Test
  void theCoreHasOnlyWhatAnExportedClassCanReach() throws IOException {
    Map<String, Set<String>> uses = new HashMap<>();
    Deque<String> reached = new ArrayDeque<>();
    for (JavaClass each : CLASSES) {
      if (!each.getName().startsWith(ROOT + ".cli.") && !each.getName().endsWith("package-info")) {
        String outermost = each.getName().replaceFirst("\\$.*", "");
        uses.computeIfAbsent(outermost, name -> new HashSet<>()).addAll(namedBy(each));
        if (EXPORTED.contains(each.getPackageName())
            && each.isTopLevelClass()
            && each.getModifiers().contains(JavaModifier.PUBLIC)) {
          reached.add(outermost);
        }
      }
    }
    assertThat(reached).contains(ROOT + ".Device");
    while (!reached.isEmpty()) {
      reached.addAll(Objects.requireNonNullElse(uses.remove(reached.pop()), Set.of()));
    }
    assertThat(uses.keySet()).as("classes that belong in emulator-cli, or nowhere").isEmpty();
  }

  @Test
  void eachPackageSaysWhatItIsFor() throws IOException {
    for (String name : tree()) {
      String module = name.startsWith(ROOT + ".cli") ? "emulator-cli" : "emulator-core";
      Path folder = Path.of("..", module, "src/main/java", name.replace('.', '/'));
      assertThat(Files.readString(folder.resolve("package-info.java"))).startsWith("/**");
    }
  }

  @Test
  void firmwaresAndTransportsDoNotKnowEachOther() {
    for (List<String> group : STRANGERS) {
      for (String one : group) {
        String[] others =
            group.stream()
                .filter(other -> !other.equals(one))
                .map(other -> ROOT + "." + other)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(ROOT + "." + one)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(others)
            .allowEmptyShould(true)
            .check(CLASSES);
      }
    }
  }

  @Test
  void whoeverPacesADeviceAsksItsMachineAndNeverSeesTheBoard() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.lkemu.live", "dev.lkemu.scenario..", "dev.lkemu.transport..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.lkemu.hardware.board")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("dev.lkemu.live")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.lkemu.hardware..")
        .check(CLASSES);
  }

  @Test
  void oneClassOfTheMachineKnowsWhichFirmwareRuns() {
    noClasses()
        .that()
        .resideInAPackage("dev.lkemu.machine")
        .and()
        .doNotHaveSimpleName("Firmwares")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.lkemu.firmware.*")
        .check(CLASSES);
  }

  @Test
  void onlyOnePackageOfTheLibraryCallsLinux() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.lkemu.linux..", "dev.lkemu.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.sun.jna..")
        .check(CLASSES);
  }

  @Test
  void theseTestsKnowOnlyWhatIsExported() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.lkemu..")
                .and(resideOutsideOfPackages(EXPORTED.toArray(String[]::new)))
                .and(resideOutsideOfPackages("dev.lkemu.conformance..")))
        .check(new ClassFileImporter().importPackages("dev.lkemu.conformance"));
  }

  @Test
  void theDeviceHasNoThreadWallClockFileOrSocket() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ROOT,
            "dev.lkemu.hardware..",
            "dev.lkemu.advice",
            "dev.lkemu.protocol",
            "dev.lkemu.firmware..",
            "dev.lkemu.machine")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.util.concurrent..", "java.nio.file..", "java.net..", "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, java.time.Instant.class, java.util.Random.class)
        .orShould()
        .dependOnClassesThat()
        .haveFullyQualifiedName("dev.lkemu.text.Log")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  /** From the class file's own text, since ArchUnit does not see the use of a constant. */
  private static List<String> namedBy(JavaClass user) throws IOException {
    try (InputStream file = user.getSource().orElseThrow().getUri().toURL().openStream()) {
      return Pattern.compile("dev/lkemu/[\\w/]+")
          .matcher(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1))
          .results()
          .map(name -> name.group().replace('/', '.'))
          .toList();
    }
  }

  private static List<String> tree() {
    return Stream.of(ORDER.strip().split("\\s+"))
        .map(name -> name.equals(ROOT) ? ROOT : ROOT + "." + name)
        .toList();
  }
}
