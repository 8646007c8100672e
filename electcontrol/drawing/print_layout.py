"""A panel's geometry on paper, in points, shared by SVG and TikZ."""

import math
import re
import textwrap
from dataclasses import dataclass

from electcontrol.drawing.figure import Edge, Look, Panel, Point, Vertex

WIDTH, HEIGHT = 600, 440
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_EDGE_LAYERS = [Look.GHOST, Look.PLAIN, Look.DELETED, Look.KEY, Look.PICKED]


@dataclass(frozen=True)
class PrintedVertex:
    vertex: Vertex
    x: float
    y: float
    lines: list[str]  # the name
    side: tuple[int, int]  # a unit step toward the name


@dataclass(frozen=True)
class PrintedPanel:
    panel: Panel
    radius: float
    font_size: int
    vertices: list[PrintedVertex]
    segments: list[tuple[Look, Point, Point]]


def plain(text: str) -> str:
    """Neither XML nor TeX can hold control characters."""
    return _UNPRINTABLE.sub(" ", text)


def printed(panel: Panel) -> PrintedPanel:
    count = len(panel.vertices)
    radius = min(20.0, 270 / count) if panel.on_ring else max(5.0, min(18.0, 80 / math.sqrt(count)))
    font_size = 15 if count <= 8 else 12 if count <= 40 else 8
    reach_x = 150 if panel.on_ring else 250
    vertices = [
        PrintedVertex(
            vertex,
            round(WIDTH / 2 + vertex.at[0] * reach_x, 1),
            round(HEIGHT / 2 + 24 + vertex.at[1] * 150, 1),
            _name_lines(vertex, count, font_size),
            _side(vertex, panel.on_ring),
        )
        for vertex in panel.vertices
    ]
    edges = sorted(panel.edges, key=lambda edge: _EDGE_LAYERS.index(edge.look))
    return PrintedPanel(
        panel, radius, font_size, vertices, [_segment(edge, vertices, radius) for edge in edges]
    )


def _name_lines(vertex: Vertex, count: int, font_size: int) -> list[str]:
    if count > 80 and vertex.look == Look.PLAIN and not vertex.is_target:
        return []
    return textwrap.wrap(
        plain(vertex.name), width=220 // font_size, max_lines=3 if count <= 12 else 2, placeholder="…"
    )


def _side(vertex: Vertex, on_ring: bool) -> tuple[int, int]:
    x, y = vertex.at
    if not on_ring:
        return 0, 1
    return (0, -1 if y < 0 else 1) if abs(x) < 0.05 else (1 if x > 0 else -1, 0)


def _segment(edge: Edge, vertices: list[PrintedVertex], radius: float) -> tuple[Look, Point, Point]:
    tail, head = vertices[edge.tail], vertices[edge.head]
    length = math.hypot(head.x - tail.x, head.y - tail.y) or 1

    def rim(start: PrintedVertex, toward: PrintedVertex) -> Point:
        share = (radius + (6 if start.vertex.is_target else 1.5)) / length
        return round(start.x + (toward.x - start.x) * share, 1), round(
            start.y + (toward.y - start.y) * share, 1
        )

    return edge.look, rim(tail, head), rim(head, tail)
