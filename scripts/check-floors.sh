#!/usr/bin/env bash
# Run the library's tests, and one chapter, with the oldest versions that pyproject.toml allows.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python - > "$work/floors.txt" <<'PYTHON'
import tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
extras = project["optional-dependencies"]
for need in project["dependencies"] + extras["explore"] + extras["kernel"]:
    if ">=" in need:
        print(need.replace(">=", "=="))
PYTHON
python -m venv "$work/env"
"$work/env/bin/pip" install --quiet --only-binary :all: --requirement "$work/floors.txt" \
  hypothesis nbval pytest pytest-xdist xarray
export PATH="$work/env/bin:$PATH" PYTHONPATH="$PWD"
pytest --quiet -n auto --maxprocesses 4 tests/test_*.py tests/quiz/test_marking.py binomlib
pytest --quiet --nbval-lax chapters/06-sample-size.ipynb
