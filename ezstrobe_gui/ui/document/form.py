"""A form whose fields are tied to the model. Each field follows the model, and each edit is an undo step."""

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
from ..kit.widgets.hint import Hint
from ..kit.widgets.plain import label, named, tip_text
from .document import Document
from .formula_edit import FormulaEdit
from .offers import take_offer

_TEXT_FRAME = 12
Shown = Callable[[], str]
"""Gives the text that a field should show for the model as it stands."""
Write = Callable[[str], None]
"""Puts a field's text into the model. It raises ModelError for text that will not do."""


class Form(QWidget, Generic[M]):
    """Builds and keeps the rows of a form.

    Most methods add one row. They take the `key` of an element, the dotted `path` of a field within it,
    and the `words` of the row's caption.
    """

    def __init__(self, document: Document[M], scope: Callable[[], Scope]) -> None:
        super().__init__()
        self.document = document
        self.scope = scope
        self.fields: dict[str, QWidget] = {}
        """The widget for each path."""
        self.followers: list[Callable[[], None]] = []
        """Each of these functions brings a widget up to date with the model."""
        self.lacking = ""
        """The path of the field that must be filled in before the rest means anything."""
        self.drafts: dict[tuple[int, str], str] = {}
        """The texts that are being typed elsewhere and are not yet in the model, by key and path."""
        self._entries: dict[QObject, Callable[[], None]] = {}
        """For each field of text, the function that enters what was typed there."""
        self.rows = QFormLayout(self, verticalSpacing=4, horizontalSpacing=8)
        self.rows.setContentsMargins(5, 3, 5, 3)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)

    def follow(self) -> None:
        """Brings every widget up to date with the model."""
        for follower in self.followers:
            follower()

    def flush(self) -> None:
        """Enters whatever has been typed but not yet entered."""
        for enter in list(self._entries.values()):
            enter()

    def value(self, key: int, path: str) -> object:
        """Gives the draft of a field if it has one, and otherwise its value in the model."""
        element = self.document.model.element(key)
        if not element:
            return None
        return self.drafts.get((key, path), value_at(element, path))

    def text(self, key: int, path: str) -> str:
        value = self.value(key, path)
        return "" if value is None else str(value)

    def set(self, key: int, path: str, value: object, words: str) -> None:
        """Edits a field, unless it belongs to an optional part that has been switched off."""
        part, _, _ = path.rpartition(".")
        if part and self.value(key, part) is None:
            return
        model = self.document.model
        self.document.edit(f"Edit {words.lower()}", kind_of(model).edited(model, key, path, value))

    def heading(self, text: str) -> None:
        heading = label(text, "heading")
        heading.setContentsMargins(0, 6 if self.rows.rowCount() else 0, 0, 0)
        self.rows.addRow(heading)

    def words(self, text: Callable[[], str], role: str = "muted") -> None:
        """Adds a row of text that follows the model."""
        hint = Hint()
        self.rows.addRow(hint)
        self.followers.append(lambda: hint.say(text(), role))

    def formula(self, key: int, path: str, words: str, tip: str = "", placeholder: str = "") -> FormulaEdit:
        """Adds a field for a formula or a name, which is checked while it is typed."""
        hint = Hint()
        field = FormulaEdit(hint)
        field.setPlaceholderText(placeholder)
        field.enter_offer = partial(take_offer, self.document, key, path)
        field.edit_field(self.scope, key, path)
        shown, write = self._access(key, path, words, str.strip)
        self._tie_line(field, hint, path, words, tip, shown, write)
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
        """Adds a line of text. `read` turns it into a value, or raises ModelError for text that will not do."""
        shown, write = self._access(key, path, words, read)
        return self.computed(path, words, shown, write, tip, placeholder)

    def computed(
        self, name: str, words: str, shown: Shown, write: Write, tip: str = "", placeholder: str = ""
    ) -> QLineEdit:
        """Adds a line of text for a value that the model holds in another form."""
        field = QLineEdit(placeholderText=placeholder)
        self._tie_line(field, Hint(), name, words, tip, shown, write)
        return field

    def _access(self, key: int, path: str, words: str, read: Callable[[str], object]) -> tuple[Shown, Write]:
        """Gives the two functions that show a field of the model as text, and write text into it."""

        def write(text: str) -> None:
            self.set(key, path, read(text), words)

        return partial(self.text, key, path), write

    def _tie_line(
        self, field: QLineEdit | FormulaEdit, hint: Hint, name: str, words: str, tip: str, shown: Shown, write: Write
    ) -> None:
        """Adds a line to the form, and ties it to the model in both directions."""

        def enter() -> None:
            if not field.isModified():
                return
            try:
                field.setModified(False)
                write(field.text())
            except ModelError as error:
                field.setModified(True)
                hint.say(str(error), "error")
                return
            if not isinstance(field, FormulaEdit):  # A FormulaEdit looks after its own hint.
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
        """Adds a box for several lines of text, about `height` pixels high."""
        field = QPlainTextEdit(tabChangesFocus=True, placeholderText=words)
        line_height = field.fontMetrics().lineSpacing()
        whole_lines = height // line_height
        field.setFixedHeight(whole_lines * line_height + _TEXT_FRAME)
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
        """Adds a check box. Ticking it sets the field to what `on` gives, and unticking it sets it to `off`."""
        box = named(QCheckBox(words), words, tip)

        def enter(checked: bool) -> None:
            self.set(key, path, on() if checked else off, words)

        def follow() -> None:
            box.setChecked(self.value(key, path) != off)

        box.clicked.connect(enter)
        self._add(box, f"{path}?", "", tip, follow)

    def choice(self, key: int, path: str, words: str, names: Callable[[], Sequence[str]], tip: str = "") -> None:
        """Adds a drop-down list that sets the field to one of some names."""
        self.option(key, path, words, lambda: {name: name for name in names()}, tip)

    def option(
        self, key: int, path: str, words: str, options: Callable[[], Mapping[str, object]], tip: str = ""
    ) -> QComboBox:
        """Adds a drop-down list. For each caption, `options` gives a value or a function that makes the edit."""
        box = QComboBox(minimumContentsLength=8)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

        def follow() -> None:
            offered = options()
            values = [fold(str(value)) for value in offered.values()]
            current = fold(self.text(key, path))
            box.clear()
            box.addItems(list(offered))
            box.setCurrentIndex(values.index(current) if current in values else -1)

        def choose(caption: str) -> None:
            value = options()[caption]
            if callable(value):
                value()
            else:
                self.set(key, path, value, words)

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
        """Enters the text of a box of paragraphs when it loses the focus, for which Qt has no signal."""
        if isinstance(event, QFocusEvent) and event.lostFocus():
            self._entries[watched]()
        return False
