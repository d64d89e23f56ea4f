package dev.lkemu.transport.pty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.linux.FileAbi;
import dev.lkemu.linux.Libc;
import dev.lkemu.linux.TtyAbi;
import dev.lkemu.live.ClockKind;
import dev.lkemu.live.Runner;
import dev.lkemu.store.Storage;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/**
 * A PTY's tcdrain does not wait, so a host's flush can discard what a real port would have sent.
 * Whether it does depends on whether lkemu has run since the write. Each test fixes that order.
 */
@EnabledOnOs(
    value = OS.LINUX,
    architectures = {"amd64", "aarch64", "riscv64"})
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutputFlushTest {
  /** Twice what the kernel moves out of a flush's reach, and 67 seconds of the line. */
  private static final byte[] TRAFFIC =
      ("\u00FEH".repeat(4000) + "\u00FEXtail").getBytes(ISO_8859_1);

  private final Device device = Device.builder(Model.LK204_25).baud(1200).build();
  private Runner runner;
  private int host;

  @BeforeEach
  void openThePort() throws IOException {
    runner = new Runner(device, ClockKind.REAL, Storage.open(device, null, null));
    PtyPort port = PtyPort.open(runner, device.baud(), false, null);
    runner.run(engine -> engine.add(port));
    runner.start();
    port.start();
    host = Libc.open(port.path().toString(), FileAbi.O_RDWR | FileAbi.O_NOCTTY | FileAbi.O_CLOEXEC);
  }

  @AfterEach
  void closeIt() throws IOException {
    Libc.close(host);
    runner.close();
  }

  @Test
  void bytesAreTakenOutOfItsReachLongBeforeTheLineNeedsThem() {
    write();
    await()
        .atMost(Duration.ofSeconds(20))
        .until(() -> runner.call(engine -> engine.feed().nextOffset()) == TRAFFIC.length);
    flush();
    assertThat(topRowAtTheEnd()).isEqualTo("tail");
  }

  @Test
  void whatLkemuWasTooLateToTakeIsLostWithANote() {
    runner.run(
        heldUp -> {
          write();
          flush();
        });
    assertThat(topRowAtTheEnd()).isNotEqualTo("tail");
    assertThat(runner.<String>call(engine -> device.notes().toString())).contains("output-flushed");
  }

  private void write() {
    assertThat(Libc.write(host, TRAFFIC, TRAFFIC.length)).isEqualTo(TRAFFIC.length);
  }

  private void flush() {
    assertThat(Libc.tcflush(host, TtyAbi.TCIOFLUSH)).isZero();
  }

  private String topRowAtTheEnd() {
    return runner.call(
        engine -> {
          engine.collect(true);
          engine.fastForward();
          return device.screen().row(1);
        });
  }
}
