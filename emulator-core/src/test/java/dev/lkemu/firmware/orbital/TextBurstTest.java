package dev.lkemu.firmware.orbital;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Processor;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.LcdController;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How much the bulk path takes. Results cannot show that, as the parser gives the same for all that
 * it leaves. A cycle is 1 µs, so a write takes 37.
 */
class TextBurstTest {
  private static final long START = 1_000_000;
  private static final long FRAME = 520;
  private static final long WRITE = 37;
  private static final String ROW = "\u00FEG\1\1" + "a".repeat(20);

  private final Clock clock = new Clock(1_000_000);
  private final Processor processor = new Processor();

  @ParameterizedTest
  @CsvSource({
    "þG\\1\\1, 4",
    "þG\\24\\4, 4",
    "\\r\\n, 2",
    "abcdefghijklmnopqrstuvwxyz\\r\\nþG\\3\\2x, 33",
    "aþG\\0\\1, 1",
    "aþG\\25\\1, 1",
    "aþG\\1\\0, 1",
    "aþG\\1\\5, 1",
    "aþH\\1\\1, 1",
    "a\\1G\\1\\1, 1"
  })
  void itTakesTextLineEndsAndValidMovesAndEndsOnTheLastOnesArrival(String bytes, int taken) {
    assertThat(run(bytes.translateEscapes(), FRAME, 0, Clock.NEVER)).isEqualTo(taken);
    assertThat(clock.now()).isEqualTo(START + taken * FRAME);
  }

  @Test
  void itLeavesALineThatOutrunsTheLcd() {
    assertThat(run(ROW, WRITE, 0, Clock.NEVER)).isEqualTo(24);
    assertThat(run(ROW, WRITE - 1, 0, Clock.NEVER)).isZero();
  }

  @Test
  void itStopsOnceTheFirmwareIsMoreThan32FramesBehind() {
    assertThat(run("a", FRAME, 32 * FRAME, Clock.NEVER)).isEqualTo(1);
    assertThat(run("\ra", FRAME, 32 * FRAME + 1, Clock.NEVER)).isZero();

    // A scroll takes 80 writes.
    assertThat(run("\n\n\n\nabc", WRITE, 0, Clock.NEVER)).isEqualTo(4);
  }

  @Test
  void itGoesNearTheHorizonAndNeverPastIt() {
    for (int frames = 56; frames < 110; frames++) {
      long horizon = START + frames * WRITE;

      int taken = run(("\r" + "a".repeat(20) + ROW).repeat(4), WRITE, 32 * WRITE, horizon);

      assertThat(clock.now()).isLessThanOrEqualTo(horizon);
      assertThat(taken).isGreaterThan(frames - 56);
    }
  }

  private int run(String text, long frame, long lag, long horizon) {
    ModelSpec model = ModelSpec.of("test", 20, 4).with(Trait.MATRIX_ORBITAL).build();
    LcdController lcd = new LcdController(clock, processor, CharacterRom.JAPANESE, 20, 4);
    Settings settings = new Settings();
    settings.wrap = true;
    settings.scroll = true;
    AdviceLog advice = new AdviceLog(clock, () -> false);
    Typewriter typewriter = new Typewriter(model, lcd, settings, advice);
    clock.moveTo(START);
    clock.setHorizon(horizon);
    processor.beginAt(START + lag);
    byte[] bytes = Arrays.copyOf(text.getBytes(StandardCharsets.ISO_8859_1), 300);
    return new TextBurst(clock, processor, lcd, typewriter, advice).run(bytes, 0, 0, START, frame);
  }
}
