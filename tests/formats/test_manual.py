"""The examples in docs/formats.md are read as that page says."""

import re
from dataclasses import fields
from pathlib import Path

import pytest

from electcontrol.formats import SHAPES, ReadOptions
from tests.formats.helpers import reading, spelled

PAGE = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r"(?ms)^### [^\n]*`([\w-]+)`\n\n```\w+\n(.*?)^```", PAGE))


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_has_an_example_that_reads_as_described(shape):
    found = reading(EXAMPLES[shape])
    assert found.shape == shape
    if SHAPES[shape].kind == "network":
        assert spelled(found.model) == "1~2 | 2~3 | 4"
    elif found.model.ballots is None:
        assert set(found.model.majority_graph().edges) == {("Oak", "Elm"), ("Elm", "Ash")}
    else:
        assert spelled(found.model) == "2:Oak>Elm>Ash | 1:Elm"


def test_every_option_is_listed():
    assert {field.name for field in fields(ReadOptions) if f"| `{field.name}` |" not in PAGE} == {"kind"}
