import os

import pytest

from support.browser import CHROMIUM
from support.server import Served

# The first line saves a third of Chromium's work. The list replaces Playwright's own, so the rest repeats that.
_UNWANTED = """
RenderDocument SpareRendererForSitePerProcess WebUIOmniboxPopup WebUIOmniboxAimPopup
AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints
PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView TcpPortRandomizationWin
ThirdPartyStoragePartitioning
"""


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One `steerbook serve` for all tests that leave it running."""
    with Served(tmp_path_factory.mktemp("served"), "--no-browser") as served:
        yield served


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        lean = [f"--disable-features={','.join(_UNWANTED.split())}"]
        chromium = playwright.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=not as_root, args=lean)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def tab(browser, server):
    """One for all tests, since the page keeps nothing in the browser; and the list of what went wrong in it."""
    opened, trouble = browser.new_page(viewport={"width": 900, "height": 600}), []
    opened.set_default_timeout(60_000)
    opened.on("pageerror", trouble.append)
    opened.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
    opened.on("console", lambda line: "Content Security Policy" in line.text and trouble.append(line.text))
    opened.on("request", lambda request: request.url.startswith(server.address) or trouble.append(request.url))
    return opened, trouble


@pytest.fixture
def page(tab, server):
    """The first page. The test fails if a script does, if a dialog opens, or if anything is asked of another place."""
    opened, trouble = tab
    trouble.clear()
    opened.goto(server.address)
    yield opened
    assert trouble == []
