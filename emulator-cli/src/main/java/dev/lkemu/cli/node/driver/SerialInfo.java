package dev.lkemu.cli.node.driver;

import dev.lkemu.cli.linux.Struct;
import dev.lkemu.linux.TtyAbi;
import java.nio.ByteBuffer;
import java.util.OptionalInt;

/** What Linux's ftdi_sio keeps of a {@code struct serial_struct}, for an FT232R. */
record SerialInfo(int flags, int customDivisor) {
  static final SerialInfo PLUGGED_IN = new SerialInfo(0, 0);

  private static final int BAUD_BASE = 24_000_000;
  private static final int FASTEST = 3_000_000;

  /** The rate that a host asks for when it means the custom one. */
  private static final int ALIAS = 38_400;

  /** What the driver sets in place of a rate that the chip cannot make. */
  private static final int FALLBACK = 9600;

  static SerialInfo of(byte[] struct) {
    ByteBuffer fields = Struct.of(struct);
    return new SerialInfo(
        fields.getInt(TtyAbi.SERIAL_FLAGS), fields.getInt(TtyAbi.SERIAL_CUSTOM_DIVISOR));
  }

  byte[] bytes() {
    byte[] struct = new byte[TtyAbi.SERIAL_SIZE];
    Struct.of(struct)
        .putInt(TtyAbi.SERIAL_FLAGS, flags)
        .putInt(TtyAbi.SERIAL_CUSTOM_DIVISOR, customDivisor)
        .putInt(TtyAbi.SERIAL_BAUD_BASE, BAUD_BASE);
    return struct;
  }

  /** The rate that the custom divisor puts in place of this one, if it applies. */
  OptionalInt customRateFor(int baud) {
    boolean isCustom = (flags & TtyAbi.ASYNC_SPD_MASK) == TtyAbi.ASYNC_SPD_CUST;
    if (baud != ALIAS || !isCustom || customDivisor == 0) {
      return OptionalInt.empty();
    }
    int rate = BAUD_BASE / customDivisor;
    return OptionalInt.of(rate > 0 && rate <= FASTEST ? rate : FALLBACK);
  }
}
