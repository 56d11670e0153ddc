//! The views of rightmost's workbench, as text, Markdown, LaTeX, CSV, JSON, graphs and HTML.
