package dev.lkemu.cli.linux;

import dev.lkemu.linux.FileAbi;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code /proc} says of the thread that made a {@link TrappedCall}. Paths are {@link
 * RawPaths}.
 */
public record Caller(int thread) {
  private static final Pattern PROCESS = Pattern.compile("\nTgid:\\s*(\\d+)");
  private static final Pattern POSITION = Pattern.compile("^pos:\\s*(\\d+)");
  private static final Pattern FLAGS = Pattern.compile("\nflags:\\s*(\\d+)");
  private static final Pattern NAME = Pattern.compile("(.*)");
  private static final int ENOUGH_TEXT = 512;

  /** Its folder in {@code /proc}. */
  public String folder() {
    return "/proc/" + thread;
  }

  /** Our way to its root folder, through which we see its mounts. */
  public String root() {
    return folder() + "/root";
  }

  /** Our way to what it has open as a descriptor, or with AT_FDCWD to its working folder. */
  public String file(int descriptor) {
    return folder() + (descriptor == FileAbi.AT_FDCWD ? "/cwd" : "/fd/" + descriptor);
  }

  /** The name of that file, or an empty one if the descriptor is not open. */
  public String nameOf(int descriptor) throws UnreadableProcess {
    return readLink(file(descriptor));
  }

  /** The name that we have for its root folder. */
  public String nameOfRoot() throws UnreadableProcess {
    return readLink(root());
  }

  public long process() throws ErrnoException {
    return Long.parseLong(find("/status", PROCESS));
  }

  public String program() throws ErrnoException {
    return find("/comm", NAME);
  }

  /** Whether nothing has been read from a descriptor since it was opened or rewound. */
  public boolean isAtStart(int descriptor) throws ErrnoException {
    return position(descriptor) == 0;
  }

  public long position(int descriptor) throws ErrnoException {
    return Long.parseUnsignedLong(find("/fdinfo/" + descriptor, POSITION));
  }

  /** Those that a descriptor was opened with, or has been given since. */
  public int flags(int descriptor) throws ErrnoException {
    return Integer.parseInt(find("/fdinfo/" + descriptor, FLAGS), 8);
  }

  /** A duplicate of one of its descriptors, in this process. */
  public Descriptor borrow(int descriptor) throws ErrnoException {
    try (Descriptor process = new Descriptor(Syscall.PIDFD_OPEN.call(process()))) {
      return new Descriptor(Syscall.PIDFD_GETFD.call(process.number(), descriptor));
    }
  }

  private String find(String name, Pattern pattern) throws ErrnoException {
    try (Descriptor file = Descriptor.open(folder() + name, FileAbi.O_RDONLY)) {
      Matcher found =
          pattern.matcher(new String(file.read(0, ENOUGH_TEXT), StandardCharsets.UTF_8));
      ErrnoException.require(found.find(), Errno.ESRCH);
      return found.group(1);
    }
  }

  private static String readLink(String path) throws UnreadableProcess {
    try {
      return RawPaths.readLink(path);
    } catch (ErrnoException e) {
      if (e.errno() == Errno.EACCES) {
        throw new UnreadableProcess(e);
      }
      return "";
    }
  }
}
