# Sourced by the scripts that build for other platforms on Debian. It needs: rustc-web cargo-web rust-web-src
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# rustup may have no standard library for the target, so Debian's Rust builds one from source.
use_debians_rust() {
  RUSTC=$(dpkg -L rustc-web | grep 'bin/rustc$' | sed -n 1p)
  export RUSTC RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$PWD/target/cross PATH="$(dirname "$RUSTC"):$PATH"
}

# Prints what a function of project.mjs gives for these arguments.
call() {
  node -e "import('./scripts/project.mjs').then((it) => console.log(it.$1(...process.argv.slice(2))))" "$@"
}

use_zig() {
  local tools
  tools=$(call installZig)
  export PATH="$tools:$PATH" CARGO_ZIGBUILD_PYTHON_PATH=$tools/python
}

# Takes the platform, the compiler, and its flags.
build_stand_in() {
  node --input-type=module - "$@" <<'JS'
import { compileLibrary, standInFor, standInSources } from './scripts/harness/stand-in.mjs'
const [target, compiler, ...flags] = process.argv.slice(2)
compileLibrary(standInFor(target), { sources: standInSources, compiler, flags })
JS
}

# With COMPILE_ONLY set, a script only fills Cargo's cache. It can then run beside other tests.
is_compile_only() { [ -n "${COMPILE_ONLY:-}" ]; }

# Takes the platform and Cargo's arguments.
build_binaries() {
  if is_compile_only; then
    cargo "${@:2}" -Zbuild-std=std,panic_unwind
    return
  fi
  node --input-type=module - "$@" <<'JS'
import { buildNative } from './scripts/native.mjs'
const [target, ...args] = process.argv.slice(2)
const [platform, arch] = target.split('-')
buildNative(`binaries/${target}`, [...args, '-Zbuild-std=std,panic_unwind'], { platform, arch })
JS
}

core_tests=(__test__/abi/stand-in*.test.mjs __test__/api/{achievements,app-tickets,stats,leaderboards,cloud,client,sockets}.test.mjs)
