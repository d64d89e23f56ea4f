package dev.lkemu.linux;

/** The constants and layouts of calls on files. Those that vary are in {@link Architecture}. */
public final class FileAbi {
  public static final int PATH_MAX = 4096;
  public static final int UIO_MAXIOV = 1024;

  public static final int O_RDONLY = 0;
  public static final int O_WRONLY = 1;
  public static final int O_RDWR = 2;
  public static final int O_ACCMODE = 3;
  public static final int O_CREAT = 0x40;
  public static final int O_EXCL = 0x80;
  public static final int O_NOCTTY = 0x100;
  public static final int O_TRUNC = 0x200;
  public static final int O_APPEND = 0x400;
  public static final int O_NONBLOCK = 0x800;
  public static final int O_CLOEXEC = 0x80000;
  public static final int O_PATH = 0x200000;
  public static final int MFD_CLOEXEC = 1;
  public static final int MFD_ALLOW_SEALING = 2;

  public static final int AT_FDCWD = -100;
  public static final int AT_SYMLINK_NOFOLLOW = 0x100;
  public static final int RESOLVE_IN_ROOT = 0x10;

  public static final int F_DUPFD = 0;
  public static final int F_DUPFD_CLOEXEC = 1030;
  public static final int F_ADD_SEALS = 1033;
  public static final int F_SEAL_GROW = 4;

  public static final int POLLIN = 1;
  public static final int POLLPRI = 2;
  public static final int POLLHUP = 0x10;
  public static final int POLLWRNORM = 0x100;
  public static final int EPOLL_CTL_ADD = 1;
  public static final int EPOLLET = 1 << 31;

  public static final int IN_MODIFY = 2;
  public static final int IN_CLOSE_WRITE = 8;
  public static final int IN_CLOSE = 0x18;

  public static final int IN_Q_OVERFLOW = 0x4000;

  public static final int S_IFMT = 0xF000;
  public static final int S_IFCHR = 0x2000;
  public static final int S_IFDIR = 0x4000;
  public static final int S_IFREG = 0x8000;
  public static final int S_IFLNK = 0xA000;
  public static final int STATX_BASIC_STATS = 0x7FF;

  @FromHeader("sizeof(struct open_how)")
  public static final int OPEN_HOW_SIZE = 24;

  @FromHeader("offsetof(struct open_how, resolve)")
  public static final int OPEN_HOW_RESOLVE = 16;

  @FromHeader("sizeof(struct iovec)")
  public static final int IOVEC_SIZE = 16;

  @FromHeader("offsetof(struct stat, st_ino)")
  public static final int STAT_INODE = 8;

  @FromHeader("sizeof(struct statx)")
  public static final int STATX_STRUCT_SIZE = 256;

  @FromHeader("offsetof(struct statx, stx_mode)")
  public static final int STATX_MODE_FIELD = 28;

  @FromHeader("offsetof(struct statx, stx_rdev_major)")
  public static final int STATX_DEVICE_MAJOR = 128;

  @FromHeader("offsetof(struct statx, stx_rdev_minor)")
  public static final int STATX_DEVICE_MINOR = 132;

  private FileAbi() {}
}
