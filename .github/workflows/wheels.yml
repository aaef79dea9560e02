# Builds the Python package, tries each wheel on its own system, and keeps them as artifacts. It publishes nothing.
name: Wheels

on:
  workflow_dispatch:
  push:
    tags: ["v*"]
  pull_request:
    paths: [crates/otf-python/**, crates/otf-host/**, .github/workflows/wheels.yml]

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      # The crates' licenses are links.
      - run: git config --global core.symlinks true
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --manifest-path crates/otf-python/Cargo.toml --out dist
          manylinux: "2_28"
          rust-toolchain: 1.95.0
      - run: |
          python -m pip install dist/*.whl
          python -m doctest docs/python.md
          otf prove -e 'An Em m>n'
        env:
          PYTHONUTF8: "1"
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: dist

  source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --manifest-path crates/otf-python/Cargo.toml --out dist
          rust-toolchain: 1.95.0
      - uses: actions/upload-artifact@v4
        with:
          name: source
          path: dist
