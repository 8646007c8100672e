"""A graph to play on: click a vertex to delete or restore it, with undo and reset."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import streamlit as st

from electcontrol.analysis.standings import Model, Standings, names_in
from electcontrol.drawing.pictures import as_it_stands
from electcontrol.drawing.stage import Stage
from electcontrol.errors import InputError
from electcontrol.ui.components import show_figure
from electcontrol.ui.pickers import pick_names
from electcontrol.ui.text import say
from electcontrol.ui.workspace import remembered

MOST_UNDONE = 50


class Position(NamedTuple):
    model: Model
    deleted: frozenset[str] = frozenset()


@dataclass
class Board:
    start: Model
    target: str
    earlier: list[Position] = field(default_factory=list)
    objection: str = ""

    def __post_init__(self) -> None:
        self.position = Position(self.start)

    def standings(self, alpha: Fraction = Fraction(1)) -> Standings:
        return Standings.of(*self.position, alpha)

    def move_to(self, position: Position) -> None:
        if position != self.position:
            self.earlier = [*self.earlier[1 - MOST_UNDONE :], self.position]
            self.position = position

    def delete_exactly(self, names: Iterable[str]) -> None:
        chosen = frozenset(names).intersection(names_in(self.position.model))
        if self.target in chosen - self.position.deleted:
            self.objection = f"{self.target} is the target, and stays in the race."
        self.move_to(Position(self.position.model, chosen - {self.target}))

    def toggle(self, name: str) -> None:
        self.delete_exactly(self.position.deleted ^ {name})

    def edit(self, change: Callable[..., Model], *names: str) -> None:
        try:
            model = change(self.position.model, *names)
        except InputError as error:
            self.objection = str(error)
        else:
            self.move_to(Position(model, self.position.deleted.intersection(names_in(model))))

    def undo(self) -> None:
        if self.earlier:
            self.position = self.earlier.pop()

    def reset(self) -> None:
        self.move_to(Position(self.start))


def board_for(model: Model, target: str) -> Board:
    """The visitor's board, whose moves outlast a change of target but not a change of data."""
    board = remembered("play", lambda: Board(model, target))
    if board.start is not model:
        board = st.session_state["play"] = Board(model, target)
    if board.target != target:
        board.target = target
        usable = (each for each in (*board.earlier, board.position) if target in names_in(each.model))
        *board.earlier, board.position = [
            Position(model),
            *(Position(each.model, each.deleted - {target}) for each in usable),
        ]
    return board


def show_board(
    board: Board,
    *,
    alpha: Fraction = Fraction(1),
    height: int = 430,
    on_edge: Callable[[str, str], None] | None = None,
) -> Stage:
    def clicked(*names: str) -> None:
        if len(names) == 1:
            board.toggle(*names)
        elif on_edge:
            on_edge(*names)

    stage = _stage(board, alpha)
    figure = as_it_stands(stage, board.standings(alpha), target=board.target)
    show_figure(figure, "board", height=height, on_click=clicked)
    return stage


def show_controls(board: Board) -> None:
    """The same moves for the keyboard."""
    model, deleted = board.position
    names = [name for name in names_in(model) if name != board.target]
    chosen = [name for name in names if name in deleted]
    pick_names("Deleted", names, chosen, "deleted", on_change=board.delete_exactly)
    with st.container(horizontal=True):
        st.button("Undo", icon=":material/undo:", on_click=board.undo, disabled=not board.earlier)
        untouched = board.position == Position(board.start)
        st.button("Reset", icon=":material/restart_alt:", on_click=board.reset, disabled=untouched)
    if board.objection:
        say(board.objection, "warning")
        board.objection = ""


def _stage(board: Board, alpha: Fraction) -> Stage:
    """Vertices stay where they started, so that only what a move changes is seen to change."""
    model, ranking = board.position.model, list(Standings.of(board.start, alpha=alpha).scores)
    if names_in(model) == names_in(board.start):
        return Stage.around(board.start, [board.target], ranking[:8], order=ranking).recast(model)
    newcomers = sorted(set(names_in(model)).difference(ranking))
    return Stage.around(model, [board.target], newcomers, list(Standings.of(model).scores)[:8])
