"""Figures and tables on a page, and clicks on them."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from electcontrol.drawing.figure import Figure
from electcontrol.drawing.interactive import TEMPLATES, figure_data, viewer_page

WEB = Path(__file__).parent / "web"
OnClick = Callable[..., None]  # gets the name of a vertex or a row, or the two names of an edge or a cell

_FRAME = '<iframe sandbox="allow-scripts" title="Graph"></iframe>'
_FRAME_STYLE = "iframe { display: block; width: 100%; border: 0; background: var(--st-background-color); }"


@cache
def asset(path: Path) -> str:
    return path.read_text("utf-8")


def install_viewer() -> None:
    with st.container(key="viewer-library"):
        st.components.v2.component("viewer_library", js=asset(WEB / "library.js"))(data=viewer_page())


def show_figure(figure: Figure, key: str, *, height: int = 380, on_click: OnClick | None = None) -> None:
    mount = st.components.v2.component("figure", html=_FRAME, css=_FRAME_STYLE, js=asset(WEB / "figure.js"))
    data = figure_data(figure, height=height, clickable=on_click is not None)
    mount(key=key, data=data, on_clicked_change=_passing_names(key, on_click))


def show_table(html: str, key: str, *, on_click: OnClick | None = None) -> None:
    """`html` must come from `drawing.tables`, whose templates escape all text."""
    style, script = asset(TEMPLATES / "tables.css"), asset(WEB / "table.js")
    mount = st.components.v2.component("table", html='<div class="holder"></div>', css=style, js=script)
    mount(key=key, data=html, on_clicked_change=_passing_names(key, on_click))


def _passing_names(key: str, on_click: OnClick | None) -> Callable[[], None]:
    def clicked() -> None:
        if on_click and (names := st.session_state[key]["clicked"]):
            on_click(*names)

    return clicked
