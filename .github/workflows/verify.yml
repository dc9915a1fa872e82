# This workflow has never run; only actionlint has checked it.
name: verify

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2022, macos-14]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install the system packages
        if: runner.os == 'Linux'
        run: .ci/packages fakeroot binutils
      - name: Run the checks and tests
        # A runner has no real records. Their tests would fail under CI=true, and skip without it.
        run: CI=false mvn -B verify
      - name: Make the packages
        if: ${{ !cancelled() }}
        run: mvn -B -Dinstaller package
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: beatbench-${{ matrix.os }}
          path: |
            installer/target/*.deb
            installer/target/*.tar.gz
            installer/target/*.msi
            installer/target/*.dmg
