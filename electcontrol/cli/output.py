"""Printing to a terminal or a pipe."""

import json
import re
from collections.abc import Iterable, Sequence

import click

from electcontrol.words import MOST_LISTED

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: object) -> str:
    r"""Text with its control characters spelled out, so that a name cannot steer the terminal.

    >>> print(printable("Oak\x1b[2J"))
    Oak\x1b[2J
    """
    return _CONTROL_CHARACTERS.sub(lambda found: f"\\x{ord(found[0]):02x}", str(text))


def say(text: object = "") -> None:
    click.echo(printable(text))


def say_set(label: str, names: Sequence[str]) -> None:
    """Every name, when there are too many for a sentence to have named them all."""
    if len(names) > MOST_LISTED:
        say(f"{label}: {'; '.join(names)}\n")


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {printable(warning)}", err=True)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2))
