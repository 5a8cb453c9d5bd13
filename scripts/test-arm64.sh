#!/usr/bin/env bash
# Builds for Linux arm64 on Debian, and runs tests under QEMU. A char has no sign there.
# It needs a normal build first, and: qemu-user mmdebstrap g++-aarch64-linux-gnu
source "$(dirname "$0")/cross.sh"
system=$PWD/target/arm64
trap 'rm -rf binaries/linux-arm64' EXIT

(use_debians_rust && use_zig && build_binaries linux-arm64 zigbuild --target aarch64-unknown-linux-gnu.2.28)
if is_compile_only; then exit; fi
build_stand_in linux-arm64 aarch64-linux-gnu-g++ -fPIC

if [ ! -L "$system/lib" ]; then
  rm -rf "$system"
  # Debian 13 is the first with Node 20.
  mmdebstrap --quiet --variant=extract --arch=arm64 --include=nodejs --skip=check/qemu trixie "$system"
  ln -s usr/lib "$system/lib"
fi

if [ $# -eq 0 ]; then set -- "${core_tests[@]}"; fi
# A thousand take minutes under emulation.
export RESTART_ROUNDS=100
status=0
for file in "$@"; do
  echo "Linux arm64: $file"
  timeout 300 qemu-aarch64 -L "$system" "$system/usr/bin/node" --test-reporter=spec "$file" || status=1
done
exit $status
