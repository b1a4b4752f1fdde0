version: "2"

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - makezero
    - mirror
    - nolintlint
    - reassign
    - revive
    - thelper
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
    - depguard
    - forbidigo
  settings:
    depguard:
      rules:
        only-tui-draws:
          files: ["!**/tui/**", "!$test"]
          deny:
            - { pkg: github.com/charmbracelet/bubbletea, desc: only tui draws }
            - { pkg: github.com/charmbracelet/bubbles, desc: only tui draws }
            - { pkg: github.com/charmbracelet/lipgloss, desc: only tui draws }
        imports-run-one-way:
          files: ["**/engine/**"]
          deny:
            - { pkg: github.com/defensive-jvm/djvm/tui, desc: "imports run cmd, tui, engine, internal" }
        verifier-stands-alone:
          files: ["**/engine/internal/verify/**", "!$test"]
          deny:
            - { pkg: github.com/defensive-jvm/djvm/engine/internal/vm, desc: the verifier runs nothing }
    forbidigo:
      forbid:
        - pattern: ^(fmt\.Print(|f|ln)|print|println)$
          msg: write to the stream that the caller gave
    gocritic:
      disabled-checks: [ifElseChain]
    nolintlint:
      require-explanation: true
      require-specific: true
    thelper:
      test: { begin: false }
      benchmark: { begin: false }
      tb: { begin: false, name: false }
  exclusions:
    presets: [std-error-handling]
    rules:
      - { path: _test\.go, linters: [forbidigo, unparam] }
      # Inside internal packages a comment is written where it has something to say.
      - { path: (^|/)internal/, linters: [revive], text: "^exported:" }

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
