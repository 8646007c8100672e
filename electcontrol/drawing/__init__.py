"""Graphs and answers as pictures: pyvis pages, SVG, TikZ and the report."""
