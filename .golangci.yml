version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [bodyclose, errorlint, gocognit, misspell, nilerr, revive, rowserrcheck, unconvert, usestdlibvars]
  settings:
    gocognit:
      min-complexity: 30
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [dialog, dialogs]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: redefines-builtin-id
        - name: unused-parameter
        - name: var-naming
        - name: receiver-naming
        - name: context-as-argument
        - name: error-naming
  exclusions:
    presets: [std-error-handling]
    paths: [frontend/node_modules]
