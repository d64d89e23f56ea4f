package dev.lkemu.transport.pty;

import dev.lkemu.linux.Architecture;
import dev.lkemu.linux.FileAbi;
import dev.lkemu.linux.Libc;
import dev.lkemu.linux.TtyAbi;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Linux pseudo-terminal, from the master's side. Nothing here blocks but {@link #await}. */
final class Pty {
  // The bits of a status, which tells what a host has done.
  static final int INPUT_FLUSHED = TtyAbi.TIOCPKT_FLUSHREAD;
  static final int OUTPUT_FLUSHED = TtyAbi.TIOCPKT_FLUSHWRITE;
  static final int STOPPED = TtyAbi.TIOCPKT_STOP;

  /** It has switched XON/XOFF, as going to or from raw mode does. */
  static final int MODE_CHANGED = TtyAbi.TIOCPKT_NOSTOP | TtyAbi.TIOCPKT_DOSTOP;

  private static final int FLAGS = FileAbi.O_NOCTTY | FileAbi.O_NONBLOCK | FileAbi.O_CLOEXEC;
  private static final int EVENT_INTS = 4;
  private static final int[] NO_ARGUMENT = {0};

  /** What the kernel hands over in one read. */
  private static final int MOST_READ = 4096;

  private final List<Integer> descriptors = new ArrayList<>();
  private final byte[] buffer = new byte[1 + MOST_READ];
  private final int master;
  private final int wakeUp;
  private final int settingsWatch;
  private final Path path;
  private final Termios first;

  /** Ours, read-only so that its events differ from most hosts'. */
  private volatile int terminal = -1;

  private volatile boolean stopped;
  private volatile boolean held;
  private int keptStatus;
  private boolean applied;
  private boolean unwatched;

