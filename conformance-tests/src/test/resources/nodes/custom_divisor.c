/* Reaches 28800 baud, which has no B constant, as programs for Linux long have: a custom divisor
 * takes the place of 38400. The argument says whether the divisor is set first or last. */
#include "check.h"
#include <linux/serial.h>
#include <termios.h>

static void set_rate(int fd, speed_t rate) {
  struct termios settings;
  CHECK(tcgetattr(fd, &settings) == 0);
  cfmakeraw(&settings);
  cfsetspeed(&settings, rate);
  CHECK(tcsetattr(fd, TCSADRAIN, &settings) == 0);
}

static void set_divisor(int fd) {
  struct serial_struct serial;
  CHECK(ioctl(fd, TIOCGSERIAL, &serial) == 0 && serial.baud_base == 24000000);
  serial.flags = (serial.flags & ~ASYNC_SPD_MASK) | ASYNC_SPD_CUST;
  serial.custom_divisor = serial.baud_base / 28800;
  CHECK(ioctl(fd, TIOCSSERIAL, &serial) == 0);
  CHECK(ioctl(fd, TIOCGSERIAL, &serial) == 0 && serial.custom_divisor == 833);
}

int main(int count, char **arguments) {
  int fd = open("ttyUSB0", O_RDWR | O_NOCTTY);
  unsigned char type = 0;
  if (count > 1 && strcmp(arguments[1], "first") == 0) {
    set_divisor(fd);
    set_rate(fd, B38400);
  } else {
    set_rate(fd, B38400);
    set_divisor(fd);
  }
  CHECK(write(fd, "\xFEXcustom \xFE\x37", 11) == 11);
  CHECK(!failures && read(fd, &type, 1) == 1 && type == 0x09);

  /* The divisor leaves every other rate alone. */
  CHECK(write(fd, "\xFE\x39\x33", 3) == 3);
  set_rate(fd, B19200);
  CHECK(write(fd, "plain", 5) == 5);
  return failures;
}
