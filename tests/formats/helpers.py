"""Short ways to read a text and to spell out what came of it."""

import io

import openpyxl

from electcontrol.formats import ReadOptions, read


def reading(text, name="", **options):
    return read(text.encode() if isinstance(text, str) else text, name, ReadOptions(**options))


def spelled(model):
    """Ballots as "2:A>B=C", head-to-head counts as "A>B:2", and conflicts as "A~B", then the isolated."""
    if hasattr(model, "graph"):
        graph = model.graph
        edges = sorted("~".join(sorted(edge)) for edge in graph.edges)
        return " | ".join(edges + sorted(name for name in graph if not graph[name]))
    if model.ballots is None:
        return " | ".join(f"{a}>{b}:{count}" for (a, b), count in sorted(preferences(model).items()))
    return " | ".join(
        f"{ballot.count}:"
        + ">".join("=".join(sorted(tied)) for tied in ballot.ranks)
        + "".join(f"?{name}" for name in ballot.no_opinion)
        for ballot in model.ballots
    )


def preferences(election):
    names = election.candidates
    rows = zip(names, election.counts.tolist(), strict=True)
    return {(a, b): count for a, row in rows for b, count in zip(names, row, strict=True) if count}


def workbook(sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.active = len(sheets) - 1
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
