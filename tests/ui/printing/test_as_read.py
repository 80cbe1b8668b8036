"""The lab report as its marker reads it: the PDF by its text, and the web page in a real browser."""

import json
import os
import re
import shutil
import subprocess
import urllib.parse
from dataclasses import replace

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.files import examples
from tests.cli.calling import call, example

pytestmark = pytest.mark.usefixtures("qapp")
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "msedge"))), None)
HOSTILE = '<img src=x onerror="document.title=1"><script>document.title=1</script> & ' + "W" * 200
_LOOK = """<script>addEventListener("load", () => {
  const root = document.documentElement, drawing = atob(document.images[0].src.split(",")[1]);
  const holder = document.createElement("div"), found = {
    broken: [...document.images].filter(image => !image.naturalWidth).length, images: document.images.length,
    overflow: root.scrollWidth - root.clientWidth, title: document.title,
    heading: document.querySelector("h1").textContent};
  holder.innerHTML = drawing.slice(drawing.indexOf("<svg"));
  document.body.append(holder);
  const box = name => [...holder.querySelectorAll("text")].find(text => text.textContent == name);
  found.middles = ["Batch", "Triangular[4,5,8]"].map(name => box(name).getBBox()).map(area => area.x + area.width / 2);
  found.font = getComputedStyle(box("Batch")).fontFamily;
  document.body.textContent = "FOUND" + encodeURIComponent(JSON.stringify(found));
})</script>"""


def pages_of(path):
    from pypdf import PdfReader

    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.mark.parametrize("path", examples.paths(), ids=lambda path: path.stem)
def test_the_answer_is_on_page_1_and_the_appendix_by_page_5(path, tmp_path):
    ez.save(replace(ez.load(path), study=None), tmp_path / "model.ezs")
    assert call("report", tmp_path / "model.ezs", tmp_path / "lab.pdf", "--replications", 10, "--seed", 1)[0] == 0
    pages = pages_of(tmp_path / "lab.pdf")
    assert "±" in pages[0] and "Figure 1." in pages[0]
    assert (
        1
        <= next(number for number, page in enumerate(pages) if page.startswith("Appendix") or " Appendix " in page)
        <= 4
    )
    assert not re.search(r"\b(click|drag|press)\b", " ".join(pages), re.IGNORECASE)


def test_page_1_of_the_pour_says_which_fleet_and_why(tmp_path):
    call("report", example("concrete-pour"), tmp_path / "lab.pdf", "--seed", 1)
    first = pages_of(tmp_path / "lab.pdf")[0]
    assert "Best: nTrucks = 5" in first
    assert re.search(
        r"nTrucks = 4, the .* higher, and the pump works only .* nTrucks = 6, .* and each truck works only", first
    )


@pytest.mark.skipif(BROWSER is None, reason="no browser is installed")
@pytest.mark.parametrize("width", [1366, 600])
def test_the_web_page_in_a_browser(tmp_path, width):
    ez.save(replace(ez.load(example("concrete-pour")), title=HOSTILE, description=HOSTILE), tmp_path / "model.ezs")
    call("report", tmp_path / "model.ezs", page := tmp_path / "lab.html", "--author", HOSTILE, "--conclusion", HOSTILE)
    page.write_text(page.read_text(encoding="utf-8") + _LOOK, encoding="utf-8")
    quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
    flags = [*quiet.split(), "--disable-sync", *["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)]
    command = [BROWSER, "--headless", *flags, f"--user-data-dir={tmp_path / 'profile'}", f"--window-size={width},768"]
    shown = subprocess.run([*command, "--dump-dom", page.as_uri()], capture_output=True, text=True, timeout=300).stdout
    found = json.loads(urllib.parse.unquote(re.search(r"FOUND([^<]*)", shown)[1]))
    assert (found["broken"], found["overflow"], found["title"], found["heading"]) == (0, 0, HOSTILE, HOSTILE)
    assert found["images"] >= 6 and found["font"].endswith("sans-serif")
    assert found["middles"] == pytest.approx([0, 0], abs=1.5)
