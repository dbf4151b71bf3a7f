#!/usr/bin/env bash
# Runs every test: the Go packages, then the kernel through real Jupyter clients.
# The pinned clients go into .venv. Tests that need a missing system program say that they skipped.
#
#   LAMAN_TEST_STRICT=1   a skip is a failure
#   LAMAN_TEST_LONG=1     add the runs that take many minutes
set -euo pipefail
cd "$(dirname "$0")"

requirements=kernel/clienttest/requirements.txt
if ! cmp -s "$requirements" .venv/requirements.txt; then
	if ! python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
		echo "test.sh needs Python 3.11 or later with venv (on Debian: apt install python3-venv)." >&2
		echo "Without Python, 'go test ./...' runs the rest." >&2
		exit 2
	fi
	echo "Installing the pinned Jupyter clients into .venv"
	python3 -m venv --clear .venv
	.venv/bin/python -m pip install --quiet --disable-pip-version-check --requirement "$requirements"
	cp "$requirements" .venv/requirements.txt
fi

go build -o laman ./cmd/laman
export LAMAN_TEST_BINARY=$PWD/laman LAMAN_TEST_PYTHON=$PWD/.venv/bin/python

# A passing package prints nothing of its skips, so pick them out of the verbose output.
go test -v -timeout "${LAMAN_TEST_LONG:+1}20m" ./... 2>&1 | grep --line-buffered -vE '^ *(=== (RUN|PAUSE|CONT|NAME)|--- PASS|PASS$)'
"$LAMAN_TEST_PYTHON" -m pytest -q -rs kernel/clienttest
