#!/bin/sh
# Turns the packages that download.sh has fetched into a kernel and an initramfs, system.cpio.
set -eu

rm -rf root boot
for package in cache/archives/*.deb; do
  case ${package##*/} in
    linux-image-[0-9]*) dpkg-deb --fsys-tarfile "$package" | tar -x ./boot ;;
    # Only the tools that edit LCDd's settings need Perl.
    linux-* | *perl*) ;;
    *) dpkg-deb -x "$package" root ;;
  esac
done
mv boot/vmlinuz-* kernel

cd root
rm -rf usr/share/doc usr/share/locale usr/share/man
mkdir -p dev proc sys tmp
ln -sf busybox bin/sh
printf 'root:x:0:0::/:/bin/sh\nnobody:x:65534:65534::/tmp:/bin/sh\n' >etc/passwd
echo '127.0.0.1 localhost' >etc/hosts
chmod -R a+rX .
find . | cpio --quiet -o -H newc -R 0:0 >../system.cpio.partial
mv ../system.cpio.partial ../system.cpio
