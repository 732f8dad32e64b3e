title: Fishery Economics, Checked
author: ""
only_build_toc_files: true
exclude_patterns: [".*", benchmarks, dist, fishlib, tests, book/glue]
bibtex_bibfiles: [book/references.bib]

# The workflow supplies this URL and `baseurl`: see book/layout.md.
repository:
  url: ""
  branch: main

html:
  baseurl: ""
  favicon: book/static/icon.svg
  extra_footer: MIT licence. Every verdict is computed when the book is built.

# book/glue runs the notebooks, because Jupyter Book's cache does not notice a change to fishlib.
execute:
  execute_notebooks: "off"
  stderr_output: warn

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

latex:
  use_jupyterbook_latex: false

sphinx:
  recursive_update: true
  local_extensions:
    book.glue.extension: .
  config:
    # Jupyter Book's own list adds scripts that this book does not use, one with a console error.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_book_theme
      - sphinx_comments  # Unused, but Jupyter Book always passes its setting.
      - sphinx_copybutton
      - sphinx_design
      - sphinx_external_toc
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - sphinxcontrib.bibtex
      - book.glue.extension
    project: Fishery Economics, Checked
    language: en
    numfig: false  # Nothing is numbered this way, and to look would load every page in each build.
    # The extension replaces the text of each .py file with its executed notebook.
    nb_custom_formats:
      .py: [nbformat.reads, {as_version: 4}]
    nb_render_markdown_format: myst
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    myst_heading_anchors: 3
    myst_dmath_double_inline: true
    html_math_renderer: mathml
    myst_update_mathjax: false
    templates_path: [book/theme]
    html_static_path: [book/static, fishlib/display/static, fishlib/audit/_report/static, fishlib/display/outputs.css]
    html_css_files: [outputs.css, book.css, mathml.css, maths.css, findings.css, errata.css, answers.css, print.css]
    html_js_files: [[book.js, {defer: defer}], [history.js, {defer: defer}], [print.js, {defer: defer}]]
    html_copy_source: false
    html_use_index: false
    html_domain_indices: false
    # Sphinx fetches its summaries, which a page opened from file:// may not do. See search.js.
    html_show_search_summary: false
    html_context: {default_mode: auto}
    html_theme_options:
      navbar_persistent: []
      article_header_end: [reading-buttons.html, article-header-buttons.html]
      use_download_button: false
      use_fullscreen_button: false
      footer_content_items: [extra-footer.html]
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
    copybutton_exclude: .linenos, .gp, .go
    copybutton_selector: "div:not(.output) > div.highlight pre"
    default_role: py:obj
    add_module_names: false
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_attr_annotations: false
    napoleon_use_param: false  # Names that share a description stay together.
    napoleon_custom_sections: [[Attributes, params_style]]
