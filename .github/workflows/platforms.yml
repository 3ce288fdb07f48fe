# Builds each addon on its own system, tests that very file there, and packs them into one tarball.
# This workflow has never been run. It only calls the scripts that CONTRIBUTING.md describes.
name: platforms

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  NO_COLOR: 1

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: win32-x64, runner: windows-2022 } # It comes with mingw-w64.
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - run: npm ci --ignore-scripts
      - run: npm run compile
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y musl && npm run check:symbols
      - run: npm run test:built
      - uses: actions/upload-artifact@v7
        with:
          name: addon-${{ matrix.target }}
          path: prebuilds/
          if-no-files-found: error

  # The Linux addons again, unchanged, on musl. The compiler is for the tests' own C programs.
  alpine:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: addon-${{ matrix.target }}
          path: prebuilds
      - run: >
          docker run --rm -e NO_COLOR -v "$PWD:/idmint" -w /idmint node:22-alpine sh -ec '
          apk add bash gcc musl-dev linux-headers;
          npm ci --ignore-scripts;
          npm run compile:js;
          npm run test:built'

  pack:
    needs: [build, alpine]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 22 }
      - uses: actions/download-artifact@v8
        with:
          pattern: addon-*
          merge-multiple: true
          path: prebuilds
      - run: npm ci --ignore-scripts
      - run: npm run pack:release
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: idmint-*.tgz
          if-no-files-found: error
