"""Copies into a bundle the licence of everything that the bundle holds.

Usage: gather_licences.py PACKED BUNDLE. PACKED is the list that ezstrobe.spec writes of the files that were packed.
Run this with the Python that built the bundle. It fails if it cannot find a licence for one of those files.
"""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TEXTS = HERE / "licences"
OWN_DISTRIBUTION = "ezstrobe-gui"
OWN_FOLDERS = [ROOT / name for name in ("ezstrobe_gui", "resources", "docs", "packaging")]
STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib")).resolve()
PYTHON_HOME = Path(sys.base_prefix).resolve()

ALWAYS_HELD = ("numba", "pyinstaller")
"""No packed file leads to these two, but the engine holds code from Numba, and the launcher is PyInstaller's."""

LICENCE_NAME = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
CODE_SUFFIXES = (".py", ".pyc", ".pyi")
PARTS_LIST_SUFFIXES = (".cdx.json", ".cyclonedx.json")
MICROSOFT_RUNTIME = re.compile(r"(api-ms-win-|ucrtbase|vcruntime|msvcp|concrt|vcomp).*\.dll", re.IGNORECASE)


class Supplement(NamedTuple):
    """This is what a wheel needs besides the licence files that it ships."""

    note: str
    texts: tuple[str, ...] = ()
    """These are names of files in packaging/licences."""
    is_whole_licence: bool = False
    """It is true if the wheel ships no licence, so that the texts are all there is."""


QT_NOTE = """\
Copyright (C) The Qt Company Ltd. and other contributors.
Qt, PySide6 and Shiboken are used under the GNU Lesser General Public License, version 3, and are not modified.
The source of PySide6 and Shiboken is at https://download.qt.io/official_releases/QtForPython/
The source of Qt is at https://download.qt.io/archive/qt/
You may replace these libraries with other builds. They are separate files in _internal/PySide6 and _internal/shiboken6.
You may also reverse engineer EZStrobe to debug such a change.
Qt holds code by others, whose notices are at https://doc.qt.io/qt-6/licenses-used-in-qt.html"""
LGPL_TEXTS = ("LGPL-3.0.txt", "GPL-3.0.txt")

SUPPLEMENTS = {
    "pyside6-essentials": Supplement(
        f"{QT_NOTE}\nOn Linux, Qt comes with the ICU libraries.", (*LGPL_TEXTS, "ICU.txt"), is_whole_licence=True
    ),
    "shiboken6": Supplement(QT_NOTE, LGPL_TEXTS, is_whole_licence=True),
    "qtawesome": Supplement(
        "The icons are the font Material Design Icons, by Pictogrammers, under the Apache License 2.0.",
        ("Apache-2.0.txt",),
    ),
    "tqdm": Supplement(
        "Parts of it are under the Mozilla Public License 2.0. Its source is at https://github.com/tqdm/tqdm",
        ("MPL-2.0.txt",),
    ),
    "fast-sugiyama": Supplement(
        "It holds Rust libraries. Those that offer a choice of licence are used under the Apache License 2.0.",
        ("Apache-2.0.txt",),
    ),
    "numba": Supplement("Numba itself is not in the bundle, but the engine holds machine code that Numba generated."),
    "pyinstaller": Supplement(
        "The launcher is PyInstaller's bootloader. An exception in its licence allows it in any program."
    ),
}


class Component(NamedTuple):
    """This is one piece of other people's software in the bundle."""

    name: str
    version: str
    files: dict[str, Path]
    """These are its licence files, by the path that each gets in the component's folder."""
    note: str = ""


class MissingLicence(Exception):
    """The bundle holds something whose licence was not found."""


def plain_name(distribution: metadata.Distribution) -> str:
    """Gives a distribution's name in lower case and with hyphens, as in pyside6-essentials."""
    return re.sub(r"[-_.]+", "-", distribution.name).lower()


def location(distribution: metadata.Distribution, file: metadata.PackagePath) -> Path:
    return Path(os.path.realpath(distribution.locate_file(file)))


