package dev.lkemu.conformance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/design.md to one direction. */
class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPackages("dev.lkemu");

  @Test
  void eachLayerIsUsedOnlyFromAbove() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("hardware")
        .definedBy("dev.lkemu.hardware..")
        .layer("protocol")
        .definedBy("dev.lkemu.protocol..")
        .layer("device")
        .definedBy("dev.lkemu")
        .layer("render")
        .definedBy("dev.lkemu.render..")
        .layer("script")
        .definedBy("dev.lkemu.script..")
        .layer("scenario")
        .definedBy("dev.lkemu.scenario..")
        .layer("port")
        .definedBy("dev.lkemu.port..")
        .layer("junit")
        .definedBy("dev.lkemu.junit..")
        .layer("cli")
        .definedBy("dev.lkemu.cli..")
        .layer("conformance")
        .definedBy("dev.lkemu.conformance..")
        .whereLayer("hardware")
        .mayOnlyBeAccessedByLayers("protocol", "device")
        .whereLayer("protocol")
        .mayOnlyBeAccessedByLayers("device")
        .whereLayer("device")
        .mayOnlyAccessLayers("protocol", "hardware")
        .whereLayer("render")
        .mayOnlyAccessLayers("device")
        .whereLayer("script")
        .mayOnlyAccessLayers("device", "render")
        .whereLayer("script")
        .mayOnlyBeAccessedByLayers("scenario", "port", "cli")
        .whereLayer("scenario")
        .mayOnlyAccessLayers("device", "script")
        .whereLayer("port")
        .mayOnlyAccessLayers("device", "script")
        .whereLayer("junit")
        .mayOnlyBeAccessedByLayers("conformance")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void theDeviceHasNoThreadWallClockFileOrSocket() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.lkemu", "dev.lkemu.hardware", "dev.lkemu.protocol")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.util.concurrent..", "java.nio.file..", "java.net..", "org.slf4j..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, java.time.Instant.class, java.util.Random.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }
}
