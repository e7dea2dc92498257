# Builds the archives, and runs the tests and each system's archive on Linux, Windows and macOS.
# This workflow has not been run. What has been run is .ci/run, on Debian; docs/installing.md says what that covers.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  DOTNET_NOLOGO: 1
  DOTNET_CLI_TELEMETRY_OPTOUT: 1

jobs:
  archives:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet restore --locked-mode
      - run: dotnet format --verify-no-changes --no-restore
      - run: release/build
      - uses: actions/upload-artifact@v4
        with:
          name: archives
          path: artifacts/release
          if-no-files-found: error

  tests:
    needs: archives
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      STORMTAIL_TEST_ARCHIVES: ${{ github.workspace }}/artifacts/release
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v4
        with:
          name: archives
          path: artifacts/release
      - run: python -m pip install pandas xarray netCDF4
      - run: dotnet restore --locked-mode
      # Tests that need Slurm, LibreOffice, Octave or the real records are skipped here.
      - run: dotnet test --no-restore
