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

if [[ ! -d $(rustc --print target-libdir --target $target) ]] && ! rustup target add $target; then
    if [[ ! -d $tools/rust/lib/rustlib/$target ]]; then
        micromamba create --yes --quiet --prefix "$tools/rust" --channel conda-forge \
            rust=1.96 rust-std-$target
    fi
    export PATH="$tools/rust/bin:$PATH"
fi

# A folder of its own, because the compiler may not be the usual one.
cargo build --release --locked --package fdes-wasm --target $target --target-dir "$tools/build"
"$tools/bin/wasm-bindgen" --target web --out-dir target/wasm --out-name fdes \
    "$tools/build/$target/release/fdes_wasm.wasm"
echo '{"type": "module"}' >target/wasm/package.json
