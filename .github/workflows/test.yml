# Every check, the firmware under QEMU included. tests/run installs what it needs.
name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The check `released` compares with an earlier commit.
      # The compiler of the baseline in firmware-example, and the oldest that the project supports.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
      - run: rustup default 1.95.0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: tests/run
