package dev.lkemu.cli.node.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.cli.linux.Activity;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.I2cAbi;
import dev.lkemu.live.ClockKind;
import dev.lkemu.live.Engine;
import dev.lkemu.transport.DeviceServer;
import dev.lkemu.transport.pty.PtyPort;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the drivers ask of a live device, with no filter and no child. */
@EnabledOnOs(OS.LINUX)
class WiresTest {
  private static final int DISPLAY = 0x28;

  private interface Work {
    void run() throws ErrnoException;
  }

  private DeviceServer live;

  @AfterEach
  void close() throws IOException {
    live.close();
  }

  @Test
  void aDrainEndsWhenTheDeviceCloses() throws Exception {
    SerialWire wire = serialWireWithBacklog();
    CompletableFuture<Boolean> waiting = new CompletableFuture<>();
    CompletableFuture<Integer> drain =
        errnoOf(() -> wire.drain(() -> waiting.complete(true) || waiting.isDone()));
    waiting.get(20, TimeUnit.SECONDS);

    live.close();

    assertThat(drain.get(20, TimeUnit.SECONDS)).isEqualTo(Errno.EIO);
  }

  @Test
  void aDrainEndsWhenItsCallerHasDied() throws Exception {
    SerialWire wire = serialWireWithBacklog();

    wire.drain(() -> false);

    assertThat(wire.unsent()).isPositive();
  }

  @Test
  void aFlushWithNoDrainLosesNothingButIsNoted() throws Exception {
    SerialWire wire = serialWireWithBacklog();

    wire.flush(false);
    live.drain();

    assertThat(live.bytesReceived()).isEqualTo(12_000);
    assertThat(live.state().notes()).extracting(Note::code).contains(Note.Code.OUTPUT_FLUSHED);
  }

  @Test
  void aTransactionEndsWhenTheDeviceCloses() throws Exception {
    I2cWire wire = i2cWire(ClockKind.REAL);
    I2cMessage longest = new I2cMessage(DISPLAY, I2cAbi.I2C_M_RD, new byte[8192]);
    CompletableFuture<Integer> transfer =
        errnoOf(() -> wire.transfer(Collections.nCopies(42, longest)));
    await().until(() -> live.peek(Device::elapsed).compareTo(Duration.ofSeconds(30)) > 0);

    live.close();

    assertThat(transfer.get(20, TimeUnit.SECONDS)).isEqualTo(Errno.ENODEV);
  }

  @Test
  void aByteThatMeetsASaveIsARemoteError() throws Exception {
    I2cWire wire = i2cWire(ClockKind.VIRTUAL);

    assertThat(errnoOf(() -> write(wire, 0xFE, 0x91, 0x80, 'H', 'i')).get())
        .isEqualTo(Errno.EREMOTEIO);
  }

  @Test
  void theAdapterIsStillHardwareAfterAReset() throws Exception {
    I2cWire wire = i2cWire(ClockKind.VIRTUAL);
    write(wire, 'a');
    live.run("reset");

    write(wire, 'b', 'c');

    assertThat(live.state().diagnostics()).extracting(Diagnostic::code).isEmpty();
    assertThat(live.state().notes()).extracting(Note::code).containsExactly(Note.Code.I2C_UNPACED);
  }

  /** On a busy machine the line may be empty before the flush, so the host then writes again. */
  @Test
  void aFlushIsNotedWhileEvenAFewBytesWaitButNotAfterADrain() throws Exception {
    Device device = Device.builder(Model.LK204_25).baud(1200).build();
    live = DeviceServer.start(device, ClockKind.REAL, null, null);
    PtyPort pty = live.openPty(null, false);
    SerialWire wire = new SerialWire(live.runner(), pty);
    try (OutputStream host = Files.newOutputStream(pty.path())) {
      host.write('x');
      wire.drain(() -> true);
      wire.flush(false);
      assertThat(live.peek(Device::notes)).isEmpty();

      do {
        host.write(new byte[40]);
        wire.flush(false);
      } while (wire.unsent() == 0);
    }

    assertThat(live.peek(Device::notes)).extracting(Note::code).contains(Note.Code.OUTPUT_FLUSHED);
  }

  @Test
  void aRateThatIsSetOnAPortIsNotBlamedOnACrystal() throws Exception {
    live = DeviceServer.start(Device.of(Model.LK204_25), ClockKind.VIRTUAL, null, null);
    PtyPort pty = live.openPty(null, false);
    live.run("send FE 39 67\nfinish");

    Files.writeString(pty.path(), "Hello");

    assertThat(live.state().diagnostics())
        .first()
        .asString()
        .contains("host is at 192", "display at 96")
        .doesNotContain("crystal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"28 50 14 51", "50 28", "50 51 52 53 28", "52 51 50 15 14 13 28"})
  void aHostThatWritesToTheDisplayMayProbeOtherChips(String addresses) throws Exception {
    I2cWire wire = i2cWire(ClockKind.VIRTUAL);

    for (String hex : addresses.split(" ", -1)) {
      int address = Integer.parseInt(hex, 16);
      call(wire, address, 0, address == DISPLAY ? 1 : 0);
      if (address != DISPLAY) {
        call(wire, address, I2cAbi.I2C_M_RD, 1);
      }
    }
    assertThat(live.state().diagnostics()).isEmpty();
    assertThat(live.state().notes()).isEmpty();

    assertThat(call(wire, 0x50, 0, 1)).isEqualTo(Errno.ENXIO);
    assertThat(live.state().diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Diagnostic.Code.I2C_ADDRESS);
  }

  @Test
  void aReadIsAUseOfTheDisplayUnlessItIsPartOfAScan() throws Exception {
    I2cWire wire = i2cWire(ClockKind.VIRTUAL);

    for (int address = DISPLAY; address < 0x78; address++) {
      call(wire, address, I2cAbi.I2C_M_RD, 1);
    }
    assertThat(live.runner().<Boolean>call(Engine::hasMetAHost)).isFalse();

    call(wire, DISPLAY, I2cAbi.I2C_M_RD, 1);
    live.run("reset");
    assertThat(live.runner().<Boolean>call(Engine::hasMetAHost)).isTrue();
  }

  private static int call(I2cWire wire, int address, int flags, int length) {
    try {
      wire.transfer(List.of(new I2cMessage(address, flags, new byte[length])));
      return 0;
    } catch (ErrnoException e) {
      return e.errno();
    }
  }

  /** Six seconds of it. */
  private SerialWire serialWireWithBacklog() throws IOException {
    live = DeviceServer.start(Device.of(Model.LK204_25), ClockKind.REAL, null, null);
    PtyPort pty = live.openPty(null, false);
    Files.writeString(pty.path(), "x".repeat(12_000));
    return new SerialWire(live.runner(), pty);
  }

  private I2cWire i2cWire(ClockKind clockKind) throws IOException {
    Device device = Device.builder(Model.LK204_25).bus(Bus.I2C).build();
    live = DeviceServer.start(device, clockKind, null, null);
    AdapterBus bus = new AdapterBus(live.runner());
    return messages -> bus.wireFor(Activity.UNKNOWN, System.nanoTime()).transfer(messages);
  }

  private static void write(I2cWire wire, int... values) throws ErrnoException {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    wire.transfer(List.of(new I2cMessage(DISPLAY, 0, bytes)));
  }

  private static CompletableFuture<Integer> errnoOf(Work work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            work.run();
            return 0;
          } catch (ErrnoException e) {
            return e.errno();
          }
        });
  }
}
