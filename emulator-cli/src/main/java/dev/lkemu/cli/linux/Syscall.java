package dev.lkemu.cli.linux;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.lkemu.linux.Architecture;
import java.util.Arrays;

/**
 * The system calls that device nodes trap or make, with their numbers on x86-64 and in the generic
 * table of Arm and RISC-V. They are made by number, as older C libraries lack several.
 */
public enum Syscall {
  ACCESS(21),
  CREAT(85),
  DUP(32, 23),
  DUP2(33),
  DUP3(292, 24),
  FACCESSAT(269, 48),
  FACCESSAT2(439, 439),
  FCNTL(72, 25),
  FSTAT(5, 80),
  GETDENTS64(217, 61),
  GETXATTR(191, 8),
  IOCTL(16, 29),
  IO_URING_SETUP(425, 425),
  LGETXATTR(192, 9),
  LISTXATTR(194, 11),
  LLISTXATTR(195, 12),
  LSEEK(8, 62),
  LSTAT(6),
  MEMFD_CREATE(319, 279),
  NEWFSTATAT(262, 79),
  OPEN(2),
  OPENAT(257, 56),
  OPENAT2(437, 437),
  PIDFD_GETFD(438, 438),
  PIDFD_OPEN(434, 434),
  PPOLL(271, 73),
  PRCTL(157, 167),
  PREAD64(17, 67),
  PREADV(295, 69),
  PREADV2(327, 286),
  PROCESS_VM_READV(310, 270),
  PROCESS_VM_WRITEV(311, 271),
  PWRITE64(18, 68),
  PWRITEV(296, 70),
  PWRITEV2(328, 287),
  READ(0, 63),
  READLINK(89),
  READLINKAT(267, 78),
  READV(19, 65),
  RT_SIGACTION(13, 134),
  SECCOMP(317, 277),
  SENDMSG(46, 211),
  STAT(4),
  STATX(332, 291),
  TGKILL(234, 131),
  WRITE(1, 64),
  WRITEV(20, 66);

  public static final int ABSENT = -1;
  private static final int MOST_ARGUMENTS = 6;

  private final int x86;
  private final int generic;

  Syscall(int x86) {
    this(x86, ABSENT);
  }

  Syscall(int x86, int generic) {
    this.x86 = x86;
    this.generic = generic;
  }

  public int number(Architecture architecture) {
    return architecture == Architecture.X86_64 ? x86 : generic;
  }

  /** Makes the call, again if a signal interrupts it. Arguments that are left out are 0. */
  public long call(long... given) throws ErrnoException {
    long[] all = Arrays.copyOf(given, MOST_ARGUMENTS);
    int number = number(Architecture.current());
    while (true) {
      long result = Entry.syscall(number, all[0], all[1], all[2], all[3], all[4], all[5]);
      if (result != -1) {
        return result;
      }
      int errno = Native.getLastError();
      ErrnoException.require(errno == Errno.EINTR, errno);
    }
  }

  /** Apart, so that the numbers can be read on any system. */
  private static final class Entry {
    static {
      Native.register(Entry.class, NativeLibrary.getProcess());
    }

    static native long syscall(long number, long a, long b, long c, long d, long e, long f);
  }
}
