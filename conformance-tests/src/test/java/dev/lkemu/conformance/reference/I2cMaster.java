package dev.lkemu.conformance.reference;

import dev.lkemu.Diagnostic.Code;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The transactions of the {@code i2c} steps, with the gaps of the manual's section 4.1.1. */
final class I2cMaster {
  private enum Gap {
    BYTES(625),
    TRANSACTIONS(375),
    READS(3000);

    private final int micros;

    Gap(int micros) {
      this.micros = micros;
    }
  }

  private static final long LONG_AGO = -1_000_000;

  private final ReferenceDisplay display;
  private final Map<Gap, Long> lastOnTheBus = new EnumMap<>(Gap.class);
  private final Map<Gap, Long> lastWithTheDisplay = new EnumMap<>(Gap.class);
  boolean paced = true;

  I2cMaster(ReferenceDisplay display) {
    this.display = display;
  }

  boolean write(int address, List<Integer> bytes) {
    boolean addressed = start(address, Gap.TRANSACTIONS);
    boolean acknowledged = addressed;
    for (int i = 0; i < bytes.size() && acknowledged; i++) {
      clockData(i);
      acknowledged = display.offer(bytes.get(i));
    }
    stop(addressed, Gap.TRANSACTIONS);
    return acknowledged;
  }

  boolean read(int address, int count) {
    boolean addressed = start(address, Gap.TRANSACTIONS, Gap.READS);
    for (int i = 0; i < count && addressed; i++) {
      clockData(i);
      display.answerRead();
    }
    stop(addressed, Gap.TRANSACTIONS, Gap.READS);
    return addressed;
  }

  /** The display minds only the gaps between its own transactions. */
  private boolean start(int address, Gap... gaps) {
    for (Gap gap : gaps) {
      leave(gap, lastOnTheBus.getOrDefault(gap, LONG_AGO));
    }
    boolean early =
        Stream.of(gaps)
            .anyMatch(gap -> isShort(gap, lastWithTheDisplay.getOrDefault(gap, LONG_AGO)));
    clockByte();
    if (!display.isPowered()) {
      return false;
    }
    int own = display.setting("address");
    boolean notHalved = address / 2 * 2 == own;
    boolean halvedTwice = address != 0 && address == own / 4;
    if (address * 2 != own && (notHalved || halvedTwice)) {
      display.report(Code.I2C_ADDRESS);
    }
    if (address * 2 == own && early) {
      reportHaste();
    }
    return address * 2 == own;
  }

  private void stop(boolean addressed, Gap... gaps) {
    for (Gap gap : gaps) {
      lastOnTheBus.put(gap, display.now());
      if (addressed) {
        lastWithTheDisplay.put(gap, display.now());
      }
    }
  }

  private void clockData(int index) {
    long since = index == 0 ? LONG_AGO : display.now();
    leave(Gap.BYTES, since);
    if (isShort(Gap.BYTES, since)) {
      reportHaste();
    }
    clockByte();
  }

  private void reportHaste() {
    if (display.setup.sheet().asksForI2cGaps()) {
      display.report(Code.I2C_TOO_FAST);
    }
  }

  private void clockByte() {
    DataSheet sheet = display.setup.sheet();
    display.runUntil(display.now() + 9L * sheet.megahertz() * 1000 / sheet.i2cKilohertz());
  }

  private void leave(Gap gap, long since) {
    if (paced && isShort(gap, since)) {
      display.runUntil(since + display.setup.cycles(gap.micros));
    }
  }

  private boolean isShort(Gap gap, long since) {
    return display.now() < since + display.setup.cycles(gap.micros);
  }
}
