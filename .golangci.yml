version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - intrange
    - nolintlint
    - predeclared
    - revive
    - rowserrcheck
    - sqlclosecheck
    - testifylint
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 40
    testifylint:
      disable: [require-error]
  exclusions:
    # Closing what was only read cannot lose anything.
    presets: [std-error-handling]
    rules:
      # A transaction closes the statements that were prepared in it.
      - {path: ^store/tx\.go$, linters: [sqlclosecheck], text: Stmt}
      # A move's Expected is its expected times, and not what a test expects.
      - {path: ^daemon/internal/ledger/.*_test\.go$, linters: [testifylint], text: expected-actual}
      # Every change has this method, whether or not it can be refused before the database is read.
      - {path: ^daemon/internal/changes/, linters: [unparam], text: '\)\.check - result 1'}

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]
