#!/usr/bin/env bash
# Builds the module and its JavaScript into target/wasm, installing the tools that are missing.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=wasm32-unknown-unknown
tools="$PWD/target/tools"

# The generator must be of just the version that the module is built with.
version=$(cargo pkgid wasm-bindgen | sed 's/.*@//')
if [[ $("$tools/bin/wasm-bindgen" --version 2>/dev/null) != "wasm-bindgen $version" ]]; then
    cargo install --quiet --debug --root "$tools" --bin wasm-bindgen "wasm-bindgen-cli@$version"
fi

source bindings/target.sh
use_target $target

# As much stack as the program has, and no word of the builder's home folder in the page.
flags=(-C "link-arg=-zstack-size=$((8 << 20))" --remap-path-prefix "$HOME=~")
# One unit to a crate keeps one copy of each generic function, which makes the page smaller.
flags+=(-C codegen-units=1)
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
export CARGO_ENCODED_RUSTFLAGS

# Optimised for speed, the page would be a fifth larger.
cargo build --release --locked --package fdes-wasm --target $target \
    --config 'profile.release.package.fdes.opt-level="s"'
"$tools/bin/wasm-bindgen" --target web --remove-name-section --omit-default-module-path \
    --out-dir target/wasm --out-name fdes \
    "$CARGO_TARGET_DIR/$target/release/fdes_wasm.wasm"
