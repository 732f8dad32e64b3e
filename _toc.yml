format: jb-book
root: book/index
parts:
  - caption: Start here
    chapters:
      - file: notebooks/primer
      - file: book/findings
  - caption: The papers
    chapters:
      - file: notebooks/depensation
      - file: notebooks/von_bertalanffy
      - file: notebooks/harvest_strategies
      - file: notebooks/allee_market
  - caption: Beyond the papers
    chapters:
      - file: notebooks/growth_laws
      - file: notebooks/policy
      - file: notebooks/schedules
      - file: notebooks/market_regimes
      - file: notebooks/juveniles
      - file: notebooks/risk
      - file: notebooks/stock_assessment
  - caption: Errata
    chapters:
      - glob: book/errata/*  # The build writes one page for each paper above.
  - caption: Reference
    chapters:
      - file: book/method
      - file: book/teachers
      - file: book/glossary
      - file: book/reference
      - file: book/data-format
      - file: book/new-paper
      - file: notebooks/template
      - file: book/ledger-format
      - file: book/speed
      - file: book/layout
      - file: book/references
