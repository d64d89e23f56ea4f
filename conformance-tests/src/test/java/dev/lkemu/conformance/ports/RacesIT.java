package dev.lkemu.conformance.ports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import dev.lkemu.Device;
import dev.lkemu.DeviceState;
import dev.lkemu.Model;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.conformance.support.Served;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Real clients race the device, on every port and clock. {@code -Praces} makes it 1,000 rounds of
 * each, with every core kept busy.
 */
@ParameterizedClass
@EnumSource(ClockMode.class)
@Execution(ExecutionMode.SAME_THREAD) // They share their devices.
class RacesIT {
  private static final int ROUNDS = Integer.getInteger("lkemu.rounds", 12);
  private static final List<Child> LOAD = new ArrayList<>();
  private static final Map<ClockMode, Served> DISPLAYS = new EnumMap<>(ClockMode.class);

  @TempDir static Path folder;
  @Parameter ClockMode clock;

  @BeforeAll
  static void loadTheMachine() throws IOException {
    Needs.pty();
    for (int i = 0;
        Boolean.getBoolean("lkemu.busy") && i < Runtime.getRuntime().availableProcessors();
        i++) {
      LOAD.add(Child.start(folder, List.of("sh", "-c", "while :; do :; done")));
    }
  }

  @AfterAll
  static void stop() {
    LOAD.forEach(Child::close);
    DISPLAYS.values().forEach(Served::close);
  }

  @ParameterizedTest
  @CsvSource({
    "look, pty",
    "look, tcp",
    "look, rfc2217",
    "negative, pty",
    "negative, tcp",
    "negative, rfc2217",
    "reopen, pty",
    "reopen, tcp",
    "reopen, rfc2217"
  })
  void pyserialGetsNoWrongAnswer(String race, String port) throws Exception {
    if (!DISPLAYS.containsKey(clock)) {
      DISPLAYS.put(
          clock,
          Served.start(folder, "--pty", "--tcp", "0", "--rfc2217", "0", "--clock", clock.name()));
    }
    Served display = DISPLAYS.get(clock);
    String script = Path.of("src/test/resources/hosts/races.py").toAbsolutePath().toString();
    String place = port.equals("pty") ? display.pty() : "" + display.port(port);
    try (Child host =
        Child.start(
            folder,
            List.of(
                Needs.pythonWithSerial(),
                script,
                race,
                port,
                place,
                "" + display.port("http"),
                "" + ROUNDS))) {
      host.process().waitFor(ROUNDS, TimeUnit.SECONDS);
      assertThat(host.status()).as(host.err()).isZero();
      assertNoneWrong("pyserial " + race + " " + port, Integer.parseInt(host.out().strip()));
    }
  }

  @Test
  void jSerialCommIsSeenByEveryLookInJava() throws IOException {
    try (LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).clock(clock).start()) {
      SerialPort port = SerialPort.getCommPort(live.openPty().toString());
      port.setBaudRate(19_200);
      assertThat(port.openPort(0)).isTrue();
      int wrong = 0;
      try {
        for (int round = 1; round <= ROUNDS; round++) {
          byte[] bytes = ("\u00FEXround " + round + "\u00FE\u0098\u0001").getBytes(ISO_8859_1);
          port.writeBytes(bytes, bytes.length);
          DeviceState state = live.state();
          wrong +=
              state.screen().row(1).equals("round " + round) && state.eepromWrites() == round
                  ? 0
                  : 1;
        }
      } finally {
        port.closePort();
      }
      assertNoneWrong("jSerialComm look pty", wrong);
    }
  }

  private void assertNoneWrong(String race, int wrong) {
    System.out.printf("lkemu race: %s, %s clock: %d wrong in %d%n", race, clock, wrong, ROUNDS);
    assertThat(wrong).isZero();
  }
}
