"""Widget callbacks that hold up when runs interrupt each other."""

from collections.abc import Callable
from typing import Any
from uuid import uuid4

import streamlit as st

from electcontrol.ui.workspace import remembered


def with_value(key: str, use: Callable[[Any], object]) -> Callable[[], None]:
    """Pass on a widget's value, unless a change of page has already dropped the widget."""

    def callback() -> None:
        try:
            value = st.session_state[key]
        except KeyError:
            return
        use(value)

    return callback


def following(name: str, value: object, on_change: Callable[[Any], None]) -> tuple[str, Callable[[], None]]:
    """A key and a callback for a widget whose choice, or set of choices, also changes by other means.

    It then becomes a new widget. Were its value set instead, the browser could still send the old one,
    which would pass for the visitor's choice.
    """
    shown = remembered(f"{name}-shown", lambda: [0, value])
    if shown[1] != value:
        shown[:] = [uuid4().hex, value]
    key = f"{name}-{shown[0]}"

    def changed(picked: object) -> None:
        new = set(picked) if isinstance(picked, list) else picked
        # After an interrupted run, Streamlit also reports widgets that nobody touched.
        if key == f"{name}-{shown[0]}" and new not in (None, shown[1]):
            shown[1] = new
            on_change(picked)

    return key, with_value(key, changed)
