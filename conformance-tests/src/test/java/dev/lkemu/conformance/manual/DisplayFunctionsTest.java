package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;

import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisplayName("10 Display Functions")
class DisplayFunctionsTest {
  @Test
  @DisplayName("10.2 As worded, the backlight comes on after the timer, which restarts at power-up")
  void timerAsWorded() {
    assertHolds(
        """
        device lk204-25 quirk=backlight-on-delay
        send FE 93 01 FE 42 /90/
        power cycle
        wait 5399999ms
        expect state backlight false
        wait 1ms
        expect state backlight true
        """);
  }

  @Test
  @DisplayName("10.2 As a real unit was reported to do, the timer turns the backlight off")
  void timerAsTimeOut() {
    assertHolds(
        """
        send FE 93 01 FE 42 /90/
        power cycle
        wait 5399999ms
        expect state backlight true
        wait 1ms
        expect state backlight false
        """);
  }

  @Test
  @DisplayName("10.2, 10.3 Off lasts until Display On, and a time of 0 stays on")
  void offAndOn() {
    assertHolds(
        """
        send FE 46 FE 99 FF
        expect state backlight false
        send FE 42 00
        wait 1000min
        expect state backlight true
        """);
  }

  @ParameterizedTest
  @CsvSource({"brightness, 99, 98, 255", "contrast, 50, 91, 128"})
  @DisplayName("10.4 to 10.7 Set is lost at power-down, and with Remember is Set and Save")
  void setAndSave(String name, String set, String save, int factory) {
    assertHolds(
        """
        send FE %2$s 07
        expect state %1$s 7
        power cycle
        expect state %1$s %4$d
        send FE %3$s 08
        power cycle
        expect state %1$s 8
        send FE 93 01 FE %2$s 09
        power cycle
        expect state %1$s 9
        """,
        name, set, save, factory);
  }
}
