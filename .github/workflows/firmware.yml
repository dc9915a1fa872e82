# Builds the ESP32-S3 image in Espressif's container. This workflow has never run; only actionlint has checked it.
name: firmware

on:
  push:
    branches: [main]
    paths: [plugins/board/firmware/**, .github/workflows/firmware.yml]
  pull_request:
    paths: [plugins/board/firmware/**, .github/workflows/firmware.yml]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  esp32s3:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { memory: internal-ram, defaults: sdkconfig.defaults }
          - { memory: quad-ram, defaults: sdkconfig.defaults;sdkconfig.quad }
          - { memory: octal-ram, defaults: sdkconfig.defaults;sdkconfig.octal }
    runs-on: ubuntu-24.04
    container: espressif/idf:v5.4.2
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Build the image
        shell: bash
        working-directory: plugins/board/firmware/ports/esp32s3
        env:
          DEFAULTS: ${{ matrix.defaults }}
        # A job does not run the container's entry point, which would export the tools.
        run: |
          . "$IDF_PATH/export.sh"
          idf.py -DSDKCONFIG_DEFAULTS="$DEFAULTS" build
          idf.py merge-bin
      - uses: actions/upload-artifact@v4
        with:
          name: beatbench-esp32s3-${{ matrix.memory }}
          path: plugins/board/firmware/ports/esp32s3/build/merged-binary.bin
          if-no-files-found: error
