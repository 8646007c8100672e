"""A picture as plain data, which the pyvis page, SVG and TikZ all draw."""

from dataclasses import dataclass
from enum import StrEnum

Point = tuple[float, float]  # each coordinate runs from -1 to 1, with y pointing down


class Look(StrEnum):
    """How a vertex or an edge is drawn. A look has a shape or a dash of its own besides its color."""

    PLAIN = "plain"
    WINNER = "winner"
    DELETED = "deleted"  # about to go
    GHOST = "ghost"  # gone
    PICKED = "picked"  # singled out: a step's subject, a feedback set, a plex
    KEY = "key"  # an edge that counts against the target
    # The parts of a hardness construction.
    SELECTOR = "selector"
    CHECKER = "checker"
    SCAFFOLD = "scaffold"
    PADDING = "padding"


@dataclass(frozen=True, kw_only=True)
class Vertex:
    name: str
    at: Point
    score: str = ""
    tooltip: str = ""
    look: Look = Look.PLAIN
    is_target: bool = False
    is_winner: bool = False


@dataclass(frozen=True)
class Edge:
    """`tail` and `head` are positions in the panel's vertices."""

    tail: int
    head: int
    look: Look = Look.PLAIN
    tooltip: str = ""


@dataclass(frozen=True, kw_only=True)
class Panel:
    title: str
    subtitle: str
    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]
    directed: bool
    on_ring: bool  # names then point outward


@dataclass(frozen=True)
class Key:
    """An entry of the legend. `symbol` is a look, target, arc or edge, or a pair like key-arc."""

    symbol: str
    text: str


@dataclass(frozen=True)
class Figure:
    panels: tuple[Panel, ...]
    legend: tuple[Key, ...]
    note: str = ""  # what is left out
