name: CI
on: [push, pull_request]

jobs:
  test-and-package:
    # The copy of steamworks-napi in vendor/ has the binaries of this system.
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npm test
      - run: npm run package
      - run: npx steamworks-napi upload --dry-run
