title: Exact, at a price
author: The binomlib authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, ".*", "**/.*", "**.ipynb_checkpoints"]

execute:
  execute_notebooks: cache
  stderr_output: error
  timeout: 600

latex:
  use_jupyterbook_latex: false
  latex_engine: xelatex
  latex_documents:
    targetname: book.tex

sphinx:
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_proof
    - sphinx-mathjax-offline
  local_extensions:
    _ext: .
  config:
    language: en
    myst_heading_anchors: 3
    nb_execution_raise_on_error: true
    nb_kernel_rgx_aliases: {".*": python3}  # whatever kernel a chapter was saved under
    nb_render_markdown_format: myst
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    autodoc_typehints: none
    napoleon_use_param: false
    html_show_search_summary: false  # an excerpt would be raw TeX, and from disk it cannot be fetched
    html_context:
      default_mode: auto  # the theme logs an error without it
    html_theme_options:
      navbar_persistent: []  # otherwise the sidebar button is dead and search shows twice
    latex_domain_indices: false
    latex_toplevel_sectioning: chapter
    latex_elements:
      papersize: a4paper
      figure_align: H
      extraclassoptions: oneside
      preamble: \renewcommand{\sphinxstyleindexentry}[1]{#1}  # terms, and so not in typewriter type
      tableofcontents: |
        \renewcommand{\contentsname}{Contents}
        \setcounter{secnumdepth}{1}
        \sphinxtableofcontents