def wheel_component(distribution: metadata.Distribution) -> Component:
    """Collects the licence files that a wheel ships, and adds the texts that it lacks."""
    name = plain_name(distribution)
    licences = {}
    parts_lists = {}
    for file in distribution.files or ():
        is_in_metadata = file.parts[0].endswith(".dist-info")
        short_path = "/".join(file.parts[1:]) if is_in_metadata else file.as_posix()
        is_declared = is_in_metadata and short_path.startswith("licenses/")
        looks_like_one = LICENCE_NAME.search(file.name) and file.suffix not in CODE_SUFFIXES
        if is_declared or looks_like_one:
            licences[short_path.removeprefix("licenses/")] = location(distribution, file)
        elif is_in_metadata and file.name.endswith(PARTS_LIST_SUFFIXES):
            parts_lists[short_path] = location(distribution, file)

    supplement = SUPPLEMENTS.get(name, Supplement(""))
    if not licences and not supplement.is_whole_licence:
        raise MissingLicence(f"{name} ships no licence. Add its text to {TEXTS}, and name it in SUPPLEMENTS.")
    added = {text: TEXTS / text for text in supplement.texts}
    return Component(name, distribution.version, licences | parts_lists | added, supplement.note)


def python_component() -> Component:
    """Finds Python's own licence, which each kind of installation keeps in another place."""
    note = "The notices of the code that Python incorporates are at https://docs.python.org/3/license.html"
    for path in (STANDARD_LIBRARY / "LICENSE.txt", PYTHON_HOME / "LICENSE.txt", PYTHON_HOME / "LICENSE_PYTHON.txt"):
        if path.is_file():
            return Component("python", platform.python_version(), {"LICENSE.txt": path}, note)
    raise MissingLicence(f"Python's LICENSE.txt is not in {STANDARD_LIBRARY}. Build with another Python.")


def lines_of(*command: str | Path) -> list[str]:
    """Gives the lines that a command prints. There are none if it fails, or if this system lacks the program."""
    if not shutil.which(command[0]):
        return []
    ended = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"})
    if ended.returncode:
        return []
    return ended.stdout.splitlines()


def debian_component(library: Path) -> Component | None:
    """Gives the package that installed a library on Debian or Ubuntu, with the licences that its copyright cites."""
    # The package may know the file as /lib/... although it lies in /usr/lib/...
    pattern = "*" + library.as_posix().removeprefix("/usr")
    owners = [line for line in lines_of("dpkg-query", "--search", pattern) if not line.startswith("diversion")]
    if not owners:
        return None
    package, _, _ = owners[0].partition(": ")
    fields = "${Package}\n${Version}\n${source:Package}=${source:Version}\n"
    name, version, source = lines_of("dpkg-query", "--show", "--showformat", fields, package)

    notice = Path("/usr/share/doc", name, "copyright")
    if not notice.is_file():
        raise MissingLicence(f"{notice} is missing. Install the package {name} again, with its documentation.")
    files = {"copyright": notice}
    for cited in re.findall(r"/usr/share/common-licenses/[\w.+-]*\w", notice.read_text("utf-8", "replace")):
        if Path(cited).is_file():
            files[Path(cited).name] = Path(cited)
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    return Component(name, version, files, f"It comes from {system}. There, `apt-get source {source}` gets its source.")


def rpm_component(library: Path) -> Component | None:
    """Gives the package that installed a library on a system such as Fedora, if that package has licence files."""
    query = ("rpm", "--query", "--file", library)
    paths = [Path(line) for line in lines_of(*query, "--licensefiles")]
    files = {path.name: path for path in paths if path.is_file()}
    if not files:
        return None
    name, version, source = lines_of(*query, "--queryformat", "%{NAME}\n%{VERSION}\n%{SOURCERPM}\n")[:3]
    return Component(name, version, files, f"Its source is the package {source}.")


