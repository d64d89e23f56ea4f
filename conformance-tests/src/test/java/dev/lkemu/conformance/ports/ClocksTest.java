package dev.lkemu.conformance.ports;

import static dev.lkemu.conformance.ports.PortHosts.ANY_PORT;
import static dev.lkemu.conformance.ports.PortHosts.PATIENCE;
import static dev.lkemu.conformance.ports.PortHosts.connect;
import static dev.lkemu.conformance.ports.PortHosts.hex;
import static dev.lkemu.conformance.ports.PortHosts.hostSleeps;
import static dev.lkemu.conformance.ports.PortHosts.start;
import static dev.lkemu.conformance.ports.PortHosts.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lkemu.Note;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What each clock does for a host that sleeps, and that no wait depends on the size of a backlog.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClocksTest {
  /** The datasheet's 9-bit resolution, whose conversion takes 93.75 ms, and then Convert T. */
  private static final String CONVERT = "FE C8 01 01 28 00 CC 4E 4B 46 1F FE C8 01 01 10 00 CC 44";

  private static final String READ = "FE C8 01 01 10 10 CC BE";

  @ParameterizedTest
  @CsvSource({"FAST, 58 01, false", "REAL, 58 01, false", "VIRTUAL, 50 05, true"})
  void aSleepCountsForAConversionOrIsNoted(ClockMode clock, String reading, boolean noted)
      throws IOException {
    try (LiveDevice live = start(clock)) {
      live.run("sensor ds18b20 28010203040506 21.5");
      live.outputStream().write(hex(CONVERT));
      live.run("forget replies");
      hostSleeps(live, Duration.ofMillis(100));
      live.outputStream().write(hex(READ));
      live.run("expect reply 23 2A 04 31 00 " + reading + " 00");
      assertThat(
              live.state().notes().stream()
                  .anyMatch(
                      note ->
                          note.code() == Note.Code.CLOCK_STOOD_STILL
                              && note.message().contains("ClockMode.FAST")))
          .isEqualTo(noted);
    }
  }

  @Test
  void underTheFastClockADelayedReplyIsLateAndWaitsAreFree() throws IOException {
    try (LiveDevice live = start(ClockMode.FAST)) {
      live.run("fault reply-delay 1h");
      live.outputStream().write(hex("FE 42 5A FE 37"));
      live.run(
          "sync\nexpect reply none\nwait 59min\nexpect reply none\nwait 1min\nexpect reply 09 within 10s");
      live.run("expect state backlight true\nwait 30min\nexpect state backlight false");
      assertThat(live.inputStream().read()).isEqualTo(0x09);
    }
  }

  @Test
  void underTheVirtualClockASkippedDelayIsNoted() throws IOException {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      live.run("fault reply-delay 2s");
      live.outputStream().write(hex("FE 37"));
      assertThat(live.state().notes())
          .extracting(Note::code)
          .containsExactly(Note.Code.CLOCK_STOOD_STILL);
    }
  }

  @Test
  void aHeldKeyCountsUnderTheFastClockAndTheVirtualOneSaysWhyNot() throws IOException {
    try (LiveDevice fast = start(ClockMode.FAST);
        LiveDevice still = start(ClockMode.VIRTUAL)) {
      fast.run("hold A\nexpect reply \"A\" within 10s");
      assertThatThrownBy(() -> still.run("hold A\nexpect reply \"A\" within 60ms"))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("ClockMode.FAST");
    }
  }

  @ParameterizedTest
  @EnumSource
  void advanceJumpsOnEveryClock(ClockMode clock) throws IOException {
    try (LiveDevice live = start(clock)) {
      live.outputStream().write(hex("FE 42 5A"));
      live.run("advance 80min");
      assertThat(live.state().toMap()).containsEntry("backlight", true);
      live.run("advance 10min");
      assertThat(live.state().toMap()).containsEntry("backlight", false);
    }
  }

  @ParameterizedTest
  @CsvSource({"FAST, true", "VIRTUAL, true", "REAL, false"})
  void anOverflowOfKeysNamesAClockThatJumps(ClockMode clock, boolean jumps) throws IOException {
    try (LiveDevice live = start(clock)) {
      live.run("reset\nsend FE 4F\n" + "press A\n".repeat(11) + "expect diagnostic key-overflow");

      assertThat(live.state().diagnostics().get(0).message().contains("ClockMode.REAL"))
          .isEqualTo(jumps);
    }
  }

  /** At 19200 baud these repaints take 17 minutes. */
  @Test
  void aLookAtALongBacklogEndsAndSeesAllOfIt() throws IOException {
    try (LiveDevice live = start(ClockMode.REAL);
        Socket host = connect(live.openRfc2217(ANY_PORT))) {
      host.getOutputStream()
          .write(text("\u00FEHeighteen characters".repeat(95_000) + "\u00FEXlast"));
      assertThat(live.state().screen().row(1)).isEqualTo("last");
    }
  }

  @Test
  void aHostThatNeverPausesHoldsUpNeitherALookNorTheEnd() throws Exception {
    ExecutorService threads = Executors.newSingleThreadExecutor();
    try (LiveDevice live = start(ClockMode.REAL)) {
      try (Socket host = connect(live.openTcp(ANY_PORT))) {
        byte[] repaints = text("\u00FEHagain and again".repeat(1000));
        threads.submit(
            () -> {
              while (true) {
                host.getOutputStream().write(repaints);
              }
            });
        live.run("expect row 1 \"again and again\" within 10s\nexpect no diagnostics");
      }
      live.drain();
      assertThat(live.state().screen().row(1)).isEqualTo("again and again");
    } finally {
      threads.shutdownNow();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "VIRTUAL"})
  void skippedTimeIsNoPauseOfAHostThatIsInMidCommand(ClockMode clock) throws Exception {
    try (LiveDevice live = start(clock)) {
      live.outputStream().write(hex("FE 47"));
      CompletableFuture<Void> waiting = CompletableFuture.runAsync(() -> live.run("wait 1min"));
      hostSleeps(live, Duration.ofMillis(20));
      live.outputStream().write(hex("01 01"));
      waiting.get();
      live.run("expect no diagnostics");
      live.outputStream().write(hex("FE 47"));
      live.run("wait 1min\nexpect diagnostic incomplete-command");
    }
  }

  @Test
  void aWaitStillSeesAScreenThatIsOnlyPassing() throws IOException {
    try (LiveDevice live = start(ClockMode.REAL)) {
      live.outputStream().write(text("\u00FEXStarting" + "\u00FEH".repeat(450) + "\u00FEXReady"));
      assertThat(live.await(() -> live.state().screen().contains("Starting"), PATIENCE)).isTrue();
    }
  }

  @Test
  void aYearWithAKeyHeldEndsWhenItsThreadIsInterrupted() throws Exception {
    try (LiveDevice live = start(ClockMode.VIRTUAL)) {
      CompletableFuture<Throwable> outcome = new CompletableFuture<>();
      Thread script =
          new Thread(() -> outcome.complete(catchThrowable(() -> live.run("press A for 8760h"))));
      script.start();
      assertThat(live.await(() -> !live.state().keysHeld().isEmpty(), PATIENCE)).isTrue();
      script.interrupt();
      assertThat(outcome.get(30, TimeUnit.SECONDS)).hasMessageContaining("interrupted");
      assertThat(live.state().keysHeld()).isEmpty();
    }
  }
}
