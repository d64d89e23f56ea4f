// Preloaded, it takes TCGETS2 and TCSETS2 away, as qemu-user 7.2 does.
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int descriptor, unsigned long request, void *argument) {
  if (request == TCGETS2 || request == TCSETS2) {
    errno = ENOSYS;
    return -1;
  }
  return syscall(SYS_ioctl, descriptor, request, argument);
}
