import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import running_app
from tests.browser.visitor import Visitor

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        reason = "Chromium is not on PATH. Install it, or set CHROMIUM to its path."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="package")
def app_url(browser):
    with running_app() as server:
        yield server.url


@pytest.fixture
def visit(browser):
    """Opens an address in a fresh browser context. No visit may reach past loopback or throw in a script."""
    visitors = []

    def opened(url, **options):
        visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield opened
    for visitor in visitors:
        visitor.page.context.close()
        assert visitor.outside_requests == []
        assert visitor.script_errors == []