def system_component(library: Path) -> Component:
    """Gives the owner of a file that came from no wheel, such as a library of the system."""
    supplied = TEXTS / f"{library.name}.txt"
    if supplied.is_file():
        return Component(library.name, "", {"LICENSE.txt": supplied})
    if MICROSOFT_RUNTIME.fullmatch(library.name):
        return Component("microsoft-runtime", "", {}, "These are redistributable files of Microsoft Visual C++.")
    packaged = debian_component(library) or rpm_component(library)
    if packaged:
        return packaged
    # A Python that lies directly in /usr shares that folder with the whole system.
    if library.is_relative_to(PYTHON_HOME) and Path("/usr") != PYTHON_HOME:
        return python_component()
    raise MissingLicence(f"No licence is known for {library}. Save its text as {supplied}.")


def sort_by_owner(
    packed: Iterable[Path], installed: Iterable[metadata.Distribution]
) -> tuple[list[metadata.Distribution], list[Path]]:
    """Gives the distributions that the bundle holds, and the packed files that belong to no distribution."""
    unowned = {path.resolve() for path in packed}
    held = []
    for distribution in installed:
        name = plain_name(distribution)
        own_files = {location(distribution, file) for file in distribution.files or ()}
        is_held = name in ALWAYS_HELD or not own_files.isdisjoint(unowned)
        if is_held and name != OWN_DISTRIBUTION:
            held.append(distribution)
        unowned -= own_files
    return held, sorted(unowned)


def is_covered_already(path: Path) -> bool:
    """Tells whether a file is EZStrobe's own or is part of Python's standard library."""
    if "site-packages" in path.parts:
        return False
    return any(path.is_relative_to(folder) for folder in (*OWN_FOLDERS, STANDARD_LIBRARY))


def components_of(packed: Iterable[Path], installed: Iterable[metadata.Distribution]) -> list[Component]:
    """Lists all that the packed files belong to. Raises MissingLicence, which names every gap at once."""
    held, unowned = sort_by_owner(packed, installed)
    held_names = {plain_name(distribution) for distribution in held}
    gaps = [
        f"{name} is not installed, so its licence cannot be read." for name in ALWAYS_HELD if name not in held_names
    ]

    found = [python_component()]
    for distribution in held:
        try:
            found.append(wheel_component(distribution))
        except MissingLicence as gap:
            gaps.append(str(gap))
    for path in unowned:
        if is_covered_already(path):
            continue
        try:
            found.append(system_component(path))
        except MissingLicence as gap:
            gaps.append(str(gap))

    by_name = {component.name: component for component in found}
    for component in by_name.values():
        lost = [path for path in component.files.values() if not path.is_file()]
        gaps += [f"{path} is missing, and {component.name} needs it." for path in lost]
    if gaps:
        raise MissingLicence("\n".join(gaps))
    return [by_name[name] for name in sorted(by_name)]


def index_of(components: Iterable[Component]) -> str:
    """Writes the page that lists the components, each with its version and its note."""
    lines = [
        "EZStrobe is under the MIT licence, which is in LICENSE.txt beside the program.",
        "The bundle also holds the software below. The licence files of each are in the folder of its name.",
    ]
    for component in components:
        lines += ["", f"{component.name} {component.version}".strip()]
        lines += [f"    {line}" for line in component.note.splitlines()]
    return "\n".join(lines) + "\n"


def write_licences(components: list[Component], bundle: Path) -> None:
    folder = bundle / "licences"
    folder.mkdir(exist_ok=True)
    shutil.copyfile(ROOT / "LICENSE", bundle / "LICENSE.txt")
    (folder / "README.txt").write_text(index_of(components), encoding="utf-8")
    for component in components:
        for name, source in component.files.items():
            copy = folder / component.name / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)


def main(packed_list: Path, bundle: Path) -> None:
    packed = [Path(name) for name in json.loads(packed_list.read_bytes())]
    try:
        components = components_of(packed, metadata.distributions())
    except MissingLicence as gaps:
        sys.exit(f"The bundle may not be shared without these licences:\n{gaps}")
    write_licences(components, bundle)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
