package dev.lkemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.lkemu.JournalEntry;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.Sensor;
import dev.lkemu.render.Picture;
import dev.lkemu.scenario.Scenario;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class DisplayExtensionTest {
  @TempDir Path pictures;
  @RegisterExtension final DisplayExtension display = DisplayExtension.of(Model.LK204_25);

  @Test
  void carriesBytesKeysAndTime() throws IOException {
    send(display, "\u00FEX\u00FEB\u0001\u00FEG\u0003\u0002Hi");

    display.awaitRow(2, "  Hi");
    assertThat(display.awaitCommand("set-cursor").parameter("column")).isEqualTo(3);
    assertThat(display.journal())
        .extracting(JournalEntry::toString)
        .containsExactly(
            "clear-screen", "backlight-on minutes=1", "set-cursor column=3 row=2", "text \"Hi\"");

    display.press(Key.A, Duration.ofMillis(10));
    display.press(Key.C);
    assertThat(display.inputStream().read()).isEqualTo('C');

    display.advance(Duration.ofMinutes(1));
    assertThat(display.state().backlight()).isFalse();
  }

  @Test
  void worksSensorsAndPower() {
    Sensor sensor = Sensor.of(Sensor.Type.DS18B20, "28010203040506", -0.0625);
    display.attach(sensor);
    display.powerOff();
    assertThat(display.screen().row(2)).isEmpty();
    display.powerOn();

    assertThat(display.screen().row(2)).isEqualTo("      LK204-25");
    assertThat(display.state().sensors()).containsExactly(sensor);
  }

  @Test
  void saysSoWhenItIsNotRegistered() {
    assertThatIllegalStateException()
        .isThrownBy(DisplayExtension.of(Model.LCD0821)::screen)
        .withMessageContaining("@RegisterExtension");
  }

  @Test
  void aWaitThatRunsOutTellsTheWholeStory() {
    assertThat(failureOf("waitsInVain"))
        .hasMessageContainingAll(
            "row 1 to be \"Ho\"", "│Hi  ", "clear-screen", "Diagnostics: none");
  }

  @Test
  void anyOtherFailureGetsTheStoryToo() {
    assertThat(failureOf("failsByItself").getSuppressed()[0]).hasMessageContaining("│Hi  ");
  }

  @Test
  void aStrictTestFailsOnADiagnostic() {
    assertThat(failureOf("leavesACommandUnfinished")).hasMessageContaining("incomplete-command");
  }

  @ParameterizedTest
  @ValueSource(strings = {"waitsInVain", "failsByItself", "leavesACommandUnfinished"})
  void aFailureLeavesAPictureAndNamesIt(String method) throws IOException {
    Throwable failure = failureOf(method);

    Path file = pictures.resolve("dev.lkemu.junit.DisplayExtensionTest_Failing." + method + ".png");
    assertThat(failure).hasStackTraceContaining("Picture: " + file + "\n");
    assertThat(ImageIO.read(file.toFile()).getWidth()).isEqualTo(747);
  }

  @Test
  void thePictureIsOfTheFailureAndNotOfTheTidyingUp() throws IOException {
    failureOf("waitsInVain");

    try (Stream<Path> files = Files.list(pictures)) {
      assertThat(files.toList().get(0))
          .hasBinaryContent(Picture.of(Scenario.run("send FE 58 \"Hi\"").state()).toPng());
    }
  }

  @Test
  void aPictureThatCannotBeSavedHidesNothing() throws IOException {
    pictures = Files.createFile(pictures.resolve("file"));

    assertThat(failureOf("waitsInVain"))
        .hasMessageContainingAll("actual:   \"Hi\"", "No picture could be saved");
  }

  @Test
  void parallelTestsHaveTheirOwnDevicesAndLeaveNothingOpen() {
    File descriptors = new File("/proc/self/fd");
    assumeTrue(descriptors.exists(), "counting descriptors needs Linux");
    runInParallel();
    int descriptorsBefore = descriptors.list().length;
    long threadsBefore = lkemuThreads();

    runInParallel().assertStatistics(tests -> tests.succeeded(Parallel.TESTS));

    assertThat(descriptors.list().length).isLessThanOrEqualTo(descriptorsBefore);
    assertThat(lkemuThreads()).isEqualTo(threadsBefore).isEqualTo(1);
  }

  private static Events runInParallel() {
    String parallel = "junit.jupiter.execution.parallel.";
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter(parallel + "enabled", "true")
        .configurationParameter(parallel + "mode.default", "concurrent")
        .configurationParameter(parallel + "config.strategy", "fixed")
        .configurationParameter(parallel + "config.fixed.parallelism", "8")
        .selectors(selectClass(Parallel.class))
        .execute()
        .testEvents();
  }

  private static long lkemuThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("lkemu-"))
        .count();
  }

  private Throwable failureOf(String method) {
    Events failed =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter("lkemu.pictures", pictures.toString())
            .selectors(selectMethod(Failing.class, method))
            .execute()
            .testEvents()
            .failed();
    return failed
        .list()
        .get(0)
        .getRequiredPayload(TestExecutionResult.class)
        .getThrowable()
        .orElseThrow();
  }

  private static void send(DisplayExtension to, String bytes) throws IOException {
    to.outputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Run only by the tests above: Surefire passes over static nested classes. */
  static class Failing {
    @RegisterExtension
    final DisplayExtension display =
        DisplayExtension.of(Model.LK204_25)
            .withTimeout(Duration.ofMillis(20))
            .failingOnDiagnostics();

    @Test
    void waitsInVain() throws IOException {
      send(display, "\u00FEXHi");
      try {
        display.awaitRow(1, "Ho");
      } finally {
        send(display, "\u00FEXBye");
        display.run("sync");
      }
    }

    @Test
    void failsByItself() throws IOException {
      send(display, "Hi");
      assertThat(List.of()).isNotEmpty();
    }

    @Test
    void leavesACommandUnfinished() throws IOException {
      send(display, "\u00FEG");
    }
  }

  /** Likewise. */
  static class Parallel {
    static final int TESTS = 24;

    @RegisterExtension static final DisplayExtension SHARED = DisplayExtension.of(Model.LK204_25);

    @RepeatedTest(TESTS)
    void seesOnlyItsOwnText(RepetitionInfo repetition) throws IOException {
      String text = "test " + repetition.getCurrentRepetition();
      assertThat(SHARED.tcpPort()).isNotEqualTo(SHARED.rfc2217Port());

      Files.writeString(Path.of(SHARED.ptyPath()), text);

      SHARED.awaitRow(1, text);
    }
  }
}
