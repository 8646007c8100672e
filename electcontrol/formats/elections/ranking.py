"""One ranking in one piece of text: `A > B = C`."""

import re
from collections.abc import Iterable

from electcontrol.formats.cells import BadCell
from electcontrol.formats.elections.draft import Draft
from electcontrol.formats.names import shown

TAG = re.compile(r"</?[a-zA-Z][^<>]{0,200}(?<! )>")

_AWKWARD = re.compile(r'["<≻]| ->')
_NAME_AND_SIGN = re.compile(
    rf'\s*(?:"((?:[^"]|"")*+)"\s*(?=[>≻=]|$)|((?:{TAG.pattern}|(?! ->)[^>≻=])*+))( ->|[>≻=]|$)'
)


def add_ranking(draft: Draft, count: int, text: str, separator: str = ">") -> None:
    """Add a ballot whose ranks are parted by the separator."""
    number = draft.roster.__getitem__
    if separator == ">" and _AWKWARD.search(text):
        groups: Iterable[list[str]] = _awkward_groups(text)
    elif "=" in text and separator != ";":
        groups = (rank.split("=") for rank in text.split(separator))
    else:
        draft.add(count, list(map(number, text.split(separator))))
        return
    who, ranks = [], []
    for rank, names in enumerate(groups):
        if len(names) > 1 and not all(map(str.strip, names)):
            raise BadCell(f"a name is missing beside = in {shown(text)}. Put a name that holds = in quotes.")
        who += map(number, names)
        ranks += [rank] * len(names)
    draft.add(count, who, ranks)


def _awkward_groups(text: str) -> list[list[str]]:
    groups: list[list[str]] = [[]]
    for found in _NAME_AND_SIGN.finditer(text):
        in_quotes, bare, sign = found.groups()
        if in_quotes is None and "<" in TAG.sub("", bare):
            raise BadCell(f"{shown(text)} holds <. Write the best first, as in A > B, or quote the name.")
        groups[-1].append(bare if in_quotes is None else in_quotes.replace('""', '"'))
        if not sign:
            break
        if sign != "=":
            groups.append([])
    return groups
