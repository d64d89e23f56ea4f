# Copy this to .github/workflows/ in your project, and lkemu's wheel to tools/.
# lkemu is in no registry, so pip gets it as a file. This workflow has been linted, but never run.
name: Display tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  pytest:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: '17'
      - uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - run: pip install pytest pyserial tools/lkemu-*.whl
      - run: python -m pytest
