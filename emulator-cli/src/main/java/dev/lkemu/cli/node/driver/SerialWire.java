package dev.lkemu.cli.node.driver;

import static dev.lkemu.linux.TtyAbi.CMSPAR;
import static dev.lkemu.linux.TtyAbi.CS6;
import static dev.lkemu.linux.TtyAbi.CSIZE;
import static dev.lkemu.linux.TtyAbi.PARENB;
import static dev.lkemu.linux.TtyAbi.PARODD;
import static dev.lkemu.linux.TtyAbi.TERMIOS_CONTROL;

import dev.lkemu.advice.NoteKind;
import dev.lkemu.cli.linux.Descriptor;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.RawPaths;
import dev.lkemu.cli.linux.Struct;
import dev.lkemu.inside.Inside;
import dev.lkemu.linux.TtyAbi;
import dev.lkemu.live.Engine;
import dev.lkemu.live.Framing;
import dev.lkemu.live.Framing.Parity;
import dev.lkemu.live.Runner;
import dev.lkemu.transport.pty.PtyPort;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/**
 * A live device's PTY, with what a PTY lacks: a line that takes time, and frames with a shape. The
 * host waits while it is asked, so all that it has written before can be told from all after.
 */
final class SerialWire {
  private static final int SHORTEST_WORD = 5;

  private interface Work {
    int run(Engine engine) throws ErrnoException;
  }

  private final Runner runner;
  private final PtyPort pty;

  /** Under the device's lock. It outlasts a close, as on a real adapter, but not a reset. */
  private SerialInfo info = SerialInfo.PLUGGED_IN;

  private long resetsBeforeInfo;

  SerialWire(Runner runner, PtyPort pty) {
    this.runner = runner;
    this.pty = pty;
  }

  String terminal() {
    return RawPaths.of(pty.terminal());
  }

  boolean hasHost() throws ErrnoException {
    return afterWritten(engine -> pty.hostBaud(engine).isPresent() ? 1 : 0) == 1;
  }

  /** How many bytes have yet to start down the line. */
  int unsent() throws ErrnoException {
    return afterWritten(engine -> engine.feed().unsent());
  }

  boolean isEmpty() throws ErrnoException {
    return afterWritten(engine -> isLineEmpty(engine) ? 1 : 0) == 1;
  }

  /** Waits until the last frame has ended, the device is closed, or nobody waits for it. */
  void drain(BooleanSupplier isWanted) throws ErrnoException {
    if (!isEmpty()) {
      try {
        runner.await(engine -> isLineEmpty(engine) || !isWanted.getAsBoolean(), Long.MAX_VALUE);
      } catch (IllegalStateException closed) {
        throw new ErrnoException(Errno.EIO);
      }
    }
  }

  /**
   * Discards what the host has not read, if asked. Linux's usb-serial has no {@code flush_buffer},
   * so all that has been written is still sent.
   */
  void flush(boolean unreadToo) throws ErrnoException {
    afterWritten(
        engine -> {
          if (engine.feed().hasUnsentFrom(pty)) {
            Inside.raise(
                engine.device(),
                NoteKind.OUTPUT_FLUSHED,
                "The host flushed its output while bytes were waiting for the line. This USB adapter"
                    + " sends them all the same, but other ports, such as a built-in UART, discard"
                    + " them. Call tcdrain first.");
          }
          return dropUnread(unreadToo);
        });
  }

  /** Fills a {@code struct termios} of either size, by the ioctl that reads it. */
  void readSettings(int request, byte[] termios) throws ErrnoException {
    afterWritten(
        engine -> {
          Descriptor.control(pty.master(), request, termios);
          Framing framing = pty.framing();
          ByteBuffer struct = Struct.of(termios);
          int shape =
              (framing.dataBits() - SHORTEST_WORD) * CS6
                  | (framing.parity() == Parity.NONE ? 0 : PARENB);
          struct.putInt(TERMIOS_CONTROL, (struct.getInt(TERMIOS_CONTROL) & ~CSIZE) | shape);
          return 0;
        });
  }

  /** Applies one, by an ioctl that does not wait. */
  void changeSettings(int request, byte[] termios, boolean dropUnread) throws ErrnoException {
    afterWritten(
        engine -> {
          Descriptor.control(pty.master(), request, termios);
          applyCustomRate(engine);
          pty.settingsChanged(engine, framingOf(Struct.of(termios).getInt(TERMIOS_CONTROL)));

          return dropUnread(dropUnread);
        });
  }

  SerialInfo readInfo() {
    return runner.call(this::info);
  }

  void changeInfo(SerialInfo given) throws ErrnoException {
    afterWritten(
        engine -> {
          info = given;
          resetsBeforeInfo = Inside.resets(engine.device());
          applyCustomRate(engine);
          pty.settingsChanged(engine, pty.framing());
          return 0;
        });
  }

  private SerialInfo info(Engine engine) {
    return Inside.resets(engine.device()) == resetsBeforeInfo ? info : SerialInfo.PLUGGED_IN;
  }

  /** As ftdi_sio does, it writes the rate that it has chosen into the terminal's settings. */
  private void applyCustomRate(Engine engine) throws ErrnoException {
    byte[] termios = new byte[TtyAbi.TERMIOS2_SIZE];
    Descriptor.control(pty.master(), TtyAbi.TCGETS2, termios);
    ByteBuffer fields = Struct.of(termios);
    OptionalInt rate = info(engine).customRateFor(fields.getInt(TtyAbi.TERMIOS2_OUTPUT_SPEED));
    if (rate.isPresent()) {
      int control = fields.getInt(TERMIOS_CONTROL) & ~(TtyAbi.CBAUD | TtyAbi.CIBAUD);
      fields
          .putInt(TERMIOS_CONTROL, control | TtyAbi.BOTHER)
          .putInt(TtyAbi.TERMIOS2_INPUT_SPEED, rate.getAsInt())
          .putInt(TtyAbi.TERMIOS2_OUTPUT_SPEED, rate.getAsInt());
      Descriptor.control(pty.master(), TtyAbi.TCSETS2, termios);
    }
  }

  private static Framing framingOf(int control) {
    boolean odd = (control & PARODD) != 0;
    Parity varying = odd ? Parity.ODD : Parity.EVEN;
    Parity fixed = odd ? Parity.MARK : Parity.SPACE;
    Parity parity = (control & CMSPAR) == 0 ? varying : fixed;
    return new Framing(
        SHORTEST_WORD + (control & CSIZE) / CS6, (control & PARENB) == 0 ? Parity.NONE : parity);
  }

  private int dropUnread(boolean wanted) {
    if (wanted) {
      pty.dropUnread();
    }
    return 0;
  }

  private static boolean isLineEmpty(Engine engine) {
    return engine.feed().unsent() == 0 && Inside.timing(engine.device()).isLineFromHostQuiet();
  }

  /** Works under the device's lock, once all that the host has written has left the kernel. */
  private int afterWritten(Work work) throws ErrnoException {
    int result =
        runner.call(
            engine -> {
              try {
                ErrnoException.require(!engine.isClosed(), Errno.EIO);
                pty.collect(engine, true);
                return work.run(engine);
              } catch (ErrnoException e) {
                return -e.errno();
              }
            });
    ErrnoException.require(result >= 0, -result);
    return result;
  }
}
