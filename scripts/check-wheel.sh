#!/usr/bin/env bash
# Build the source distribution and, from it, the wheel. Then use the wheel in a new environment
# outside the checkout: first bare, and then with the extra that runs a chapter.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python -m build --outdir "$work/dist" "$root" > "$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
cd "$work"
wheel=$(echo dist/*.whl)
grep == "$root/requirements.txt" > pins.txt
python -m venv env
export PATH="$work/env/bin:$PATH"

pip install --quiet --constraint pins.txt "$wheel"
python - <<'PYTHON'
from importlib.metadata import distributions, version
from importlib.resources import files

import binomlib as bl

installed = {each.name for each in distributions()} - {"pip", "setuptools"}
assert installed == {"binomlib", "numpy", "scipy"}, installed
assert version("binomlib") == bl.__version__
assert (files(bl) / "py.typed").is_file()
assert (files("binomquiz") / "py.typed").is_file()
assert bl.sample_size(0.05, 0.05) == 329
PYTHON
python -m binomquiz --sheets 2 --seed wheel --out homework
test -s homework/sheets.html -a -s homework/key.html -a -s homework/moodle.txt

pip install --quiet --constraint pins.txt "${wheel}[chapters]"
mkdir alone
cp "$root/chapters/02-exact.ipynb" alone
jupyter execute alone/02-exact.ipynb
echo "The wheel works outside the checkout."
