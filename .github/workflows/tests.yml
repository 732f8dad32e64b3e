name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: make ${{ matrix.target }}, Python ${{ matrix.python }}, ${{ matrix.system }}
    runs-on: ${{ matrix.system }}-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: ubuntu, python: "3.11", target: test}
          - {system: ubuntu, python: "3.15", target: test}
          - {system: ubuntu, python: "3.11", target: test-oldest}
          - {system: macos, python: "3.11", target: test}
          - {system: windows, python: "3.11", target: test}
    defaults:
      run:
        shell: bash
    env:
      FISHLIB_REQUIRE_BROWSER: "1"
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - if: matrix.system == 'windows'
        run: choco install make --no-progress
      - run: make ${{ matrix.target }}
