package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.DeviceBuilder;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.Quirk;
import dev.lkemu.junit.DisplayExtension;
import dev.lkemu.scenario.Scenario;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** A host that does as a message says gets what it wanted, and hears no more. */
class CuresTest {
  @ParameterizedTest(name = "{2}: {3}")
  @CsvFileSource(resources = "/cures/change-the-host.txt", delimiter = '|', quoteCharacter = '`')
  void aChangeToTheHostCures(
      String device, String mistake, String code, String cure, String cured) {
    assertThat(said(run(device, mistake))).contains(code + " at byte", cure);

    assertThat(said(run(device, cured))).isEmpty();
  }

  @ParameterizedTest(name = "{2}: {3}")
  @CsvFileSource(resources = "/cures/change-the-device.txt", delimiter = '|', quoteCharacter = '`')
  void aChangeToTheDeviceCures(
      String device, String host, String code, String option, String wanted) {
    assertThat(said(run(device, host)))
        .contains(code + " at byte", "'device ... " + option + "'")
        .doesNotContain("--" + option.split("=")[0]);

    assertThat(said(run(device + " " + option, host + ", " + wanted))).isEmpty();
  }

  @Test
  void aDeviceThatJavaMadeHasItsCuresInJavaEvenAfterAReset() {
    Consumer<Device> host =
        device -> {
          device.reset();
          device.setHostBaud(9600);
          device.send("Hi");
        };

    assertThat(said(Device.of(Model.LK204_25), host))
        .contains("DeviceBuilder.baud(9600)")
        .doesNotContain("--");
    assertThat(said(Device.builder(Model.LK204_25).baud(9600).build(), host)).isEmpty();
  }

  @Test
  void aQuirkIsNamedByItsConstant() {
    Consumer<Device> host = device -> device.send(0xFE, 0x57, 0xFE, 0x58);

    assertThat(said(Device.of(Model.LK204_25), host))
        .contains("DeviceBuilder.quirk(Quirk.GPO_WITHOUT_NUMBER)");
    assertThat(said(Device.builder(Model.LK204_25).quirk(Quirk.GPO_WITHOUT_NUMBER).build(), host))
        .isEmpty();
  }

  @Test
  void anAddressIsWrittenInHex() {
    Consumer<Device> host = device -> device.i2c().write(0x2E, device.encode("Hi"));
    DeviceBuilder onI2c = Device.builder(Model.LK204_25).bus(Bus.I2C);

    assertThat(said(onI2c.build(), host)).contains("DeviceBuilder.i2cAddress(0x2E)");
    assertThat(said(onI2c.i2cAddress(0x2E).build(), host)).isEmpty();
  }

  /** The extension itself would fail this test, if the cure did not work. */
  @Nested
  class InAStrictJunitTest {
    @RegisterExtension
    final DisplayExtension display =
        DisplayExtension.of(Model.LK204_25)
            .failingOnDiagnostics()
            .allowing(Diagnostic.Code.UNKNOWN_COMMAND);

    @Test
    void anotherDisplaysCommandIsAllowedByTheMethodThatItsMessageNames() {
      display.run("send FE 9B");

      assertThat(display.diagnostics())
          .singleElement()
          .asString()
          .contains("DisplayExtension.allowing(Diagnostic.Code.UNKNOWN_COMMAND)")
          .doesNotContain("--");
    }
  }

  private static Device run(String device, String steps) {
    return Scenario.run("device " + device + "\n" + steps.replace(", ", "\n"));
  }

  private static String said(Device device, Consumer<Device> host) {
    host.accept(device);
    return said(device);
  }

  private static String said(Device device) {
    device.endInput();
    return Stream.concat(device.diagnostics().stream(), device.notes().stream())
        .map(Object::toString)
        .collect(Collectors.joining("\n"));
  }
}
