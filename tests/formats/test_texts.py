"""Typed rankings, the Condorcet format, PrefLib, BLT and ABIF."""

import pytest

from electcontrol import InputError
from tests.formats.helpers import preferences, reading, spelled

PREFLIB = """# DATA TYPE: toi
# NUMBER ALTERNATIVES: 3
# NUMBER VOTERS: 6
# NUMBER UNIQUE ORDERS: 2
# ALTERNATIVE NAME 1: A
# ALTERNATIVE NAME 2: B
# ALTERNATIVE NAME 3: C
"""
BLT = "3 1\n4 1 2=3 0\n2 3 0\n0\n"
SAME = "4:A>B=C | 2:C"

READ = {
    "typed": [
        ("4: A > B = C\n2: C", SAME),
        ("# lunch\n4* A>B=C # most\n// the rest\n2 x C", SAME),
        ("A > B = C * 4\nC * 2", SAME),
        ("4 A > B = C\n2 C", SAME),
        ("A > B = C (4 voters)\nC (2 voters)", SAME),
        ("4 voters prefer A ≻ B ~ C\n2 voters: C", SAME),
        ("4: A → {B, C}\n2: C", SAME),
        ("4: A > B|C #mine\n2: C", SAME),
        ("A>B: 5\nB>A: 4", "5:A>B | 4:B>A"),
        ("3: A > B\n2 B > A\nA > B x4", "7:A>B | 2:B>A"),
        ("40%: A > B\n60%: B > A", "40:A>B | 60:B>A"),
        ("1,000: A > B\n2 000: B > A", "1000:A>B | 2000:B>A"),
        ("5: A, B\n4: B, A", "5:A>B | 4:B>A"),
        ("5: A B C\n4: B C A", "5:A>B>C | 4:B>C>A"),
        ("Lunch, in March\n3: A > B\n2: B > A", "3:A>B | 2:B>A"),
        ("10:30 > 11:00\n10:30 > 12:00", "1:10:30>11:00 | 1:10:30>12:00"),
        ("3: Mon 3/4 > Tue 3/5", "3:Mon 3/4>Tue 3/5"),
        ("4 x > y\n3 y > x", "4:x>y | 3:y>x"),
        ("5: ABC\n4: BCA", "5:A>B>C | 4:B>C>A"),
        ("5: Ann Lee\n4: Bob Lee", "5:Ann Lee | 4:Bob Lee"),
        ("Ann: A > B\nBob: B > A", "1:A>B | 1:B>A"),
        ("1. A > B\n2. B > A", "1:A>B | 1:B>A"),
        ("1 > 2 * 4\n2 * 5", "4:1>2 | 5:2"),
        ("2001: Odyssey > Up\nUp > 2001: Odyssey", "1:2001: Odyssey>Up | 1:Up>2001: Odyssey"),
        ("12 Monkeys > 28 Days\n28 Days > 12 Monkeys", "1:12 Monkeys>28 Days | 1:28 Days>12 Monkeys"),
        ("Rocky > Rocky 2\nUp > Rocky", "1:Rocky>Rocky 2 | 1:Up>Rocky"),
        ("Team 1 > Team 2\nTeam 1 > Team 3", "1:Team 1>Team 2 | 1:Team 1>Team 3"),
        ("C# > Team #1 > #MeToo", "1:C#>Team #1>#MeToo"),
        ('"a=b" > <b>c</b>', "1:a=b><b>c</b>"),
        ("Candidates: A, B, C\n4: A > B = C\n2: C", SAME),
        ("#/Candidates: A; B; C\ntag || A > B = C ^7 * 4\nC * 2\n/EMPTY_RANKING/", f"{SAME} | 1:"),
        ("#/Weight Allowed: true\nA > B = C ^2 * 2\nC ^2", SAME),
    ],
    "preflib": [
        (PREFLIB + "4: 1,{2,3}\n2: 3", SAME),
        (PREFLIB.replace("toi", "cat") + "4: 1,{2, 3}\n2: {},3", SAME),
        ("3\n1,A \n2,B \n3,C \n6,6,2\n4,1,{2,3}\n2,3", SAME),
    ],
    "blt": [
        (BLT + '"A"\n"B"\n"C"\n"Title"', SAME),
        (BLT + '"A" "B" "C" "Title"', SAME),
        (BLT + "A\nB\nC\nTitle", SAME),
        (BLT + "A B C Title", SAME),
        (BLT + "# ALTERNATIVE NAME 1: A\n# ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\nTitle", SAME),
        ('3 1\n-2\n4 2 1 3 0\n0\n"A"\n"B"\n"C"\n"Title"', "4:A>C"),
        ('3 1\n1 1 0 2 0\n1 2 0 0 0\n0\n"A"\n"B"\n"C"\n"Title"', "1:A>B | 1:B"),
        ('2,1,\n4,1,2,\n2,2,\n"Candidate 1","A","Red",\n"Candidate 2","B","Blue",\n"Ward",', "4:A>B | 2:B"),
    ],
    "abif": [
        ('{"title": "Lunch"}\n=a:[A]\n=b:[B]\n4:a>b=[C]\n2:[C] # few', SAME),
        ("4: B/2, A/5, C/2\n2: C/1", SAME),
        ('4: [A]/5 > "B"/2 = C/2\n2: C/1\n3:', f"{SAME} | 3:"),
    ],
}


