name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            app: linux-unpacked/aca-desk
            display: xvfb-run --auto-servernum --server-args="-screen 0 1600x1000x24"
          - os: windows-latest
            app: win-unpacked/ACA Desk.exe
          - os: macos-latest
            app: mac-arm64/ACA Desk.app/Contents/MacOS/ACA Desk
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - name: Download Electron
        run: node node_modules/electron/install.js
      - name: Let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm run installers
        env:
          # The signature is ad hoc, so a pull request has no certificate to misuse.
          CSC_FOR_PULL_REQUEST: true
      - name: Smoke test, from the source and as packaged
        run: ${{ matrix.display }} npm run test:desktop
        env:
          PACKAGED_APP: ${{ github.workspace }}/release/installers/${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: aca-desk-${{ runner.os }}
          path: release/installers/aca-desk-*
          if-no-files-found: error
