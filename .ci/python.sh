#!/usr/bin/env bash
# Checks the Python package as a user gets it: from its source distribution, in an environment of its own.
set -euo pipefail
cd "$(dirname "$0")/.."
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")/python-package

python3 -m venv "$target/environment"
export PATH="$target/environment/bin:$PATH" PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
pip install --quiet --requirement .ci/python_tools.txt --requirement crates/otf-python/tests/requirements.txt
cd crates/otf-python

ruff check --quiet --no-cache .
ruff format --quiet --no-cache --check .
mypy --cache-dir "$target/mypy" python benchmark.py

rm -rf "$target/distribution"
maturin sdist --out "$target/distribution"
# The development profile builds in a third of the time, and has the assertions.
# A target folder that is kept would be stale unnoticed, since the files of a distribution all have one old date.
env -u CARGO_TARGET_DIR MATURIN_PEP517_ARGS="--profile dev" CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false \
    pip install --quiet --no-cache-dir --force-reinstall "$target"/distribution/*.tar.gz

package=$PWD
(cd "$target" && python -m mypy.stubtest otf_automata --mypy-config-file "$package/pyproject.toml")
pytest --quiet -p no:cacheprovider
python benchmark.py --quick >/dev/null
