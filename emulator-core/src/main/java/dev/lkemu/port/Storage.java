package dev.lkemu.port;

import dev.lkemu.Device;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A live device's files, and when they are written: the EEPROM before anything confirms a save to
 * the outside, and both files a short while after any change.
 */
final class Storage {
  private static final long WRITE_BEHIND_NANOS = 250_000_000;

  private final Device device;
  private final Recorder recorder = new Recorder();
  private @Nullable EepromFile eeprom;
  private long savedWrites;
  private boolean programmed;
  private boolean failing;
  private boolean scheduled;
  private long dueAt;

  Storage(Device device) {
    this.device = device;
  }

  void openEeprom(Path file) throws IOException {
    eeprom = EepromFile.open(file, device);
    savedWrites = device.eeprom().writes();
  }

  Recorder recorder() {
    return recorder;
  }

  /** A step may have changed the EEPROM without a write being counted. */
  void noteStep() {
    programmed = true;
  }

  /** Puts every byte that has landed into the file. A failure is logged once, and tried again. */
  void confirm() {
    if (eeprom == null || !isEepromBehind()) {
      return;
    }
    try {
      eeprom.save();
      savedWrites = device.eeprom().writes();
      programmed = false;
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        Log.error(e.getMessage() + "; it keeps the old image, and lkemu will try again");
      }
      failing = true;
    }
  }

  /** Writes what is due, and returns the nanoseconds until more will be. */
  long writeBehind() {
    if (!isEepromBehind() && !recorder.isBehind()) {
      scheduled = false;
      return Long.MAX_VALUE;
    }
    long now = System.nanoTime();
    if (scheduled && now - dueAt >= 0) {
      confirm();
      recorder.flush();
      scheduled = false;
    }
    if (!scheduled) {
      scheduled = true;
      dueAt = now + WRITE_BEHIND_NANOS;
    }
    return dueAt - now;
  }

  void close() throws IOException {
    try {
      if (eeprom != null) {
        eeprom.close();
      }
    } finally {
      eeprom = null;
      recorder.close();
    }
  }

  private boolean isEepromBehind() {
    return eeprom != null && (programmed || device.eeprom().writes() != savedWrites);
  }
}
