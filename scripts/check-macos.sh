#!/usr/bin/env bash
# Type-checks and lints the overlay for both kinds of Mac, on Debian. It needs: rustc-web cargo-web rust-web-src rust-web-clippy
set -euo pipefail
cd "$(dirname "$0")/.."
RUSTC=$(dpkg -L rustc-web | grep 'bin/rustc$' | sed -n 1p)
PATH="$(dirname "$RUSTC"):$PATH"
export RUSTC RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$PWD/target/macos
"$(dirname "$RUSTC")/cargo-clippy" clippy -p native-overlay -Zbuild-std=std,panic_unwind --message-format short \
  --target aarch64-apple-darwin --target x86_64-apple-darwin -- -D warnings
