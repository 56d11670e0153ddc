#!/usr/bin/env bash
set -euo pipefail
install -m 755 /autograder/source/rightmost /usr/local/bin/rightmost
