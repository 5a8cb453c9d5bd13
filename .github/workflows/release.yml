# Builds and tests every platform, and publishes a tag such as v1.2.3. It has been linted, but never run.
name: Release

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  everything:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          package-manager-cache: false
      - uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: win32-x64, runner: windows-2025 }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    env:
      TARGET: ${{ matrix.target }}
      RUSTUP_TOOLCHAIN: '1.95'
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: npm run pack
      - name: Run the core tests on the packed binaries
        run: |
          mkdir -p binaries
          cp -R "target/pack/$TARGET" binaries/
          node --test __test__/api/{achievements,stats,leaderboards,cloud,client,sockets}.test.mjs
      - name: Give Electron a desktop and its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb openbox picom x11-utils libgl1 libgl1-mesa-dri libgtk-3-0t64 libnss3 libasound2t64 libgbm1
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Play the example game in Electron
        run: |
          npx install-electron
          node --test __test__/electron/game.test.mjs
      - name: Install the tarballs and run the tour
        run: |
          mkdir "$RUNNER_TEMP/game"
          cp dist/*.tgz "$RUNNER_TEMP/game"
          cd "$RUNNER_TEMP/game"
          npm install --offline ./*.tgz
          npx --offline steamworks-napi demo
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: |
            dist/*.tgz
            dist/packages/*.tgz
          if-no-files-found: error

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [everything, build]
    runs-on: ubuntu-24.04
    environment: npm
    steps:
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false
      - uses: actions/download-artifact@v4
      - name: Publish each package after those that it asks for
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          version=${GITHUB_REF_NAME#v}
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          tag=$([[ $version == *-* ]] && echo next || echo latest)
          # A tag that is not the version in package.json names no tarball, and stops here.
          for target in */; do
            npm publish --tag "$tag" "./${target}steamworks-napi-${target%/}-$version.tgz"
          done
          npm publish --tag "$tag" "./linux-x64/steamworks-napi-$version.tgz"
          for tarball in ./linux-x64/packages/*.tgz; do
            npm publish --tag "$tag" "$tarball"
          done
