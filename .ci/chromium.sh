# shellcheck shell=bash
# For the steps to source: has CHROMIUM name the browser.

if [ -z "${CHROMIUM:-}" ] && ! command -v chromium >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium fonts-liberation
fi
export CHROMIUM="${CHROMIUM:-$(command -v chromium)}"
