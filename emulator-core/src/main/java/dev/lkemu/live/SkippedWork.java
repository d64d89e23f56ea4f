package dev.lkemu.live;

import dev.lkemu.Device;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.firmware.Settings;
import dev.lkemu.inside.Inside;

/**
 * A clock that skips work has each of a host's writes handled before the next, so that they never
 * pile up. This follows, by the wall clock, what a real display would still be busy with, and says
 * when that may have hidden an overrun.
 */
final class SkippedWork {
  private final Device device;
  private long lineFreeAt;
  private long busyUntil;
  private long waiting;

  SkippedWork(Device device) {
    this.device = device;
    clear();
  }

  /**
   * @param nanos the device time that the write took
   * @param answered whether it drew a reply, for which a right host then waits
   */
  void afterWrite(Feed.Item item, long nanos, boolean answered) {
    long frame = Inside.timing(device).frameNanos();
    long firstByte = Math.max(lineFreeAt, item.writtenSince());
    long whileBusy = Math.max(0, busyUntil - firstByte) / frame;
    waiting = whileBusy == 0 ? 0 : waiting + Math.min(item.length(), whileBusy);
    if (waiting > Settings.SMALL_BUFFER) {
      Inside.raise(
          device,
          NoteKind.UNCHECKED,
          "The host wrote more than 80 bytes while a real display would still have been busy. This clock skips that work, so lkemu did not check whether they overrun its buffer. Use --clock real to have that checked.");
    }
    // Those of its own that came behind a slow command are still waiting too.
    waiting =
        Math.max(
            whileBusy > item.length() ? waiting : 0,
            Inside.machine(device).bytesWaitingAtLastArrival() - 1);
    long onTheWire = item.length() * frame;
    lineFreeAt = Math.max(lineFreeAt, System.nanoTime()) + onTheWire;
    busyUntil = Math.max(busyUntil, lineFreeAt) + Math.max(0, nanos - onTheWire);
    if (answered) {
      clear();
    }
  }

  /** A step has let time pass for the host too. */
  void afterWait(long nanos) {
    long now = System.nanoTime();
    lineFreeAt = Math.max(now, lineFreeAt - nanos);
    busyUntil = Math.max(now, busyUntil - nanos);
  }

  void clear() {
    lineFreeAt = System.nanoTime();
    busyUntil = lineFreeAt;
    waiting = 0;
  }
}
