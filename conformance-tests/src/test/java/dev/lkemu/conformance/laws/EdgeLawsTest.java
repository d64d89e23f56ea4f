package dev.lkemu.conformance.laws;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.scenario.Scenario;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host that works the receive pin itself, with the steps {@code rx low} and {@code rx high}. */
@AddLifecycleHook(Seeded.class)
class EdgeLawsTest {
  private static final int BAUD = 19_231;

  @Property(tries = 60)
  void edgesWithinThreePerCentCarryWhatBytesDo(
      @ForAll @Size(16) byte[] customerData,
      @ForAll @IntRange(min = 18_672, max = 19_825) int baud) {
    Device device = assertHolds("send FE 34\n%s\nwait 1s", edges(baud, customerData));

    device.send(0xFE, 0x35);

    assertThat(device.takeReply()).isEqualTo(customerData);
    assertThat(device.diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1200, 4800, 9600, 14_400, 17_500, 21_000, 38_400, 57_600, 115_200})
  void edgesAtAnotherRateAreAMismatch(int baud) {
    Device device = assertHolds("send FE 58\n%s\nwait 1s", edges(baud, "Hello, world"));

    assertThat(device.screen().row(1)).isNotEqualTo("Hello, world");
    assertThat(device.diagnostics())
        .extracting(Diagnostic::code)
        .contains(Diagnostic.Code.BAUD_MISMATCH);
  }

  @Test
  void theMismatchGivesTheHostsLikelyRate() {
    Device device = assertHolds("%s\nwait 1s", edges(9600, "UU@"));

    assertThat(device.diagnostics().toString())
        .contains("104 µs", "19231")
        .containsPattern("about 9[56]\\d\\d baud");
  }

  @Test
  void garbageIsNotJudgedButWhatComesWellAfterItIs() {
    byte[] unknown = {(byte) 0xFE, (byte) 0x89};
    Device device = assertHolds("rx low\nwait 1ms\nrx high\nwait 1ms\n%s", edges(BAUD, unknown));
    assertThat(device.diagnostics())
        .map(Diagnostic::code)
        .containsExactly(Diagnostic.Code.BAUD_MISMATCH);

    assertHolds(
        "rx low\nwait 1ms\nrx high\nwait 1ms\n%s\n%s\nexpect diagnostic unknown-command",
        edges(BAUD, " ".repeat(15)), edges(BAUD, unknown));
  }

  @Test
  void aFrameThatStartsWithoutPowerIsLost() {
    assertHolds(
        "power off\nrx low\nwait 52us\npower on\nrx high\nwait 1ms\nexpect state cursor.column 1");
  }

  @Test
  void soIsOneThatThePowerCutsShort() {
    assertHolds("rx low\nwait 52us\npower cycle\nrx high\nwait 1ms\nexpect state cursor.column 1");
  }

  @Test
  void aByteArrivesInTheMiddleOfItsStopBit() {
    // A bit is 52 µs, and F8 is low for its start bit and three more.
    assertHolds(
        """
        send FE 58
        rx low
        wait 208us
        rx high
        wait 285us
        expect state codes.0.0 32
        wait 2us
        expect state codes.0.0 248
        """);
  }

  @Test
  void aGlitchIsNoFrameAndDoesNotHideTheNext() {
    assertHolds(
        "send FE 58\nrx low\nwait 4us\nrx high\nwait 100us\n%s\nexpect row 1 \"A\"\n"
            + "rx low\nwait 4us\nrx high\nwait 1s\nexpect row 1 \"A\"\nexpect no diagnostics",
        edges(BAUD, "A"));
  }

  @Test
  void aPinThatStaysLowGivesOneZeroAndLetsTheDeviceRest() {
    assertHolds(
        "send FE 58\nrx low\nwait 1min\npress A\nexpect state codes.0.0 0\n"
            + "expect state cursor.column 2\nexpect diagnostic baud-mismatch");
  }

  @Test
  void theCablesFaultsAndThePowerApply() {
    assertHolds(
        "send FE 58\nfault drop 1\n%s\nfault corrupt 1\n%s\nfault unplug\n%s\nfault plug\n"
            + "expect row 1 \"BE\"\nrx low\nwait 52us\npower cycle\nrx high\nqueue FE 58\nwait 1s\n"
            + "expect row 1 \"\"\nexpect no diagnostics",
        edges(BAUD, "AB"), edges(BAUD, "D"), edges(9600, "lost"));
  }

  @Test
  void anI2cDeviceHasNoSuchPin() {
    assertThatThrownBy(() -> Scenario.run("device " + Model.LK204_25 + " bus=i2c\nrx low"))
        .hasMessageContaining("no serial line");
  }

  private static String edges(int baud, String text) {
    return edges(baud, text.getBytes(StandardCharsets.US_ASCII));
  }

  /** 8N1: a low start bit, the data from bit 0 on, and a high stop bit. */
  private static String edges(int baud, byte[] bytes) {
    StringBuilder steps = new StringBuilder();
    for (byte value : bytes) {
      int levels = (1 << 9) | ((value & 0xFF) << 1);
      for (int bit = 0; bit < 10; bit++) {
        steps.append((levels >> bit & 1) == 0 ? "rx low\n" : "rx high\n");
        steps.append(String.format(Locale.ROOT, "wait %.3fus\n", 1e6 / baud));
      }
    }
    return steps.toString();
  }
}