  private Pty(int baud, boolean cooked) throws IOException {
    try {
      master = keep(Libc.posix_openpt(FileAbi.O_RDWR | FLAGS), "open a PTY");
      Libc.check(Libc.unlockpt(master), "unlock a PTY");
      int[] number = new int[1];
      Libc.check(Libc.ioctl(master, Integer.toUnsignedLong(TtyAbi.TIOCGPTN), number), "name a PTY");
      path = Path.of("/dev/pts", Integer.toString(number[0]));
      terminal = Libc.check(Libc.open(path.toString(), FLAGS), "open " + path);
      wakeUp = keep(Libc.eventfd(0, FileAbi.O_CLOEXEC | FileAbi.O_NONBLOCK), "make an eventfd");
      first = new Termios();
      // An emulator such as qemu-user may lack the call. Once it has worked, it goes on working.
      Libc.check(first.readFrom(master), "read a PTY's settings");
      if (cooked) {
        first.makeLikeNewPort();
      } else {
        first.makeRaw(baud);
      }
      Libc.check(first.applyTo(master), "set a PTY up");
      Libc.check(Libc.ioctl(master, TtyAbi.TIOCPKT, new int[] {1}), "set a PTY's packet mode");
      settingsWatch = keep(Libc.epoll_create1(FileAbi.O_CLOEXEC), "make an epoll instance");
      watchSettings();
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /**
   * Opens one as a newly plugged port is, or raw and at a rate, so that {@code printf} to it just
   * works.
   */
  static Pty open(int baud, boolean cooked) throws NoPtyException {
    String system = System.getProperty("os.name");
    String architecture = System.getProperty("os.arch");
    if (Architecture.of(system, architecture).isEmpty()) {
      throw new NoPtyException(
          "a PTY needs 64-bit Linux, and this is " + system + " on " + architecture, null);
    }
    try {
      return new Pty(baud, cooked);
    } catch (IOException | LinkageError e) {
      throw new NoPtyException("no PTY here: " + e.getMessage(), e);
    }
  }

  Path path() {
    return path;
  }

  int master() {
    return master;
  }

  Termios settings() {
    return Termios.of(master);
  }

  void restoreSettings() {
    first.applyTo(master);
    forgetSettingsApplied();
  }

  /** Whether anyone has applied settings since the last call, even ones that they have undone. */
  boolean takeSettingsApplied() {
    boolean taken = Libc.epoll_wait(settingsWatch, new int[EVENT_INTS], 1, 0) > 0 || applied;
    applied = false;
    return taken;
  }

  /** For settings that are accounted for. */
  void forgetSettingsApplied() {
    takeSettingsApplied();
    keptStatus = takeStatus() & ~MODE_CHANGED;
  }

  /** Whether, since the last call, bytes may have come while the settings were not watched. */
  boolean takeUnwatched() {
    boolean taken = unwatched;
    unwatched = false;
    return taken;
  }

  boolean hasStatus() {
    return keptStatus != 0 || masterHas(FileAbi.POLLPRI);
  }

  /** Returns a status, which overtakes any bytes; or 0, having added what bytes there were. */
  int read(ByteArrayOutputStream bytes) {
    int length = (int) Libc.read(master, buffer, buffer.length);
    int status = length > 0 ? buffer[0] & 0xFF : 0;
    if ((status & (STOPPED | TtyAbi.TIOCPKT_START)) != 0) {
      stopped = (status & STOPPED) != 0;
    }
    bytes.write(buffer, 1, Math.max(0, length - 1));
    status |= keptStatus;
    keptStatus = 0;
    return status;
  }

  /** What does not fit, because the host does not read, is lost. */
  void write(byte[] bytes) {
    Libc.write(master, bytes, bytes.length);
  }

  /** Makes the host's writes wait, as a full port does, or lets them go on. */
  synchronized void holdWriters(boolean wanted) {
    if (wanted != held) {
      held = wanted;
      Libc.tcflow(terminal, wanted ? TtyAbi.TCOOFF : TtyAbi.TCOON);
    }
  }

  /**
   * Waits for the host to write or apply settings, for another descriptor (-1: none), for {@link
   * #wake}, or for a time. Returns false if the time ran out.
   */
  boolean await(boolean forBytes, int other, int timeoutMillis) {
    // With no descriptor on the terminal, the master reports a hang-up without pause.
    int[] polled = {
      forBytes && terminal >= 0 ? master : -1,
      FileAbi.POLLIN,
      wakeUp,
      FileAbi.POLLIN,
      other,
      FileAbi.POLLIN,
      forBytes ? settingsWatch : -1,
      FileAbi.POLLIN
    };
    int ready = Libc.poll(polled, polled.length / 2, terminal >= 0 ? timeoutMillis : 1);
    if (polled[3] != FileAbi.POLLIN) {
      Libc.read(wakeUp, new byte[Long.BYTES], Long.BYTES);
    }
    return ready != 0;
  }

  void wake() {
    Libc.write(wakeUp, new byte[] {1, 0, 0, 0, 0, 0, 0, 0}, Long.BYTES);
  }

  /** A host's exclusive mode outlives it, and would shut out every later host but root. */
  synchronized void clearExclusive() {
    Libc.ioctl(terminal, TtyAbi.TIOCNXCL, NO_ARGUMENT);
  }

  synchronized void dropUnread() {
    Libc.tcflush(terminal, TtyAbi.TCIFLUSH);
    keptStatus = takeStatus() & ~INPUT_FLUSHED;
  }

  /**
   * What the last host left unread would reach the next one, and output that it stopped would stay
   * so.
   */
  synchronized void tidyAfterHost() {
    dropUnread();
    if (!held) {
      if (stopped) {
        // Output that an XOFF stopped starts only by way of this.
        Libc.tcflow(terminal, TtyAbi.TCOOFF);
      }
      Libc.tcflow(terminal, TtyAbi.TCOON);
    }
  }

  /** Lets go of the terminal for a moment: the master then hangs up unless someone else has it. */
  synchronized boolean isOpenElsewhere() {
    clearExclusive();
    applied = takeSettingsApplied();
    int own = terminal;
    terminal = -1;
    Libc.close(own);
    boolean hungUp = masterHas(FileAbi.POLLHUP);
    terminal = Libc.open(path.toString(), FLAGS);
    watchSettings();
    unwatched |= masterHas(FileAbi.POLLIN);
    return !hungUp;
  }

  void close() {
    Libc.close(terminal);
    descriptors.forEach(Libc::close);
  }

  /**
   * Each tcsetattr wakes all who wait on the terminal, whatever they wait for. Reads, writes and
   * flushes wake only those who wait for POLLIN or POLLOUT. So an edge of POLLWRNORM is a
   * tcsetattr.
   */
  private void watchSettings() {
    int[] event = new int[EVENT_INTS];
    event[0] = FileAbi.POLLWRNORM | FileAbi.EPOLLET;
    Libc.epoll_ctl(settingsWatch, FileAbi.EPOLL_CTL_ADD, terminal, event);
    Libc.epoll_wait(settingsWatch, event, 1, 0);
  }

  private int takeStatus() {
    return masterHas(FileAbi.POLLPRI) ? read(new ByteArrayOutputStream()) : keptStatus;
  }

  private boolean masterHas(int event) {
    int[] polled = {master, event};
    Libc.poll(polled, 1, 0);
    return ((polled[1] >> Short.SIZE) & event) != 0;
  }

  private int keep(int descriptor, String action) throws IOException {
    descriptors.add(Libc.check(descriptor, action));
    return descriptor;
  }
}
