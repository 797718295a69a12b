name: CI
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: | # the last is the default; .ci/board uses the first
            3.10
            3.11
      - run: bash .ci/run
        env:
          GOLAYPAIR_DATA: optional # the third-party tables and recording are not in the repository
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: results
          path: |
            build/junit.xml
            build/runs
