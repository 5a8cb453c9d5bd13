#!/usr/bin/env bash
# Type-checks and lints for macOS on Debian, which lacks Apple's frameworks to link with. It needs: rust-web-clippy
source "$(dirname "$0")/cross.sh"
use_debians_rust
use_zig
check() { cargo-zigbuild clippy -Zbuild-std=std,panic_unwind --message-format short "$@" -- -D warnings; }
check --workspace --target aarch64-apple-darwin
# Only Objective-C's types differ between the two.
check -p native-overlay --target x86_64-apple-darwin
