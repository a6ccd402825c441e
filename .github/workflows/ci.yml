# Untried: this workflow has never run on GitHub, and the tests have never run on macOS or in desktop VS Code.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # The public data sets are not in the repository, so their tests skip. See docs/data.md.
  SOFTASSIGN_DATA: none

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # The tests install Debian 12's packages.
      image: node:20-bookworm
      # Some tests wait for orphaned processes to vanish, which takes an init process.
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      SOFTASSIGN_EDITOR: desktop
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install nbformat
      - run: npm ci
      # VS Code's socket lies in the temporary folder, whose usual path on macOS is too long for a socket.
      - if: runner.os == 'macOS'
        run: echo "TMPDIR=/tmp" >> "$GITHUB_ENV"
      - name: Run the API suite in desktop VS Code
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx vitest run --config test/vscode/vitest.config.ts api.test
