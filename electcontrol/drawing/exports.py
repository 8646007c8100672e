"""Figures as SVG for slides and as TikZ for papers."""

from functools import cache

from jinja2 import Environment, FileSystemLoader

from electcontrol.drawing.figure import Figure
from electcontrol.drawing.interactive import TEMPLATES, templates
from electcontrol.drawing.palette import LIGHT
from electcontrol.drawing.print_layout import HEIGHT, WIDTH, plain, printed

_TEX_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # These would form ligatures, or be taken for an argument of the line break before them.
        '"': r"\texttt{\char34}",
        "`": r"\textasciigrave{}",
        "-": "-{}",
        "'": "'{}",
        "[": "{[}",
        "*": "{*}",
    }
)


def svg(figure: Figure) -> str:
    panels = [printed(panel) for panel in figure.panels]
    template = templates().get_template("figure.svg")
    return template.render(
        figure=figure, panels=panels, width=WIDTH, height=HEIGHT, colors=LIGHT, plain=plain
    )


def tikz(figure: Figure) -> str:
    """A tikzpicture that needs only \\usepackage{tikz}."""
    panels = [printed(panel) for panel in figure.panels]
    template = _tex_templates().get_template("figure.tex")
    return template.render(figure=figure, panels=panels, width=WIDTH, height=HEIGHT, colors=LIGHT)


@cache
def _tex_templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        variable_start_string="<<",
        variable_end_string=">>",
        block_start_string="<%",
        block_end_string="%>",
        comment_start_string="<#",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["tex"] = lambda text: plain(text).translate(_TEX_ESCAPES)
    return environment
