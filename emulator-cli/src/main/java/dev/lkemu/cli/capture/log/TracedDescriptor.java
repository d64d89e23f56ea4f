package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One opening of a file. Its duplicates share it, and so do the processes that inherit it. */
final class TracedDescriptor {
  static final int NO_ADDRESS = -1;

  private static final String UNNAMED = "\0";
  private static final Pattern SELECTS_ADDRESS =
      Pattern.compile(
          "(?:I2C_SLAVE(?:_FORCE)?|0X70[36]|_IOC\\((?:_IOC_NONE|0), 0X0?7, 0X0?[36], 0X?0*\\)),"
              + " (0X\\p{XDigit}{1,2}|0)\\)");
  private static final Pattern HIDES_PAYLOAD =
      Pattern.compile(
          "I2C_SMBUS|I2C_RDWR|, 0X7(?:20|07),|_IOC\\((?:_IOC_NONE|0), 0X0?7, 0X(?:20|0?7), ");

  private static final Pattern PORT = Pattern.compile("/dev/(?:tty.|serial|rfcomm|i2c)");
  private static final Pattern PIPE = Pattern.compile("pipe2?:");
  private static final Pattern OUTSIDE_DEV = Pattern.compile("/(?!dev/)|/dev/(?:null|shm/)");

  /** Equal for all openings of one file, as far as the log tells. */
  final String file;

  /** What the host called it, which may be a link; empty if the log does not show that. */
  final String openedAs;

  int i2cAddress = NO_ADDRESS;

  /** Whether the log shows it being opened by a path, as a socket is not. */
  boolean hasPath;

  private boolean isNoTerminal;

  TracedDescriptor(String file, String openedAs) {
    this.file = file;
    this.openedAs = openedAs;
  }

  /** One whose opening the log does not show. */
  static TracedDescriptor unnamed(int number) {
    return new TracedDescriptor(UNNAMED + number, "");
  }

  static boolean hidesPayload(SystemCall ioctl) {
    return HIDES_PAYLOAD.matcher(ioctl.symbols()).find();
  }

  /** A file, fit to stand in a message. */
  static String describe(String file) {
    return file.matches(UNNAMED + "-?[0-9]+")
        ? "descriptor " + file.substring(1)
        : Refusal.quote(file);
  }

  static boolean namesPort(String path) {
    return PORT.matcher(path).lookingAt();
  }

  /** Takes the path that -y gives, which has no links in it. */
  TracedDescriptor resolved() {
    isNoTerminal = OUTSIDE_DEV.matcher(file).lookingAt();
    return this;
  }

  /** Hears that it has no terminal settings to read. */
  void lacksSettings() {
    isNoTerminal |= hasPath;
  }

  boolean isPipe() {
    return PIPE.matcher(file).lookingAt();
  }

  boolean isOrdinaryFile() {
    return isNoTerminal && !isI2c();
  }

  void learnFrom(SystemCall ioctl) {
    Matcher address = SELECTS_ADDRESS.matcher(ioctl.symbols());
    if (address.find()) {
      i2cAddress = Integer.decode(address.group(1));
    }
  }

  boolean isNamed() {
    return !file.startsWith(UNNAMED);
  }

  /** Whether it is what the host had under this number when the log began. */
  boolean isInherited(int number) {
    return file.equals(UNNAMED + number);
  }

  boolean isI2c() {
    return i2cAddress != NO_ADDRESS || file.startsWith("/dev/i2c");
  }
}
