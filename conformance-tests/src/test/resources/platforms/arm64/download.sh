#!/bin/sh
# Fetches Debian's arm64 packages into the current folder, from this machine's apt sources. The apt
# state is a private one, so it needs no root and installs nothing.
set -eu

apt_get() {
  apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Acquire::Languages=none \
    -o Dir::State="$PWD/state" -o Dir::State::status="$PWD/state/status" \
    -o Dir::Cache="$PWD/cache" -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true "$@"
}

mkdir -p state/lists/partial cache/archives/partial
: >state/status
apt_get update
apt_get install --download-only --no-install-recommends --yes \
  openjdk-17-jre-headless busybox-static linux-image-arm64 python3-serial i2c-tools lcdproc
