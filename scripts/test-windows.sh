#!/usr/bin/env bash
# Builds for Windows on Debian, and runs tests with Windows Node under Wine. Structs pack differently there.
# It needs a normal build first, and: micromamba wine wine64 gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-posix
source "$(dirname "$0")/cross.sh"
work=$PWD/target/windows
target=x86_64-pc-windows-gnu
mkdir -p "$work"
trap 'rm -rf binaries/win32-x64' EXIT

(
  use_debians_rust
  export LIBNODE_PATH=$work CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUSTFLAGS="-L native=$work"
  if [ ! -f "$work/libnode.dll" ]; then
    for object in rsbegin rsend; do
      rustc --target $target --emit=obj -O -o "$work/$object.o" \
        "$(rustc --print sysroot)/lib/rustlib/src/rust/library/rtstartup/$object.rs"
    done
    # napi's build script wants this file, though nothing is imported from it.
    echo 'int unused;' | x86_64-w64-mingw32-gcc -shared -xc - -o "$work/libnode.dll"
  fi
  build_binaries win32-x64 build --target $target
)
if is_compile_only; then exit; fi
build_stand_in win32-x64 x86_64-w64-mingw32-g++-posix -static

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winedbg.exe=d'
if [ ! -f "$work/node.exe" ]; then
  wineboot -i
  wine winecfg -v win10
  # Wine 8 lacks this library, which Rust's standard library imports.
  x86_64-w64-mingw32-gcc -shared -xc - -ladvapi32 -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" <<'C'
char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
C
  # Node 24 crashes under Wine 8.
  cp "$(call installProgram nodejs 22.22.2 win-64)/node.exe" "$work"
fi

if [ $# -eq 0 ]; then set -- "${core_tests[@]}" __test__/electron/overlay-window/on-wine.mjs; fi
status=0
for file in "$@"; do
  if [[ $file == */on-wine.mjs ]]; then
    # It runs on this side, and starts Wine again on a display of its own.
    wineserver -w
    timeout 240 node --test-reporter=spec "$file" || status=1
    continue
  fi
  # Under Wine, Node can write to a file but not to a pipe.
  timeout 240 wine "$work/node.exe" --test-reporter=spec "$file" </dev/null >"$work/log" 2>&1 || status=1
  echo "Windows: $file"
  cat "$work/log"
done
exit $status
