# shellcheck shell=bash
# For scripts to source, from the project's root.

# Puts a Rust that can compile for this target on the PATH: rustup's, or else conda-forge's.
use_target() {
    local target=$1 prefix="$PWD/target/tools/rust-$1"
    if [[ -d $(rustc --print target-libdir --target "$target") ]] || rustup target add "$target"; then
        return
    fi
    if [[ ! -d $prefix/lib/rustlib/$target ]]; then
        micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge \
            rust=1.96 "rust-std-$target"
    fi
    # A folder of its own, because the compiler is not the usual one.
    export PATH="$prefix/bin:$PATH" CARGO_TARGET_DIR="$PWD/target/tools/build"
}
