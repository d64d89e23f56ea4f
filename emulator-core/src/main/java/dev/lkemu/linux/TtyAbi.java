package dev.lkemu.linux;

/** The constants and layouts of terminals. */
public final class TtyAbi {
  public static final int TCGETS = 0x5401;
  public static final int TCSETS = 0x5402;
  public static final int TCSETSW = 0x5403;
  public static final int TCSETSF = 0x5404;
  public static final int TCSBRK = 0x5409;
  public static final int TCFLSH = 0x540B;
  public static final int TIOCOUTQ = 0x5411;
  public static final int TIOCMGET = 0x5415;
  public static final int TIOCMBIS = 0x5416;
  public static final int TIOCMBIC = 0x5417;
  public static final int TIOCMSET = 0x5418;
  public static final int TIOCGSERIAL = 0x541E;
  public static final int TIOCSSERIAL = 0x541F;
  public static final int TCSBRKP = 0x5425;
  public static final int TIOCSERGETLSR = 0x5459;
  public static final int TCGETS2 = 0x802C542A;
  public static final int TCSETS2 = 0x402C542B;
  public static final int TCSETSW2 = 0x402C542C;
  public static final int TCSETSF2 = 0x402C542D;

  public static final int TIOCGPTN = 0x80045430;
  public static final int TIOCNXCL = 0x540D;

  public static final int TIOCPKT = 0x5420;
  public static final int TIOCPKT_FLUSHREAD = 1;
  public static final int TIOCPKT_FLUSHWRITE = 2;
  public static final int TIOCPKT_STOP = 4;
  public static final int TIOCPKT_START = 8;
  public static final int TIOCPKT_NOSTOP = 0x10;
  public static final int TIOCPKT_DOSTOP = 0x20;

  public static final int TCOOFF = 0;
  public static final int TCOON = 1;
  public static final int TCIFLUSH = 0;
  public static final int TCOFLUSH = 1;
  public static final int TCIOFLUSH = 2;
  public static final int TIOCSER_TEMT = 1;
  public static final int ASYNC_SPD_MASK = 0x1030;
  public static final int ASYNC_SPD_CUST = 0x30;

  public static final int TIOCM_DTR = 2;
  public static final int TIOCM_RTS = 4;
  public static final int TIOCM_CTS = 0x20;
  public static final int TIOCM_CAR = 0x40;
  public static final int TIOCM_DSR = 0x100;

  public static final int CSIZE = 0x30;
  public static final int CS6 = 0x10;
  public static final int CS8 = 0x30;
  public static final int CREAD = 0x80;
  public static final int CLOCAL = 0x800;
  public static final int PARENB = 0x100;
  public static final int PARODD = 0x200;
  public static final int CMSPAR = 0x40000000;

  public static final int IGNBRK = 1;
  public static final int ISTRIP = 0x20;
  public static final int INLCR = 0x40;
  public static final int IGNCR = 0x80;
  public static final int ICRNL = 0x100;
  public static final int IXON = 0x400;
  public static final int OPOST = 1;
  public static final int ONLCR = 4;
  public static final int ISIG = 1;
  public static final int ECHO = 8;
  public static final int HUPCL = 0x400;

  public static final int CBAUD = 0x100F;
  public static final int CIBAUD = 0x100F0000;
  public static final int BOTHER = 0x1000;
  public static final int B1200 = 0x9;
  public static final int B2400 = 0xB;
  public static final int B4800 = 0xC;
  public static final int B9600 = 0xD;
  public static final int B19200 = 0xE;
  public static final int B38400 = 0xF;
  public static final int B57600 = 0x1001;
  public static final int B115200 = 0x1002;

  @FromHeader("sizeof(struct termios)")
  public static final int TERMIOS_SIZE = 36;

  @FromHeader("sizeof(struct termios2)")
  public static final int TERMIOS2_SIZE = 44;

  @FromHeader("offsetof(struct termios, c_cflag)")
  public static final int TERMIOS_CONTROL = 8;

  @FromHeader("offsetof(struct termios2, c_ispeed)")
  public static final int TERMIOS2_INPUT_SPEED = 36;

  @FromHeader("offsetof(struct termios2, c_ospeed)")
  public static final int TERMIOS2_OUTPUT_SPEED = 40;

  @FromHeader("sizeof(struct serial_struct)")
  public static final int SERIAL_SIZE = 72;

  @FromHeader("offsetof(struct serial_struct, flags)")
  public static final int SERIAL_FLAGS = 16;

  @FromHeader("offsetof(struct serial_struct, custom_divisor)")
  public static final int SERIAL_CUSTOM_DIVISOR = 24;

  @FromHeader("offsetof(struct serial_struct, baud_base)")
  public static final int SERIAL_BAUD_BASE = 28;

  private TtyAbi() {}
}
