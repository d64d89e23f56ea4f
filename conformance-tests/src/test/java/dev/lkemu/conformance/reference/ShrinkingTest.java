package dev.lkemu.conformance.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.Key;
import dev.lkemu.Quirk;
import dev.lkemu.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The comparison can fail, and what it then writes is a small scenario that shows why. */
class ShrinkingTest {
  @Test
  void aDeviceThatDiffersShrinksToAScenarioThatFails() {
    Setup documented = Setup.of(DataSheet.of("lk204-25"));
    Setup different = documented.with(Quirk.SERIAL_NUMBER);
    Session session =
        new Session(
            documented,
            List.of(
                Step.press(Key.A, 90_000),
                Step.send(Traffic.alphabet(30)),
                Step.powerOff(),
                Step.powerOn(),
                Step.send(Bytes.parse("FE 58 41 FE 35 FE 47 01 02")),
                Step.waitMicros(10)));

    String scenario = Shrinker.shrink(session, different).getMessage();

    assertThat(scenario.lines().filter(line -> !line.startsWith("expect")))
        .containsExactly("device lk204-25 quirk=serial-number", "send FE 35");
    assertThatThrownBy(() -> Scenario.run(scenario)).isInstanceOf(AssertionError.class);
    assertThatNoException()
        .isThrownBy(() -> Scenario.run(scenario.replace(" quirk=serial-number", "")));
  }
}
