# Checks every push. A tag such as v1.2.3 is also published, once every check has passed.
name: checks
on: [push, pull_request]
permissions:
  contents: read

jobs:
  debian:
    strategy:
      fail-fast: false
      matrix:
        job: [.ci/run, make sanitize, make check-packages, make check-cpus]
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # check-packages compiles programs against an earlier release.
      # The checkout belongs to another user, and a clone of it names the folder .git.
      - run: git config --global --add safe.directory "$PWD"
      - run: git config --global --add safe.directory "$PWD/.git"
      - run: ${{ matrix.job }}

  platforms:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make
      - uses: actions/checkout@v4
      - run: make check-platforms
      - run: scripts/pack-command build-musl/lcis lcis-linux-x86_64.tar.gz
      - run: scripts/pack-command build-windows/lcis.exe lcis-windows-x86_64.zip
      - uses: actions/upload-artifact@v4
        with:
          name: download-commands
          path: dist/*
          if-no-files-found: error

  page:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates git make python3 unzip xz-utils
      - uses: actions/checkout@v4
      - uses: mymindstorm/setup-emsdk@v14
        with:
          version: 4.0.9
      - run: make check-page
        env:
          HOME: /root # Firefox refuses to run as root in another user's home.
      - uses: actions/upload-artifact@v4
        with:
          name: download-page
          path: build/lcis.html
          if-no-files-found: error
      - run: mkdir site && cp build/lcis.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  publish-page:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: page
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: >-
          cmake -S . -B build -DLCIS_BUILD_TESTS=ON -DCMAKE_OSX_DEPLOYMENT_TARGET=13.3
          -DFETCHCONTENT_TRY_FIND_PACKAGE_MODE=NEVER
      - run: cmake --build build -j 3
      - run: ctest --test-dir build --output-on-failure
      - run: build/lcis -s '2 3 1' -s '2 1 3'
      - run: scripts/pack-command build/lcis "lcis-macos-$(uname -m).tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: download-macos
          path: dist/*
          if-no-files-found: error

  microsoft:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install . pytest
      - run: pytest -o pythonpath= tests/compatibility/test_released_package.py
      - run: cmake -S . -B build -DBUILD_SHARED_LIBS=ON -DLCIS_BUILD_TESTS=ON
      - run: cmake --build build --config Release
      - run: ctest --test-dir build -C Release --output-on-failure

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: pipx run cibuildwheel==4.4.0 --output-dir wheels
      - uses: actions/upload-artifact@v4
        with:
          name: python-${{ matrix.os }}
          path: wheels/*.whl
          if-no-files-found: error

  sdist:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: pipx run build --sdist
      - run: pipx run twine check --strict dist/*
      - name: Check that the tag names the version in CMakeLists.txt
        if: startsWith(github.ref, 'refs/tags/v')
        run: ls "dist/lcis-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: python-sdist
          path: dist/*
          if-no-files-found: error

  publish-python:
    if: github.event_name == 'push' && startsWith(github.ref, 'refs/tags/v')
    needs: [debian, platforms, page, macos, microsoft, wheels, sdist]
    runs-on: ubuntu-latest
    permissions:
      id-token: write # PyPI is told to trust this workflow, so no password is stored.
    environment: pypi
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: python-*
          merge-multiple: true
          path: dist
      - uses: pypa/gh-action-pypi-publish@release/v1

  publish-release:
    needs: publish-python
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: "{download,python}-*"
          merge-multiple: true
          path: dist
      - run: cd dist && sha256sum -- * >../SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
