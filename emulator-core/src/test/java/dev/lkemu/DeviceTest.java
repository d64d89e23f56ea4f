package dev.lkemu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The library as docs/java.md shows it, and its refusals. The firmware's rules are tested
 * elsewhere.
 */
class DeviceTest {
  @Test
  void noRateBelowOneIsUnderstood() {
    Device device = Device.of(Model.LK204_25);

    assertThat(List.of(-19_200, -1, 0)).noneMatch(device::understands);
  }

  @Test
  void takesTextKeysAndTime() {
    Device lcd = Device.of(Model.LK204_25);

    lcd.send(0xFE, 0x58, 0xFE, 0x42, 90);
    lcd.send("20°C");
    lcd.keypad().press(Key.A);
    lcd.advance(Duration.ofMinutes(90));

    assertThat(lcd.screen().row(1)).isEqualTo("20°C");
    assertThat(lcd.takeReply()).containsExactly('A');
    assertThat(lcd.state().backlight()).isFalse();
    assertThat(lcd.diagnostics()).isEmpty();
  }

  @Test
  void aBusCarries127DevicesOnOneClock() {
    List<Device> devices = new ArrayList<>();
    for (int address = 1; address <= 127; address++) {
      Device device = onI2c(address % 2 == 0 ? Model.LCD0821 : Model.LK204_25_REV2_0);
      device.i2c().write(0x28, (byte) 0xFE, (byte) 0x33, (byte) (2 * address));
      device.advanceUntilIdle();
      devices.add(device);
    }
    I2cBus bus = devices.get(0).i2c();
    devices.subList(1, 127).forEach(bus::attach);
    List<Duration> before = devices.stream().map(Device::elapsed).toList();

    for (int address = 1; address <= 127; address++) {
      assertThat(bus.write(address, devices.get(0).encode("#" + address))).isTrue();
    }
    devices.get(5).advance(Duration.ofSeconds(1));

    Duration passed = devices.get(0).elapsed().minus(before.get(0));
    for (int i = 0; i < 127; i++) {
      assertThat(devices.get(i).screen().row(1)).isEqualTo("#" + (i + 1));
      assertThat(devices.get(i).elapsed().minus(before.get(i))).isEqualTo(passed);
      assertThat(devices.get(i).diagnostics()).isEmpty();
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> bus.attach(onI2c(Model.LCD0821)))
        .withMessageContaining("127");
  }

  @Test
  void askingForWhatAModelLacksNamesBoth() {
    assertLacks(() -> Device.of(Model.LCD0821).keypad(), "the lcd0821 has no keypad");
    assertLacks(() -> onI2c(Model.VK202_25_USB), "the vk202-25-usb has no I²C");
    assertLacks(() -> Device.of(Model.VK204_25).state().contrast(), "has no contrast");
    assertLacks(() -> Device.builder(Model.NEC_VFD_20X2).rom(Rom.EUROPEAN), "character ROM");
  }

  @Test
  void refusesWhatItCouldOnlyGuessAt() {
    Device lcd = Device.of(Model.LK204_25);

    assertThatIllegalArgumentException().isThrownBy(() -> lcd.send(0x100));
    assertThatIllegalArgumentException().isThrownBy(() -> lcd.advance(Duration.ofMillis(-1)));
    assertThatIllegalStateException().isThrownBy(() -> onI2c(Model.LK204_25).send("Hi"));
    assertThat(lcd.cycles()).isZero();
  }

  @Test
  void replyDelaysCannotWrapTheClockAround() {
    Device lcd = Device.of(Model.LK204_25);
    lcd.faults().delayReplies(Duration.ofDays(36_500));
    lcd.send(0xFE, 0x37);
    lcd.advanceUntilIdle();

    assertThatIllegalStateException()
        .isThrownBy(
            () -> {
              lcd.send(0xFE, 0x37);
              lcd.advanceUntilIdle();
            })
        .withMessageContaining("100 years");
    assertThat(lcd.elapsed()).isPositive();
  }

  @ParameterizedTest
  @EnumSource(Rom.class)
  void everyCharacterOfARomEncodesToACodeThatShowsIt(Rom rom) {
    Device lcd = Device.builder(Model.LK204_25).rom(rom).build();
    for (int code = 0x10; code <= 0xFD; code++) {
      lcd.send(0xFE, 0x58, code);
      String shown = lcd.screen().rows().get(0).substring(0, 1);
      lcd.send(shown);

      assertThat(lcd.screen().rows().get(0)).as("code %02X", code).startsWith(shown + shown);
      assertThat(Character.isISOControl(shown.charAt(0))).isFalse();
    }
  }

  private static Device onI2c(Model model) {
    return Device.builder(model).bus(Bus.I2C).build();
  }

  private static void assertLacks(ThrowingCallable call, String message) {
    assertThatExceptionOfType(UnsupportedOperationException.class)
        .isThrownBy(call)
        .withMessageContaining(message);
  }
}
