"""Encodings, and saving wholly or not at all."""

import errno
import locale
import os

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.ezs import dumps
from tests.builders import diagram, queue

MODEL = diagram([queue("Kräne")], title="吊车 🏗")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_any_unicode_form_gives_the_same_model(tmp_path, encoding, mark, newline):
    path = tmp_path / "model.ezs"
    path.write_text(mark + dumps(MODEL), encoding=encoding, newline=newline)
    assert (ez.load(path), ez.load(path).remarks) == (MODEL, ())


@pytest.mark.parametrize(
    ("system", "encoding", "title", "named"),
    [("cp1251", "cp1251", "Кран", "cp1251"), ("utf-8", "cp1252", "Kräne €", "Windows-1252")],
)
def test_other_text_is_read_in_a_code_page_with_a_warning(tmp_path, monkeypatch, system, encoding, title, named):
    monkeypatch.setattr(locale, "getencoding", lambda: system)
    path = tmp_path / "model.ezs"
    path.write_text(dumps(diagram(title=title)), encoding=encoding)
    model = ez.load(path)
    assert model.title == title
    assert named in model.remarks[0]


@pytest.mark.parametrize("model", [MODEL, diagram(title="\ud800")], ids=["unicode", "half a pair"])
def test_a_saved_file_is_utf_8_and_opens_the_same(tmp_path, model):
    path = tmp_path / "модель.ezs"
    ez.save(model, path)
    assert path.read_bytes().decode("utf-8").startswith("{")
    assert ez.load(path) == model


@pytest.mark.parametrize("failing", ["os.fsync", "pathlib.Path.replace"])
def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch, failing):
    def disk_full(*_):
        raise OSError(errno.ENOSPC, "full")

    path = tmp_path / "model.ezs"
    ez.save(MODEL, path)
    monkeypatch.setattr(failing, disk_full)
    with pytest.raises(ez.FileError, match="disk is full"):
        ez.save(diagram(), path)
    assert ez.load(path) == MODEL
    assert list(tmp_path.iterdir()) == [path]


def test_a_missing_file_or_folder_is_named(tmp_path):
    path = tmp_path / "absent" / "model.ezs"
    with pytest.raises(ez.FileError, match=r"absent.*no such file"):
        ez.load(path)
    with pytest.raises(ez.FileError, match=r"absent.*folder does not exist"):
        ez.save(MODEL, path)


def test_a_file_over_the_limit_is_refused(tmp_path):
    path = tmp_path / "huge.ezs"
    path.touch()
    os.truncate(path, 50 * 2**20 + 1)
    with pytest.raises(ez.FileError, match="50 MB"):
        ez.load(path)
