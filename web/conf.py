"""Sphinx's settings. `python -m web` lays out the sources and runs it."""

from pathlib import Path

project, author, copyright = "pcdfs", "the pcdfs authors", "the pcdfs authors, under Apache-2.0"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinxcontrib.katex"]
exclude_patterns = ["_static"]
default_role = "code"
highlight_language = "none"

nb_execution_mode = "off"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
myst_enable_extensions = ["attrs_block", "dollarmath", "html_image"]
myst_heading_anchors = 3
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_param = napoleon_use_rtype = False  # the types are phrases, not names to link

katex_prerender = True  # so that mathematics needs no JavaScript
katex_js_path = str(Path(__file__).parent / "node_modules" / "katex" / "dist" / "katex.min.js")
katex_css_path = "katex/katex.min.css"

html_theme = "sphinx_book_theme"
html_title = "pcdfs"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],
    "navigation_with_keys": False,
    "home_page_in_toc": True,
}
html_context = {"default_mode": "auto"}
html_copy_source = html_use_index = html_domain_indices = False
html_favicon = "static/icon.svg"
html_static_path = ["static", "../build/book/_static"]
html_css_files = ["pictures.css", "book.css"]
html_js_files = [("live/page.js", {"type": "module"})]
