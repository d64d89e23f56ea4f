package dev.lkemu.protocol;

import java.util.function.Supplier;

/** The data lock's verdict on a command or a character (§11.3). */
final class DataLock {
  private DataLock() {}

  /** Whether a command may go ahead. If not, this says why. */
  static boolean allows(Wiring wiring, LockClass lockClass, Object subject) {
    int blocking = wiring.settings().lock & lockClass.bits();
    if (blocking != 0) {
      report(wiring, blocking, subject::toString);
    }
    return blocking == 0;
  }

  static void report(Wiring wiring, int blocking, Supplier<String> subject) {
    wiring
        .mistakes()
        .raise(
            Mistake.LOCKED,
            () ->
                subject.get()
                    + " was blocked by bit "
                    + Integer.numberOfTrailingZeros(blocking)
                    + " of the data lock, which is at level "
                    + Hex.of(wiring.settings().lock)
                    + ". Unlock first, with FE CB F5 A0 00.");
  }
}
