import json

import pytest
from click.testing import CliRunner

from electcontrol.cli import main
from electcontrol.cli.app import streamlit_flags
from electcontrol.samples import FOLDER

LUNCH, OFFICE = str(FOLDER / "lunch_cycle.txt"), str(FOLDER / "office_dominoes.csv")


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def record(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def test_solve_gives_the_result_and_the_winners():
    found = record("solve", LUNCH, "--target", "Tacos", "--all", "5")
    assert (found["status"], found["deleted"], found["lower_bound"]) == ("optimal", ["Sushi"], 1)
    assert (found["winners_before"], found["winners_after"]) == (["Pizza", "Sushi", "Tacos"], ["Tacos"])
    assert found["smallest_sets"] == {
        "sets": [["Sushi"]],
        "complete": True,
        "in_every": ["Sushi"],
        "in_every_proven": True,
    }
    assert record("solve", LUNCH, "--target", "Tacos", "--goal", "not-winner")["deleted"] == ["Pizza"]


def test_an_impossible_goal_is_still_an_answer():
    result = run("solve", LUNCH, "--target", "Tacos", "--protect", "Sushi")
    assert result.exit_code == 0 and result.stdout.startswith("It is impossible")
    assert record("solve", LUNCH, "--target", "Tacos", "--budget", "0")["deleted"] is None


def test_solve_writes_a_report(tmp_path):
    assert "Llull" in run("solve", LUNCH, "--target", "Tacos", "--html", str(tmp_path / "out.html")).stdout
    assert "makes Tacos the only winner" in (tmp_path / "out.html").read_text("utf-8")


def test_a_report_never_replaces_the_input(tmp_path):
    (poll := tmp_path / "poll.txt").write_text("1: A > B")
    assert run("solve", str(poll), "--target", "B", "--html", str(poll)).exit_code == 2
    assert poll.read_text() == "1: A > B"


def test_bound_and_plex():
    bounded = record("bound", OFFICE, "--max-degree", "2")
    assert (
        len(bounded["deleted"])
        == record("bound", OFFICE, "--max-degree", "2", "--method", "brute-force")["lower_bound"]
    )
    assert "leaves nobody with more than 2 conflicts" in run("bound", OFFICE, "--max-degree", "2").stdout
    assert sorted(record("plex", OFFICE, "-s", "1")["kept"]) == ["Design", "Research", "Security", "Training"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", LUNCH, "--target", "Taco"], "Did you mean 'Tacos'"),
        (["solve", LUNCH, "--target", "Tacos", "--alpha", "2"], "from 0 to 1"),
        (["solve", LUNCH, "--target", "Tacos", "--method", "search-tree"], "does not solve MID"),
        (["solve", LUNCH, "--target", "Tacos", "--html", str(FOLDER)], "Cannot write"),
        (["solve", "no-such-file.csv", "--target", "A"], "no-such-file.csv"),
        (["bound", LUNCH, "--max-degree", "1"], "not a network"),
        (["plex", OFFICE, "-s", "0"], "value of s"),
    ],
)
def test_bad_input_exits_with_2(arguments, message):
    result = run(*arguments)
    assert result.exit_code == 2 and message in result.stderr


def test_the_app_is_private_by_default():
    flags = streamlit_flags(host="127.0.0.1", port=None, headless=False)
    assert {"--server.address=127.0.0.1", "--browser.gatherUsageStats=false"} <= set(flags)
