/* Holds /dev/i2c-1 to the kernel's "Implementing I2C device drivers in userspace" and "I2C/SMBUS
 * Fault Codes". Leaves "Static C, vectors, dup" and "fork" on the screen. */
#include "check.h"
#include <dirent.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>

#define MODULE_TYPE 0x09

static int fd;

static int combined(struct i2c_msg *messages, unsigned count) {
  return ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, count});
}

static int smbus(int direction, int command, int kind, union i2c_smbus_data *data) {
  return ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){direction, command, kind, data});
}

static void is_a_character_device(void) {
  struct stat by_name, by_descriptor, by_old_call;
  struct statx extended;
  unsigned long functions = -1;
  CHECK(stat("/dev/i2c-1", &by_name) == 0 && fstat(fd, &by_descriptor) == 0);
  CHECK(S_ISCHR(by_name.st_mode) && by_name.st_rdev == makedev(89, 1));
  CHECK(memcmp(&by_name, &by_descriptor, sizeof by_name) == 0);
  CHECK(syscall(SYS_fstat, fd, &by_old_call) == 0 && by_old_call.st_rdev == by_name.st_rdev);
  CHECK(statx(AT_FDCWD, "/dev/i2c-1", 0, STATX_TYPE, &extended) == 0);
  CHECK(S_ISCHR(extended.stx_mode) && extended.stx_rdev_major == 89);
  CHECK(access("/dev/i2c-1", R_OK | W_OK) == 0);
  FAILS(access("/dev/i2c-1", X_OK), EACCES);
  CHECK((fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDWR && fcntl(fd, F_GETFD) == 0);
  int hasty = open("/dev/i2c-1", O_RDWR | O_NONBLOCK), copy = dup(hasty);
  CHECK((fcntl(hasty, F_GETFL) & fcntl(copy, F_GETFL) & O_NONBLOCK) && close(copy) == 0);
  CHECK(fcntl(hasty, F_SETFL, 0) == 0 && !(fcntl(hasty, F_GETFL) & O_NONBLOCK) && close(hasty) == 0);
  CHECK(fcntl(open("/dev/i2c-1", O_RDWR | O_CLOEXEC), F_GETFD) == FD_CLOEXEC);
  CHECK(ioctl(fd, I2C_FUNCS, &functions) == 0);
  CHECK(functions == (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL_ALL));
  CHECK(!isatty(fd));
}

static int times_listed(DIR *folder, const char *name) {
  int times = 0;
  for (struct dirent *entry; (entry = readdir(folder));) {
    times += strcmp(entry->d_name, name) == 0 && entry->d_type == DT_CHR;
  }
  return times;
}

static void is_listed_once(void) {
  DIR *given_up = opendir("/dev");
  readdir(given_up);
  closedir(given_up);
  DIR *folder = opendir("/dev");
  CHECK(times_listed(folder, "i2c-1") == 1);
  rewinddir(folder);
  CHECK(times_listed(folder, "i2c-1") == 1);
  rewinddir(folder);
  CHECK(times_listed(folder, "null") == 1);
}

static void writes_and_reads(void) {
  unsigned char query[] = {0xFE, 0x37}, reply[2] = {0}, block[34] = {1};
  union i2c_smbus_data data;
  CHECK(write(fd, "\xFE\x58\xFE\xA0\x00Static C", 13) == 13);
  CHECK(writev(fd, (struct iovec[]){{", ", 2}, {"", 0}, {"vectors", 7}}, 3) == 9);
  CHECK(write(fd, query, 2) == 2 && read(fd, reply, 1) == 1 && reply[0] == MODULE_TYPE);
  CHECK(pwrite(fd, query, 2, 99) == 2 && readv(fd, &(struct iovec){reply + 1, 1}, 1) == 1);
  CHECK(reply[1] == MODULE_TYPE);
  struct i2c_msg both[] = {{DISPLAY, 0, 2, query}, {DISPLAY, I2C_M_RD, 2, reply}};
  CHECK(combined(both, 2) == 2 && reply[0] == MODULE_TYPE && reply[1] == 0);
  CHECK(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL) == 0);

  /* With no key waiting it reads 0. So many in a row are too fast even on a busy machine. */
  for (int i = 0; i < 200; i++) {
    CHECK(smbus(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data) == 0 && data.byte == 0);
  }

  /* The module type, read as a block's count, asks for nine bytes more. */
  both[1] = (struct i2c_msg){DISPLAY, I2C_M_RD | I2C_M_RECV_LEN, sizeof block, block};
  memset(block + 1, 0xEE, sizeof block - 1);
  CHECK(combined(both, 2) == 2 && block[0] == 9 && block[9] == 0 && block[10] == 0xEE);
  CHECK(write(fd, query, 1) == 1 && smbus(I2C_SMBUS_READ, 0x37, I2C_SMBUS_BLOCK_DATA, &data) == 0);
  CHECK(data.block[0] == 9);
  CHECK(write(fd, query, 1) == 1);
  FAILS(smbus(I2C_SMBUS_READ, 0x26, I2C_SMBUS_BLOCK_DATA, &data), EPROTO);
}

