"""A form whose fields are tied to the model: each follows it, and each edit of one is an undo step."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Generic

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from ...errors import ModelError
from ...formula.names import fold
from ...kinds.registry import kind_of
from ...model.base import M
from ...model.fields import value_at
from ...model.scope import Scope
from ..kit.widgets.plain import label, named, tip_text
from .document import Document
from .formula_edit import FormulaEdit, Hint
from .offers import take_offer

_TEXT_FRAME = 12
Shown = Callable[[], str]
Write = Callable[[str], None]


class Form(QWidget, Generic[M]):
    def __init__(self, document: Document[M], scope: Callable[[], Scope]) -> None:
        super().__init__()
        self.document = document
        self.scope = scope
        self.fields: dict[str, QWidget] = {}
        """The widget for each path."""
        self.followers: list[Callable[[], None]] = []
        self.lacking = ""
        """The field that must be filled in before the rest means anything."""
        self.drafts: dict[tuple[int, str], str] = {}
        """By key and path, what is being typed elsewhere and is not yet in the model."""
        self._entries: dict[QObject, Callable[[], None]] = {}
        self.rows = QFormLayout(self, verticalSpacing=4, horizontalSpacing=8)
        self.rows.setContentsMargins(5, 3, 5, 3)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)

    def follow(self) -> None:
        for follower in self.followers:
            follower()

    def flush(self) -> None:
        for enter in list(self._entries.values()):
            enter()

    def value(self, key: int, path: str) -> object:
        element = self.document.model.element(key)
        return self.drafts.get((key, path), value_at(element, path)) if element else None

    def text(self, key: int, path: str) -> str:
        value = self.value(key, path)
        return "" if value is None else str(value)

    def set(self, key: int, path: str, value: object, words: str) -> None:
        if "." not in path or self.value(key, path.rpartition(".")[0]) is not None:
            model = self.document.model
            self.document.edit(f"Edit {words.lower()}", kind_of(model).edited(model, key, path, value))

    def heading(self, text: str) -> None:
        heading = label(text, "heading")
        heading.setContentsMargins(0, 6 if self.rows.rowCount() else 0, 0, 0)
        self.rows.addRow(heading)

    def words(self, text: Callable[[], str], role: str = "muted") -> None:
        hint = Hint()
        self.rows.addRow(hint)
        self.followers.append(lambda: hint.say(text(), role))

    def formula(self, key: int, path: str, words: str, tip: str = "", placeholder: str = "") -> FormulaEdit:
        """For a name too."""
        hint = Hint()
        field = FormulaEdit(hint)
        field.setPlaceholderText(placeholder)
        field.enter_offer = partial(take_offer, self.document, key, path)
        field.edit_field(self.scope, key, path)
        self._tie_line(field, hint, path, words, tip, *self._access(key, path, words, str.strip))
        self.followers.append(field.assess)
        return field

    def line(
        self,
        key: int,
        path: str,
        words: str,
        tip: str = "",
        placeholder: str = "",
        read: Callable[[str], object] = str.strip,
    ) -> QLineEdit:
        """`read` raises ModelError for text that will not do."""
        return self.computed(path, words, *self._access(key, path, words, read), tip, placeholder)

    def computed(
        self, name: str, words: str, shown: Shown, write: Write, tip: str = "", placeholder: str = ""
    ) -> QLineEdit:
        """For a field that the model holds in another form. `write` raises ModelError for text that will not do."""
        field = QLineEdit(placeholderText=placeholder)
        self._tie_line(field, Hint(), name, words, tip, shown, write)
        return field

    def _access(self, key: int, path: str, words: str, read: Callable[[str], object]) -> tuple[Shown, Write]:
        return partial(self.text, key, path), lambda text: self.set(key, path, read(text), words)

    def _tie_line(
        self, field: QLineEdit | FormulaEdit, hint: Hint, name: str, words: str, tip: str, shown: Shown, write: Write
    ) -> None:
        def enter() -> None:
            if field.isModified():
                try:
                    field.setModified(False)
                    write(field.text())
                except ModelError as error:
                    field.setModified(True)
                    hint.say(str(error), "error")
                    return
                if not isinstance(field, FormulaEdit):
                    hint.say("")

        def follow() -> None:
            if not field.isModified() and field.text() != shown():
                field.setText(shown())
            if not field.hasFocus():
                field.setCursorPosition(0)

        def rehearse() -> None:
            if field.isModified():
                write(field.text())

        field.editingFinished.connect(enter)
        field.textEdited.connect(lambda: self.document.note_draft(field, rehearse))
        self._entries[field] = enter
        self._add(field, name, words, tip, follow)
        self.rows.addRow(hint)

    def paragraphs(self, key: int, path: str, words: str, height: int) -> None:
        field = QPlainTextEdit(tabChangesFocus=True, placeholderText=words)
        line = field.fontMetrics().lineSpacing()
        field.setFixedHeight(height // line * line + _TEXT_FRAME)  # The last line in sight is a whole one.
        field.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

        def enter() -> None:
            if field.document().isModified():
                field.document().setModified(False)
                self.set(key, path, field.toPlainText(), words)

        def follow() -> None:
            if not field.document().isModified() and field.toPlainText() != self.value(key, path):
                field.setPlainText(self.text(key, path))

        def rehearse() -> None:
            if field.document().isModified():
                self.set(key, path, field.toPlainText(), words)

        field.textChanged.connect(lambda: self.document.note_draft(field, rehearse))
        field.installEventFilter(self)
        self._entries[field] = enter
        self._add(named(field, words), path, "", "", follow)

    def switch(
        self, key: int, path: str, words: str, tip: str, on: Callable[[], object] = lambda: True, off: object = False
    ) -> None:
        """A box that sets the field to what `on` gives, or to `off`."""
        box = named(QCheckBox(words), words, tip)
        box.clicked.connect(lambda checked: self.set(key, path, on() if checked else off, words))
        self._add(box, f"{path}?", "", tip, lambda: box.setChecked(self.value(key, path) != off))

    def choice(self, key: int, path: str, words: str, names: Callable[[], Sequence[str]], tip: str = "") -> None:
        self.option(key, path, words, lambda: {name: name for name in names()}, tip)

    def option(
        self, key: int, path: str, words: str, options: Callable[[], Mapping[str, object]], tip: str = ""
    ) -> QComboBox:
        """`options` gives the value of each caption, or a function that makes the edit itself."""
        box = QComboBox(minimumContentsLength=8)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

        def follow() -> None:
            offered = options()
            now = fold(self.text(key, path))
            box.clear()
            box.addItems(list(offered))
            box.setCurrentIndex(next((n for n, value in enumerate(offered.values()) if fold(str(value)) == now), -1))

        def choose(caption: str) -> None:
            value = options()[caption]
            value() if callable(value) else self.set(key, path, value, words)

        box.textActivated.connect(choose)
        self._add(box, path, words, tip, follow)
        return box

    def _add(self, field: QWidget, path: str, words: str, tip: str, follow: Callable[[], None]) -> None:
        self.fields[path] = field
        self.followers.append(follow)
        if words:
            caption = label(words, "muted")
            caption.setToolTip(tip_text(tip))
            self.rows.addRow(caption, named(field, words, tip))
        else:
            self.rows.addRow(field)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus():
            self._entries[watched]()
        return False
