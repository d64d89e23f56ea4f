#!/bin/sh
# Boots what unpack.sh has made, with the checkout's jar, scenarios and jobs, and no network.
# Usage: boot.sh CHECKOUT
set -eu
resources=$1/conformance-tests/src/test/resources

rm -rf jobs
mkdir -p jobs/work
cp "$resources/platforms/arm64/init" jobs
cp -R "$1/emulator-cli/target/lkemu.jar" "$1/examples/lcdproc" "$resources/scenarios" \
  "$resources"/platforms/arm64/*.py jobs/work
chmod -R a+rx jobs
# The kernel unpacks one archive after the other.
(cd jobs && cat ../system.cpio && find . | cpio --quiet -o -H newc -R 0:0) >initramfs

exec qemu-system-aarch64 -machine virt -cpu cortex-a72 -smp 2 -m 2G -nic none \
  -display none -monitor none -serial stdio -no-reboot \
  -kernel kernel -initrd initramfs -append 'console=ttyAMA0 quiet panic=-1'