static void writes_after_fork(void) { CHECK(write(fd, "\xFE\x47\x01\x03" "fork", 8) == 8); }

static void each_open_has_its_own_address(void) {
  int other = open("/dev/i2c-1", O_RDWR), copy = dup(other);
  FAILS(write(other, "x", 1), ENXIO);
  CHECK(ioctl(copy, I2C_SLAVE_FORCE, DISPLAY) == 0 && write(other, ",", 1) == 1);
  close(other);
  CHECK(write(fcntl(copy, F_DUPFD_CLOEXEC, 3), " dup", 4) == 4);
  apart(writes_after_fork);

  CHECK(dup2(copy, 9) == 9 && ioctl(9, I2C_SLAVE, 0x30) == 0);
  FAILS(write(9, "x", 1), EPERM);
  FAILS(write(copy, "x", 1), ENXIO);
  FAILS(read(copy, &other, 1), ENXIO);
  FAILS(write(open("/dev/i2c-1", O_RDONLY), "x", 1), EBADF);
  FAILS(read(open("/dev/i2c-1", O_WRONLY), &other, 1), EBADF);
}

static struct flock whole = {.l_type = F_WRLCK};

static void meets_the_parents_lock(void) {
  FAILS(fcntl(open_display(), F_SETLK, &whole), EAGAIN);
}

static void gets_the_lock(void) { CHECK(fcntl(open_display(), F_SETLKW, &whole) == 0); }

/* As flock(2) and fcntl(2) have it. */
static void locks_hold_between_opens(void) {
  int first = open_display(), second = open_display(), copy = dup(first);
  CHECK(flock(first, LOCK_EX) == 0 && flock(copy, LOCK_EX | LOCK_NB) == 0);
  close(first);
  FAILS(flock(second, LOCK_SH | LOCK_NB), EWOULDBLOCK);
  close(copy);
  CHECK(flock(second, LOCK_EX | LOCK_NB) == 0);

  CHECK(fcntl(second, F_SETLK, &whole) == 0 && write(second, "", 0) == 0);
  apart(meets_the_parents_lock);
  close(second);
  apart(gets_the_lock);
  FAILS(fcntl(open("/dev/i2c-1", O_RDONLY), F_SETLK, &whole), EBADF);
  FAILS(lseek(fd, 0, SEEK_SET), ESPIPE);
}

