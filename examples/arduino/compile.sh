#!/bin/sh
# Compiles a sketch for the Uno with Debian's arduino-builder and arduino-core-avr.
#   compile.sh SKETCH.ino FOLDER [-L LIBRARIES]... [-DNAME[=VALUE]]...
# It makes FOLDER/SKETCH.ino.hex, .elf and .eep.
set -eu

refuse() {
  printf '%s\n' "$1" >&2
  exit 2
}

# Where arduino-cli, version 2 of the IDE or version 1 has been told that it is, else their default.
sketchbook() {
  {
    printf '%s\n' "${ARDUINO_DIRECTORIES_USER-}"
    for settings in ~/.arduinoIDE/arduino-cli.yaml ~/.arduino15/arduino-cli.yaml ~/.arduino15/preferences.txt; do
      [ ! -r "$settings" ] || sed -nE "s/^( +user: *|sketchbook\.path=)[\"']?(.*[^\"'])[\"']?\$/\2/p" "$settings"
    done
    printf '%s\n' ~/Arduino
  } | sed -n '/./{p;q;}'
}

usage="usage: $0 SKETCH.ino FOLDER [-L LIBRARIES]... [-DNAME[=VALUE]]..."
[ $# -ge 2 ] || refuse "$usage"
sketch=$1
folder=$2
shift 2
[ "$sketch" != -L ] && [ "$folder" != -L ] || refuse "$usage"
mkdir -p -- "$folder"
# After a failure, a test must not find the old program.
rm -f -- "$folder/${sketch##*/}.hex"

# This turns the arguments into the builder's own for libraries.
flags=
previous=
for word do
  shift
  case $previous$word in
    -L) previous=-L ;;
    -L*)
      [ -n "$previous" ] || word=${word#-L}
      previous=
      [ -d "$word" ] || refuse "compile.sh: -L takes a folder of libraries, and '$word' is no folder"
      set -- "$@" -libraries "$word"
      ;;
    *) flags="$flags $word" ;;
  esac
done
[ -z "$previous" ] || refuse "compile.sh: -L takes a folder of libraries"
installed=$(sketchbook)/libraries
[ ! -d "$installed" ] || set -- -libraries "$installed" "$@"

# The builder empties the folder that it works in, so it never gets the user's.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
mkdir "$work/build"

# Debian's core does not compile without DECIMAL_DIG.
status=0
arduino-builder -compile -quiet -fqbn arduino:avr:uno -build-path "$work/build" \
  -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
  -tools /usr/share/arduino-builder "$@" \
  -prefs "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ $flags" "$sketch" 2>"$work/errors" || status=$?
cat "$work/errors" >&2
if grep -Eq '\.h(pp)?: No such file' "$work/errors"; then
  printf '%s\n' "compile.sh: if that header is a library's, put the library's folder in $installed," \
    "or add -L and the folder that holds the library's folder." >&2
  for given do
    for header in "$given"/*.h "$given"/*.hpp "$given/library.properties"; do
      [ -f "$header" ] || continue
      printf '%s\n' "compile.sh: '$given' is a library's own folder: give -L the folder that holds it." >&2
      break
    done
  done
fi
[ "$status" -eq 0 ] || exit "$status"
for program in "$work/build"/*.elf; do
  cp -- "$program" "${program%.elf}.hex" "${program%.elf}.eep" "$folder"
done
