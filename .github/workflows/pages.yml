# Set Settings > Pages > Source to "GitHub Actions" once; each push to main then publishes the book.
name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write # For the branch of built notebooks.
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
      - id: pages
        uses: actions/configure-pages@v6
      - run: make pdf
        env:
          BOOK_SITE_URL: ${{ steps.pages.outputs.base_url }}
          BOOK_REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
      - id: deploy
        uses: actions/deploy-pages@v5
      # After the site, from which the notebooks install fishlib.
      - run: .venv/bin/python -m book.glue.publishing origin
