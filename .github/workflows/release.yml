# On a tag such as v0.2.0, builds the page, the programs and the wheels, and drafts a release.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup update stable && rustup default stable
      - run: web/build.sh -o dist/fdes.html
      - name: Gather the licences of what the programs and wheels hold
        run: node web/build/licences.js fdes-python >LICENSES-THIRD-PARTY.txt
      - uses: actions/upload-artifact@v4
        with:
          name: dist-page
          path: dist
      - uses: actions/upload-artifact@v4
        with:
          name: licences
          path: LICENSES-THIRD-PARTY.txt

  native:
    needs: page
    strategy:
      fail-fast: false
      matrix:
        include:
          # The Linux programs are static, so that they run on any distribution.
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
      # A student's laptop may lack Visual C++'s runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v5
        with:
          name: licences
          path: bindings/python
      - run: rustup update stable && rustup default stable && rustup target add "$TARGET"
      - name: Build the program, try it, and pack it
        run: |
          cargo install --locked --path . --target "$TARGET" --root installed
          installed/bin/fdes examples/*.fdes >/dev/null
          mkdir dist "fdes-$TARGET"
          cp installed/bin/* LICENSE bindings/python/LICENSES-THIRD-PARTY.txt "fdes-$TARGET"
          format=gztar
          if [[ $RUNNER_OS == Windows ]]; then format=zip; fi
          python -c "import shutil; shutil.make_archive('dist/fdes-$TARGET', '$format', '.', 'fdes-$TARGET')"
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path bindings/python/Cargo.toml --out dist
          manylinux: auto
      - name: Try the wheel
        run: |
          python -m pip install --no-index --find-links dist --only-binary :all: fdes
          python -c "import fdes; assert fdes.Session().run_file('examples/treatment.fdes')"
          fdes grade examples/labs/01-languages/checks.fdes examples/labs/01-languages/solution.fdes
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.target }}
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: [page, native]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          pattern: dist-*
          merge-multiple: true
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
