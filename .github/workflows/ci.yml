name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # The tests name Debian's packages. They also leave orphans, which an init must reap.
      image: debian:12
      options: --init --cap-add SYS_PTRACE
    env:
      DEBIAN_FRONTEND: noninteractive
    steps:
      - name: Install Git, Java and Maven
        run: |
          apt-get update -qq
          apt-get install -y -qq git default-jdk-headless maven
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: .ci/run
      - name: Run on emulated arm64 and under Wine
        if: github.event_name == 'workflow_dispatch'
        run: |
          apt-get install -y -qq --no-install-recommends qemu-system-arm cpio wine wine64 gcc-mingw-w64-x86-64-win32
          mvn -B -ntp verify -Dquick -Parm64,wine