@pytest.mark.parametrize(("shape", "text", "expected"), [(key, *case) for key in READ for case in READ[key]])
def test_each_format_is_told_by_its_content(shape, text, expected):
    found = reading(text)
    assert (found.shape, spelled(found.model)) == (shape, expected)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Lunch poll\nA > B\nB > A", "skipped as a title"),
        ("A > B\nsecond session\nB > A", "If it is a remark"),
        ("101, A > B\n102, B > A\n105, A > B", "If they are ids"),
        ("5 Guys > A\n5 Guys > B", "read as its count"),
        ("3: Lee, Ann\n2: Ray, Bob", "were read as ranks"),
        ("A > B, C\nB > A", "'B, C' counts as one candidate"),
        ("#/Candidates: A; B\nA > X > B", "Left out 'X'"),
        (PREFLIB + "4: 1\n9: 3,2", "declares 6 voters"),
    ],
)
def test_a_doubtful_text_comes_with_a_warning(text, warning):
    assert warning in "".join(reading(text).warnings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3: A > B\n-2: B > A", "Line 2: '-2' is not a count"),
        ("3: A > B\n2.5: B > A", "Line 2: the count 2.5 is a fraction"),
        ("A > B\nA < B", "Line 2: .* Write the best first"),
        ("A > B =", "a name is missing"),
        ("#/Implicit Ranking: maybe\nA > B", "true or false"),
        (PREFLIB + "4: 1,{2,3}", "cut short"),
        (PREFLIB + "4: 1,{2,3\n2: 3", "Line 8: the braces"),
        (PREFLIB + "4: 1,9\n2: 3", "Line 8: there is no candidate '9'"),
        (PREFLIB.replace("toi", "wmd") + "1,2,1.0", "holds no ballots"),
        (BLT + '"A"\n"B"', "cut short"),
        ("3 1\n4 1 2 0\n2 3 0", "cut short"),
        ('2 1\n4 1 5 0\n0\n"A"\n"B"\n"T"', "Line 2: there is no candidate '5'"),
        ("=a:[A]\n4:a>[B", "Line 2: .* cannot be read"),
    ],
)
def test_bad_texts_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        reading(text)


def test_declared_candidates_stay_and_the_file_may_ignore_the_unranked():
    text = "#/Candidates: A; B; C\n#/Implicit Ranking: false\nA > B"
    assert reading(text).model.candidates == ("A", "B", "C")
    assert preferences(reading(text).model) == {("A", "B"): 1}
    assert len(preferences(reading(text, unranked="last").model)) == 3


def test_ids_declared_apart_stay_apart():
    found = reading(BLT + '"Lee"\n"LEE"\n"Lee"\n"Title"')
    assert found.model.candidates == ("Lee", "LEE", "Lee (2)")
