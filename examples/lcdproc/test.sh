#!/bin/sh
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

drivers=$(dirname "$(dpkg -L lcdproc | grep '/MtxOrb\.so$')")
sed "s|@DRIVERS@|$drivers|" "$here/LCDd.conf" >LCDd.conf

# Not LCDd's usual port, in case a real one is running.
"$here/../../lkemu" exec --strict --pty lcd --script "$here/menu.scn" -- \
  /usr/sbin/LCDd -f -c LCDd.conf -u "$(id -un)" -p "${LCDD_PORT:-13667}"
