#!/usr/bin/env bash
# Runs the core tests under valgrind, which fails on a bad read, write or free. It needs `npm test` to have run.
set -euo pipefail
cd "$(dirname "$0")/.."
if [ $# -eq 0 ]; then set -- __test__/{abi/stand-in{,-networking,-server,-servers},api/{achievements,stats,leaderboards,cloud,servers,sockets}}.test.mjs; fi
for file in "$@"; do
  # V8 reads uninitialised stack on purpose, and Steam's structs carry uninitialised padding.
  valgrind --quiet --error-exitcode=9 --undef-value-errors=no --fair-sched=yes --suppressions=scripts/valgrind.supp \
    node --test-reporter=dot "$file"
done
