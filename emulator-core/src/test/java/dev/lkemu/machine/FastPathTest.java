package dev.lkemu.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.Quirk;
import dev.lkemu.advice.Case;
import dev.lkemu.inside.Inside;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Trace;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * That the fast loop is taken. Results cannot show it, as an event for each frame gives the same. A
 * trace can: the loop hands items over where they lie in the line's queue. A frame takes 520 µs.
 */
class FastPathTest {
  private static final Duration FRAME = Duration.ofNanos(520_000);

  /** Which of the ways to let time pass. */
  enum Wait {
    FOR_A_SPAN(device -> device.advance(Duration.ofSeconds(1))),
    UNTIL_OBEYED(Inside::advanceUntilObeyed),
    UNTIL_HANDLED(Device::advanceUntilHandled),
    UNTIL_IDLE(Device::advanceUntilIdle);

    private final Consumer<Device> action;

    Wait(Consumer<Device> action) {
      this.action = action;
    }
  }

  private final Device device = Device.of(Model.LK204_25);
  private final List<String> inPlace = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void itTakesWholeCommandsAndRowsUpToTheLastFrame(Wait wait) {
    start("\u00FEG\1\1 a row of twenty....and more\u00FEW\2z");

    wait.action.accept(device);

    assertThat(inPlace).containsExactly("set-cursor", " a row of twenty....", "and more", "gpo-on");
  }

  @ParameterizedTest
  @CsvSource({"'a', 1", "'abc', 3"})
  void itTakesAnItemThatEndsOnTheLastCycleOfTheSpan(String text, int frames) {
    start(text + "\r\r\r");

    device.advance(FRAME.multipliedBy(1 + frames));

    assertThat(inPlace).containsExactly(text);
  }

  @Test
  void itGoesOnWhileTheFirmwareLagsALittle() {
    // A clear takes the time of three frames.
    start("\u00FEXa\u00FEHz");

    device.advanceUntilIdle();

    assertThat(inPlace).containsExactly("clear-screen", "a", "go-home");
  }

  @Test
  void itLooksForNoOpcodePastTheLastByte() {
    // One of these lengths fills the queue's array to its end.
    for (int length = 1; length <= 64; length++) {
      Device fresh = Device.of(Model.LK204_25);
      fresh.queue(latin1("\r\r"));
      fresh.send(latin1("\r".repeat(length) + "\u00FE"));
      fresh.send(0x37);

      assertThat(fresh.takeReply()).containsExactly(0x09);
    }
  }

  /**
   * At divisor 18 a clear takes exactly 16 frames, so FE 3A is obeyed as the 18th byte arrives. The
   * firmware comes first, so that byte and each later one is answered with FE.
   */
  @Test
  void aByteThatArrivesOnTheCycleOfACommandComesAfterIt() {
    Device legacy = Device.builder(Model.LK202_25).quirk(Quirk.LEGACY).build();
    legacy.send(0xFE, 0xA4, 18, 0);

    legacy.send(latin1("\u00FEX\u00FE:P\0" + "\r".repeat(30)));

    String signals = new String(legacy.takeReply(), StandardCharsets.ISO_8859_1);
    assertThat(signals.chars().filter(signal -> signal == 0xFE)).hasSize(36 - 17);
  }

  private static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Queueing starts a frame at once, so one more byte goes first. */
  private void start(String text) {
    Inside.machine(device).setTrace(new Watcher());
    device.advance(Duration.ofSeconds(1));
    device.queue(latin1("\r" + text));
  }

  private final class Watcher implements Trace {
    @Override
    public int roomForText() {
      return Integer.MAX_VALUE;
    }

    @Override
    public void text(long offset, long cycle, byte[] bytes, int from, int length) {
      hear(bytes, new String(bytes, from, length, StandardCharsets.US_ASCII));
    }

    @Override
    public void command(long offset, Command command, byte[] bytes, int from, int length) {
      hear(bytes, command.label());
    }

    @Override
    public void unfinished(long offset, byte[] bytes, int length) {}

    @Override
    public void advice(Case found) {}

    @Override
    public void reply(long offset, byte[] bytes, int key) {}

    @Override
    public void key(long offset, int key, boolean down) {}

    @Override
    public void inputPauses() {}

    private void hear(byte[] bytes, String item) {
      if (bytes == Inside.machine(device).board().uart.inbound().queued().array()) {
        inPlace.add(item);
      }
    }
  }
}
