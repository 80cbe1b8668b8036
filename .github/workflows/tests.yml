# Runs the README's test command on Windows, macOS and Linux.
#
# This workflow has not been run. Only its syntax has been checked, with actionlint.
# The tests have never been run on Windows itself or on macOS, so its first run may find faults there.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        # macos-latest has Apple silicon. EZStrobe does not install on an Intel Mac.
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - name: Keep the line endings of the repository
        run: git config --global core.autocrlf false

      - uses: actions/checkout@v5

      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"

      # start.py names these packages too, but it cannot ask for sudo where there is no terminal.
      - name: Install the system libraries that Qt needs
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb fonts-dejavu-core \
            libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon0 libxkbcommon-x11-0 \
            libx11-6 libx11-xcb1 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 \
            libxcb-render-util0 libxcb-randr0 libxcb-shape0 libxcb-sync1 libxcb-xfixes0

      # On all three systems, "python" is the one that setup-python has installed.
      - name: Set up, and run the tests
        run: python packaging/start.py --test
