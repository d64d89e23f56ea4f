#!/bin/sh
set -eu
here=$(dirname "$0")

exec "$here/../../lkemu" exec --strict --sensor ds18b20:28010203040506:21.5 \
  --script "$here/thermometer.scn" -- "${PYTHON:-python3}" "$here/thermometer.py" '{pty}'
