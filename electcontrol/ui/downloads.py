"""Links and files to take away. A file is made only when its button is pressed."""

import json
import re
from collections.abc import Callable
from urllib.parse import urljoin

import streamlit as st

from electcontrol.analysis.answer import Answer
from electcontrol.analysis.records import answer_record, answer_rows
from electcontrol.drawing.exports import svg, tikz
from electcontrol.drawing.figure import Figure
from electcontrol.drawing.pictures import before_and_after
from electcontrol.drawing.report import report
from electcontrol.formats import csv_text
from electcontrol.sharing import link
from electcontrol.sharing.session import write_session
from electcontrol.ui.text import say
from electcontrol.ui.workspace import Workspace

_MIME = {"csv": "text/csv", "html": "text/html", "json": "application/json", "svg": "image/svg+xml"}


def download(label: str, title: str, suffix: str, content: str | Callable[[], str]) -> None:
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


def address_of(path: str) -> str:
    return urljoin(st.context.url or "", path)


def share(workspace: Workspace, answer: Answer | None) -> None:
    panel = st.popover("Share", icon=":material/share:", width="stretch", key="share", on_change="rerun")
    if not panel.open:
        return
    title, session = workspace.title, workspace.session
    with panel:
        if token := link.pack(session):
            say("This link holds the data, the target and the options. The server stores nothing.", "aside")
            st.code(address_of(f"?{link.PARAMETER}={token}"), language=None, width=440)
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
                download("Result as CSV", title, "-result.csv", lambda: csv_text(answer_rows(answer)))
                download_json("Result as JSON", title, "-result.json", lambda: answer_record(answer))
