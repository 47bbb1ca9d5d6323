# shellcheck shell=bash
# For scripts to source, from the project's root.

# Puts a Rust that can compile for this target on the PATH: rustup's, or else conda-forge's.
use_target() {
    local target=$1 prefix="$PWD/target/tools/rust-$1"
    # A folder of its own, since the compiler may not be the usual one, and may run beside that.
    export CARGO_TARGET_DIR="$PWD/target/tools/build"
    if [[ -d $(rustc --print target-libdir --target "$target") ]] || rustup target add "$target"; then
        return
    fi
    if [[ ! -d $prefix/lib/rustlib/$target ]]; then
        micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge \
            rust=1.96 "rust-std-$target"
    fi
    export PATH="$prefix/bin:$PATH"
}
