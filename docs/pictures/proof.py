"""Takes proof.png, a screenshot of the proof page.

Run it at the top of the checkout, with `ufo-cli` and `chromium` on PATH.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
    proof = Path(folder, "proof.html")
    command = ["ufo-cli", "remove-overlap", "testdata/Sample.designspace", "--quiet"]
    subprocess.run([*command, "--proof", str(proof)], check=True)
    options = ["--disable-background-networking", "--disable-component-update"]
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=options)
    page = browser.new_page(viewport={"width": 1280, "height": 448})
    page.goto(proof.as_uri())
    page.wait_for_selector("svg")
    page.screenshot(path=Path(__file__).with_suffix(".png"))