static void refuses_bad_arguments(void) {
  static unsigned char bytes[8193];
  struct i2c_msg messages[43] = {{DISPLAY, 0, 1, (unsigned char *)"x"}};
  union i2c_smbus_data data = {.block = {33}};
  FAILS(ioctl(fd, I2C_SLAVE, 0x80), EINVAL);
  FAILS(ioctl(fd, I2C_SLAVE, -1L), EINVAL);
  FAILS(ioctl(fd, I2C_TIMEOUT, 1L << 31), EINVAL);
  FAILS(ioctl(fd, 0x799, 0), ENOTTY);
  FAILS(ioctl(open("/dev/null", O_RDWR), I2C_SLAVE, DISPLAY), ENOTTY);
  FAILS(combined(messages, 0), EINVAL);
  FAILS(combined(messages, 43), EINVAL);
  FAILS(combined(NULL, 1), EINVAL);
  messages[1] = (struct i2c_msg){DISPLAY, 0, sizeof bytes, bytes};
  FAILS(combined(messages, 2), EINVAL);
  messages[1] = (struct i2c_msg){DISPLAY, I2C_M_RD | I2C_M_RECV_LEN, 34, bytes};
  FAILS(combined(messages, 2), EINVAL);
  messages[1] = (struct i2c_msg){DISPLAY, I2C_M_TEN, 1, bytes};
  FAILS(combined(messages, 2), EAFNOSUPPORT);
  FAILS(smbus(I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, NULL), EINVAL);
  FAILS(smbus(I2C_SMBUS_WRITE, 0, I2C_SMBUS_I2C_BLOCK_DATA, &data), EINVAL);
  FAILS(syscall(SYS_writev, fd, bytes, 1025), EINVAL);
  CHECK(read(fd, bytes, sizeof bytes) == 8192);
}

static void refuses_bad_pointers(void) {
  long page = sysconf(_SC_PAGESIZE);
  char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  char *edge = pages + page;
  memset(pages, 'x', page);
  mprotect(edge, page, PROT_NONE);
  FAILS(write(fd, edge - 2, 3), EFAULT);
  FAILS(syscall(SYS_write, fd, pages, -1L), EFAULT);
  FAILS(open(edge - 2, O_RDONLY), EFAULT);
  FAILS(open(pages, O_RDONLY), ENAMETOOLONG);
  CHECK(open(strcpy(edge - sizeof "/dev/i2c-1", "/dev/i2c-1"), O_RDWR) >= 0);
  FAILS(ioctl(fd, I2C_RDWR, edge), EFAULT);
  FAILS(ioctl(fd, I2C_SMBUS, NULL), EFAULT);
  FAILS(smbus(I2C_SMBUS_WRITE, 'x', I2C_SMBUS_BYTE_DATA, (void *)edge), EFAULT);
  struct i2c_msg messages[] = {{DISPLAY, 0, 1, (void *)pages}, {DISPLAY, 0, 1, (void *)edge}};
  FAILS(combined(messages, 2), EFAULT);
  mprotect(pages, page, PROT_READ);
  FAILS(ioctl(fd, I2C_FUNCS, pages), EFAULT);
  FAILS(read(fd, pages, 1), EFAULT);
  FAILS(stat("/dev/i2c-1", (void *)pages), EFAULT);
}

static void works_under_a_low_limit(void) {
  setrlimit(RLIMIT_NOFILE, &(struct rlimit){256, 256});
  CHECK(write(open_display(), "", 0) == 0);
  setrlimit(RLIMIT_NOFILE, &(struct rlimit){64, 64});
  FAILS(open("/dev/i2c-1", O_RDWR), EMFILE);
}

static void leaves_other_high_descriptors_alone(void) {
  int ends[2];
  char byte = 0;
  CHECK(pipe(ends) == 0 && dup2(ends[0], 500) == 500 && dup2(ends[1], 501) == 501);
  CHECK(write(501, "p", 1) == 1 && read(500, &byte, 1) == 1 && byte == 'p');
}

int main(void) {
  fd = open_display();
  is_a_character_device();
  is_listed_once();
  writes_and_reads();
  each_open_has_its_own_address();
  locks_hold_between_opens();
  refuses_bad_arguments();
  refuses_bad_pointers();
  apart(works_under_a_low_limit);
  leaves_other_high_descriptors_alone();
  return failures;
}
