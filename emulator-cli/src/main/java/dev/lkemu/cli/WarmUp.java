package dev.lkemu.cli;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;

/**
 * Answers a query on a scratch device before any host can connect. lcd4linux gives a display 11 ms
 * to say what it is, and a JVM that has yet to load the code for that takes longer.
 */
final class WarmUp {
  private static final byte[] QUERIES = {(byte) 0xFE, 0x37, (byte) 0xFE, 0x36, 'A'};

  private WarmUp() {}

  static void run() throws IOException {
    try (LiveDevice scratch =
        LiveDevice.of(Device.of(Model.LK204_25)).clock(ClockMode.VIRTUAL).start()) {
      scratch.outputStream().write(QUERIES);
    }
  }
}
