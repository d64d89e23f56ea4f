#!/bin/sh
# Compiles a sketch for the Uno with Debian's arduino-builder and arduino-core-avr.
#   compile.sh SKETCH.ino FOLDER [-DNAME[=VALUE]]...    makes FOLDER/SKETCH.ino.hex, .elf and .eep
set -eu
if [ $# -lt 2 ]; then
  echo "usage: $0 SKETCH.ino FOLDER [-DNAME[=VALUE]]..." >&2
  exit 2
fi
sketch=$1
folder=$2
shift 2
mkdir -p -- "$folder"
# After a failure, a test must not find the old program.
rm -f -- "$folder/${sketch##*/}.hex"

# The builder empties the folder that it works in, so it never gets the user's.
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
trap 'exit 1' HUP INT TERM

# Debian's core does not compile without DECIMAL_DIG.
arduino-builder -compile -quiet -fqbn arduino:avr:uno -build-path "$build" \
  -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
  -tools /usr/share/arduino-builder \
  -prefs "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ $*" "$sketch"
for program in "$build"/*.elf; do
  cp -- "$program" "${program%.elf}.hex" "${program%.elf}.eep" "$folder"
done
