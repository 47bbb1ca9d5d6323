# shellcheck shell=bash
# For the steps to source: puts a Python with the peer tools and the linters first on the PATH.

venv="$PWD/target/python"
lists=(benches/requirements.txt .ci/requirements.txt tests/controllers/requirements.txt)
wanted=$(cat "${lists[@]}")
if [[ ! -x $venv/bin/python || $(cat "$venv/installed" 2>/dev/null) != "$wanted" ]]; then
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check "${lists[@]/#/--requirement=}"
    echo "$wanted" >"$venv/installed"
fi
export PATH="$venv/bin:$PATH"
