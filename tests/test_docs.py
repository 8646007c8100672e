import doctest
import re

import pytest

import electcontrol
from electcontrol import generators
from electcontrol.locations import APP_FOLDER

PAGES = [APP_FOLDER / "README.md", *sorted(APP_FOLDER.glob("docs/*.md"))]


def test_the_python_examples_run(monkeypatch):
    monkeypatch.chdir(APP_FOLDER)
    outcome = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_every_public_function_is_in_the_manual():
    manual = (APP_FOLDER / "docs/python.md").read_text("utf-8")
    functions = [name for name in (*electcontrol.__all__, *generators.__all__) if name.islower()]
    assert [name for name in functions if f"`{name}" not in manual] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
