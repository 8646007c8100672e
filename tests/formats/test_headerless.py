import pytest

from electcontrol.formats import read


@pytest.mark.parametrize(
    "text",
    [
        "U2,Abba,Queen,Muse\nU2,Muse,Abba,Queen",
        "Dune,1984,Emma\nDune,1984,Emma",
        "Oak,Elm,Ash\nElm,Oak,Fir\nOak,Elm,Yew",
    ],
)
def test_a_column_that_may_be_a_rank_is_never_dropped_in_silence(text):
    assert "were not taken for candidates" in " ".join(read(text.encode()).warnings)


def test_leading_ids_are_dropped_without_ado():
    reading = read(b"v1,Oak,Elm,Ash\nv2,Elm,Oak,Ash\nv3,Ash,Elm,Oak")
    assert (len(reading.model.candidates), reading.warnings) == (3, ())
