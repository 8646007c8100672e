"""Links and files to take away."""

import json
import re
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode, urlsplit

import streamlit as st

from electcontrol import formats
from electcontrol.analysis.answer import Answer
from electcontrol.analysis.records import answer_record, answer_rows
from electcontrol.drawing.exports import svg, tikz
from electcontrol.drawing.figure import Figure
from electcontrol.drawing.pictures import before_and_after
from electcontrol.drawing.report import report
from electcontrol.errors import InputError
from electcontrol.model import Election, Network
from electcontrol.sharing import link
from electcontrol.sharing.session import write_session
from electcontrol.ui.text import say
from electcontrol.ui.workspace import Workspace

_MIME = {"csv": "text/csv", "html": "text/html", "json": "application/json", "svg": "image/svg+xml"}
_Writers = dict[str, tuple[Callable[[Any], str], str]]
_BALLOT_WRITERS: _Writers = {
    "Ballots as CSV": (formats.write_ballots_csv, "-ballots.csv"),
    "PrefLib": (formats.write_preflib, ""),  # its suffix is the data type that its first line names
}
_TABLE_WRITERS: _Writers = {"Head-to-head table": (formats.write_head_to_head_csv, "-head-to-head.csv")}
_NETWORK_WRITERS: _Writers = {
    "Edge list": (formats.write_edge_list, "-edges.csv"),
    "GraphML": (formats.write_graphml, ".graphml"),
}


def download(label: str, title: str, suffix: str, content: str | Callable[[], str]) -> None:
    """Content given as a function is made only when the button is pressed."""
    stem = re.sub(r"\W+", "-", re.sub(r"\.\w{2,7}$", "", title)).strip("-").lower()[:60] or "electcontrol"
    # Excel takes CSV without a byte order mark for the local code page.
    encoding = "utf-8-sig" if suffix.endswith("csv") else "utf-8"
    data = content.encode(encoding) if isinstance(content, str) else lambda: content().encode(encoding)
    mime = _MIME.get(suffix.rpartition(".")[2], "text/plain")
    st.download_button(label, data, f"{stem}{suffix}", mime, on_click="ignore", icon=":material/download:")


def download_json(label: str, title: str, suffix: str, record: Callable[[], object]) -> None:
    download(label, title, suffix, lambda: json.dumps(record(), indent=2, ensure_ascii=False))


def download_figure(title: str, figure: Callable[[], Figure]) -> None:
    download("SVG for slides", title, ".svg", lambda: svg(figure()))
    download("TikZ for papers", title, ".tex", lambda: tikz(figure()))


def download_data(workspace: Workspace) -> None:
    """Written before the button is shown, since a format may have to refuse the data and say why."""
    panel = st.expander("Download the loaded data", icon=":material/download:", key="save", on_change="rerun")
    if not panel.open:
        return
    model = workspace.model
    writers = _NETWORK_WRITERS if isinstance(model, Network) else _TABLE_WRITERS
    if isinstance(model, Election) and model.ballots is not None:
        writers = _BALLOT_WRITERS | writers
    with panel, st.container(horizontal=True, vertical_alignment="bottom"):
        write, suffix = writers[st.selectbox("Format", list(writers))]
        try:
            text = write(model)
        except InputError as error:
            say(str(error), "error")
        else:
            download("Download", workspace.title, suffix or f".{text.split()[3]}", text)


def show_address(**parameters: object) -> None:
    """This page's address with these parameters, to copy."""
    here = urlsplit(st.context.url or "")
    st.code(
        here._replace(path=here.path or "/", query=urlencode(parameters)).geturl(), language=None, width=440
    )
    if here.hostname in ("127.0.0.1", "localhost", "::1"):
        say("The address is this computer’s: others must run electcontrol too.", "aside")


def share(workspace: Workspace, answer: Answer | None) -> None:
    title, session = workspace.title, workspace.session
    token = None if workspace.outgrows_a_link else link.pack(session)
    workspace.outgrows_a_link |= token is None and not workspace.question.protected
    # Filled even while closed: a rerun on closing it would swallow the click that closed it.
    with st.popover("Share", icon=":material/share:", width="stretch"):
        if token:
            say("This link holds the data, the target and the options. The server stores nothing.", "aside")
            show_address(**{link.PARAMETER: token})
        else:
            say(
                "This data is too large for a link. Send the session file, which opens on the Data page.",
                "hint",
            )
        with st.container(horizontal=True, width=440):
            download("Session file", title, ".electcontrol.json", lambda: write_session(session))
            if answer:
                download("Offline report", title, ".html", lambda: report(answer, title))
                download_figure(title, lambda: before_and_after(answer))
                download("Result as CSV", title, "-result.csv", lambda: formats.csv_text(answer_rows(answer)))
                download_json("Result as JSON", title, "-result.json", lambda: answer_record(answer))
