# Builds and tries both installers. A tag such as v0.1.0 also makes a draft release of them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    # The packages need the libraries of the system that builds them, or later ones, so this is the oldest at hand.
    runs-on: ubuntu-22.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: The tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(python -c 'import workbench; print(workbench.__version__)')"
      - run: bash .ci/run
      - run: python packaging/build.py linux
      - name: Try the packages in a minimal Debian
        run: |
          # Ubuntu's copy of Debian's keys is older than Debian 12.
          docker run --rm debian:12 cat /usr/share/keyrings/debian-archive-keyring.gpg > "$RUNNER_TEMP/debian.gpg"
          sudo apt-get install --yes debootstrap debian-archive-keyring
          sudo cp "$RUNNER_TEMP/debian.gpg" /usr/share/keyrings/debian-archive-keyring.gpg
          sudo env "LD_LIBRARY_PATH=$LD_LIBRARY_PATH" "$(command -v python)" packaging/check.py linux
      - uses: actions/upload-artifact@v7
        with:
          name: installer-linux
          path: dist/*
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: pictures-linux
          path: |
            build/linux/*.png
            build/linux/tour/

  windows:
    runs-on: windows-2022
    timeout-minutes: 90
    steps:
      - name: Keep the line endings of the source
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - run: python packaging/build.py windows
      - run: python packaging/check.py windows
      - uses: actions/upload-artifact@v7
        with:
          name: installer-windows
          path: dist/*-windows-x64-setup.exe
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: pictures-windows
          path: |
            build/windows/*.png
            build/windows/tour/

  draft:
    if: github.event_name == 'push'
    needs: [linux, windows]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: installer-*
          merge-multiple: true
      - run: sha256sum -- transmission-workbench* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes transmission-workbench* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
