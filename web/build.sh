#!/usr/bin/env bash
# Builds target/fdes.html, installing the tools that are missing. docs/web.md has the options.
set -euo pipefail
web=$(dirname "$0")

if ! command -v npm >/dev/null; then
    echo "error: building the page needs Node.js 20 or later, with npm" >&2
    exit 2
fi
"$web/../bindings/wasm/build.sh"
if [[ ! $web/node_modules/.package-lock.json -nt $web/package-lock.json ]]; then
    npm ci --prefix "$web" --no-audit --no-fund
fi
node "$web/build/page.js" "$@"
