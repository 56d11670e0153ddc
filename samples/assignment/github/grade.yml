# For .github/workflows/ in a student's repository, which has the tests that are not hidden and a build of rightmost.
name: grade
on: push
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: bin/rightmost grade tests tally.grammar --match tree --pass-mark 10
