package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisplayName("7 General Purpose Output")
class OutputsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  @DisplayName("7.1 to 7.3 Each of the six goes on and off alone")
  void onAndOff(int number) {
    Device device = assertHolds("send FE 57 0%d\nexpect state gpo.%d true", number, number - 1);
    assertThat(device.state().gpos()).hasSize(6).containsOnlyOnce(true);

    device.send(0xFE, 0x56, number);
    assertThat(device.state().gpos()).containsOnly(false);
  }

  /** The text says that one means both off and on. The parameter table is followed. */
  @Test
  @DisplayName("7.4 The startup state, 0 off and 1 on, leaves the present state alone")
  void startupState() {
    assertHolds(
        """
        send FE C3 02 01
        expect state gpo.1 false
        power cycle
        send FE C3 02 00
        expect state gpo.1 true
        power cycle
        expect state gpo.1 false
        """);
  }
}
