"""The bundle gets the licence of all that it holds, and its build fails if one is missing."""

import json
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest

ROOT = Path(__file__).parent.parent
SCRIPT = ROOT / "packaging" / "gather_licences.py"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DEPENDENCIES = [re.match(r"[\w-]+", requirement)[0] for requirement in PROJECT["dependencies"]]
gathering = SimpleNamespace(**runpy.run_path(str(SCRIPT)))


def install(site, name, *files):
    """Imitates a wheel that has one module and these files in its metadata. Gives the module."""
    information = f"{name}-1.0.dist-info"
    paths = [f"{name}.py", *(f"{information}/{file}" for file in files)]
    for path in [*paths, f"{information}/METADATA"]:
        (site / path).parent.mkdir(parents=True, exist_ok=True)
        (site / path).write_text(f"Name: {name}\nVersion: 1.0\n")
    (site / information / "RECORD").write_text("".join(f"{path},,\n" for path in paths))
    return site / f"{name}.py"


@pytest.fixture
def site(tmp_path):
    """Gives a folder of installed wheels, with the two that every bundle holds code from."""
    folder = tmp_path / "site-packages"
    install(folder, "numba", "licenses/LICENSE")
    install(folder, "pyinstaller", "licenses/COPYING.txt")
    return folder


def components(site, *packed):
    found = gathering.components_of(packed, metadata.distributions(path=[str(site)]))
    return {component.name: component for component in found}


def test_only_what_was_packed_is_listed(site):
    packed = install(site, "packed", "LICENCE.rst", "licenses/vendored/terms.txt")
    install(site, "spare", "LICENSE")
    found = components(site, packed, Path(json.__file__), ROOT / "packaging" / "entry.py")
    assert list(found) == ["numba", "packed", "pyinstaller", "python"]
    assert set(found["packed"].files) == {"LICENCE.rst", "vendored/terms.txt"}


def test_every_gap_is_named_at_once(site, tmp_path):
    bare = install(site, "bare", "sboms/bare.cdx.json")
    damaged = install(site, "damaged", "LICENSE")
    (site / "damaged-1.0.dist-info" / "LICENSE").unlink()
    stray = tmp_path / "libstray.so"
    stray.touch()
    shutil.rmtree(site / "numba-1.0.dist-info")
    with pytest.raises(gathering.MissingLicence) as caught:
        components(site, bare, damaged, stray)
    for words in ("bare ships no licence", "damaged", "libstray.so.txt", "numba is not installed"):
        assert words in str(caught.value)


def test_the_runtime_of_windows_needs_no_text(site, tmp_path):
    assert components(site, tmp_path / "VCRUNTIME140.dll")["microsoft-runtime"].files == {}


@pytest.mark.parametrize("name", [*DEPENDENCIES, "shiboken6"])
def test_each_real_dependency_has_a_licence(name):
    files = gathering.wheel_component(metadata.distribution(name)).files
    assert files
    assert all(path.stat().st_size for path in files.values())


def test_the_manual_names_each_dependency():
    page = (ROOT / "docs" / "licences.md").read_text(encoding="utf-8").lower()
    assert [name for name in DEPENDENCIES if name.lower() not in page] == []


@pytest.mark.skipif(not Path("/usr/share/doc/libstdc++6/copyright").exists(), reason="It needs Debian's packages.")
def test_a_library_of_the_system_brings_the_licences_that_its_package_cites(site):
    library = min(Path("/usr/lib").glob(f"{sys.implementation._multiarch}/libstdc++.so.6"))
    package = components(site, library)["libstdc++6"]
    assert {"copyright", "GPL"} <= set(package.files)
    assert "apt-get source gcc" in package.note


def gather(site, bundle, *packed):
    """Runs the script as the build does, with the imitated wheels beside the real ones."""
    listing = bundle / "packed.json"
    listing.write_text(json.dumps([str(path) for path in packed]))
    launch = f"import runpy, sys; sys.path.append({str(site)!r}); runpy.run_path({str(SCRIPT)!r}, run_name='__main__')"
    return subprocess.run([sys.executable, "-c", launch, listing, bundle], capture_output=True, text=True)


def test_qt_and_the_icons_get_the_texts_that_their_wheels_lack(site, tmp_path):
    qt = metadata.distribution("PySide6-Essentials").locate_file("PySide6/__init__.py")
    icons = metadata.distribution("QtAwesome").locate_file("qtawesome/__init__.py")
    assert gather(site, tmp_path, qt, icons).stderr == ""

    def text(path):
        return (tmp_path / path).read_text(encoding="utf-8")

    assert "The EZStrobe contributors" in text("LICENSE.txt")
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in text("licences/pyside6-essentials/LGPL-3.0.txt")
    assert "GNU GENERAL PUBLIC LICENSE" in text("licences/pyside6-essentials/GPL-3.0.txt")
    assert "Apache License" in text("licences/qtawesome/Apache-2.0.txt")
    assert "PYTHON SOFTWARE FOUNDATION" in text("licences/python/LICENSE.txt")
    for words in ("The source of Qt is at", "You may replace these libraries", "Material Design Icons"):
        assert words in text("licences/README.txt")


def test_a_missing_licence_fails_the_build(site, tmp_path):
    ended = gather(site, tmp_path, install(site, "bare"))
    assert ended.returncode == 1
    assert "bare ships no licence" in ended.stderr
    assert not (tmp_path / "licences").exists()
