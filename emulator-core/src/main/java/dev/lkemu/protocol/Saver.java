package dev.lkemu.protocol;

/** Puts a command's setting into the EEPROM, when the table, Remember and the lock allow it. */
final class Saver {
  private final Wiring wiring;
  private final WearWatch wear;
  private final byte[] single = new byte[1];

  Saver(Wiring wiring) {
    this.wiring = wiring;
    this.wear = new WearWatch(wiring);
  }

  void save(Call call, int address, boolean value) {
    save(call, address, value ? 1 : 0);
  }

  void save(Call call, int address, int value) {
    single[0] = (byte) value;
    save(call, address, single, 0, 1);
  }

  /** Saves the call's parameter bytes from an index on. */
  void saveParameters(Call call, int address, int from) {
    save(call, address, call.bytes(), from, call.length() - from);
  }

  void save(Call call, int address, byte[] values, int offset, int length) {
    Command command = call.command();
    Settings settings = wiring.settings();
    if (command.saved(wiring.model()) != Saved.ALWAYS && !settings.remember) {
      return;
    }
    if ((settings.lock & LockClass.Bit.SETTING) != 0
        && !command.lockClass().savesUnderSettingLock()) {
      DataLock.report(wiring, LockClass.Bit.SETTING, () -> command + " took effect, but its save");
      return;
    }
    wear.noteSave(command, address, length);
    wiring.board().eeprom.write(address, values, offset, length);
  }
}
