"""Printing to a terminal or a pipe."""

import json
import re

import click

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: object) -> str:
    r"""Text with its control characters spelled out, so that a name cannot steer the terminal.

    >>> print(printable("Oak\x1b[2J"))
    Oak\x1b[2J
    """
    return _CONTROL_CHARACTERS.sub(lambda found: f"\\x{ord(found[0]):02x}", str(text))


def say(text: object = "") -> None:
    click.echo(printable(text))


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=2))
