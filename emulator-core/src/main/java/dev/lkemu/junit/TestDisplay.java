package dev.lkemu.junit;

import dev.lkemu.Device;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import dev.lkemu.render.TextView;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One test's live device, and the ports that the test has asked for. */
final class TestDisplay {
  private static final int JOURNAL_ENTRIES = 10_000;

  private interface Opener {
    Object open() throws IOException;
  }

  private final LiveDevice live;
  private final Map<String, Object> ports = new HashMap<>();

  TestDisplay(Device device, ClockMode clock) throws IOException {
    device.keepJournal(JOURNAL_ENTRIES);
    live = LiveDevice.of(device).clock(clock).start();
  }

  LiveDevice live() {
    return live;
  }

  LiveDevice caughtUp() {
    live.await(() -> true, Duration.ZERO);
    return live;
  }

  String ptyPath() {
    return port("pty", live::openPty).toString();
  }

  int tcpPort() {
    return (Integer) port("tcp", () -> live.openTcp(anyLoopbackPort()));
  }

  int rfc2217Port() {
    return (Integer) port("rfc2217", () -> live.openRfc2217(anyLoopbackPort()));
  }

  void await(String what, BooleanSupplier condition, Duration limit) {
    if (!live.await(condition, limit)) {
      throw new AssertionError("Waited " + limit.toMillis() + " ms for " + what + ".\n" + report());
    }
  }

  /** Adds the device's story to a failure that lacks it, applies the strict rule, and closes. */
  void finish(Optional<Throwable> failure, boolean strict) throws IOException {
    try (live) {
      if (failure.isPresent()) {
        if (!String.valueOf(failure.get().getMessage()).contains("Last commands:")) {
          failure.get().addSuppressed(new DisplayReport(report()));
        }
      } else if (strict) {
        live.drain();
        if (!live.state().diagnostics().isEmpty()) {
          throw new AssertionError("The host raised diagnostics.\n" + report());
        }
      }
    }
  }

  private String report() {
    return TextView.report(live.state(), live.journalFrom(0));
  }

  private synchronized Object port(String kind, Opener opener) {
    try {
      Object port = ports.get(kind);
      if (port == null) {
        port = opener.open();
        ports.put(kind, port);
      }
      return port;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static InetSocketAddress anyLoopbackPort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  /** Carries a report into a failure's stack trace. */
  private static final class DisplayReport extends Exception {
    DisplayReport(String report) {
      super("The display when the test failed:\n" + report, null, false, false);
    }
  }
}
