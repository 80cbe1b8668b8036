"""Works the window as a person does: every event enters through the window system's door."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ezstrobe_gui import folders

PATIENCE = 240_000
"""Milliseconds. The kernel may have to be compiled first."""
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Student:
    """A place is a node's name, a point of the diagram as a complex number, or a widget."""

    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.gestures = 0

    @property
    def tab(self):
        return self.window.workspace.tab

    @property
    def model(self):
        return self.tab.document.model

    @property
    def drawing(self):
        return self.tab.canvas.mirror.drawing

    @property
    def selected(self):
        return [element.name for element in self.tab.document.chosen if hasattr(element, "name")]

    def open_example(self, name="earthmoving"):
        self.window.files.open(folders.resources() / "examples" / f"{name}.ezs")
        self.settle()

    def link(self, source, target):
        return next((link for link in self.model.links if (link.source, link.target) == (source, target)), None)

    def label(self, source, target):
        return self.drawing.labels[self.link(source, target).key].box.centre

    def panel(self, kind):
        panel = self.window.docks.bring_up(kind)
        self.settle()
        return panel

    def settle(self):
        if self.tab and self.tab.chore.busy:
            self.wait(lambda: not self.tab.chore.busy)
        for _ in range(3):
            QApplication.processEvents()

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)
        self.settle()

    def run(self):
        before = self.tab.answers.get("run")
        self.press("F5")
        self.wait(lambda: self.tab.answers.get("run") is not before)
        return self.tab.last_run

    def press(self, *chords):
        for chord in chords:
            combination = QKeySequence(chord)[0]
            QTest.keyClick(self._keyboard(), combination.key(), combination.keyboardModifiers())
            self.settle()

    def type(self, text):
        """A tab is the Tab key, and a new line is Enter."""
        for character in text:
            if character in "\t\n":
                self.press("Tab" if character == "\t" else "Return")
            else:
                QTest.keyClick(self._keyboard(), character)
        self.settle()

    def point_at(self, place):
        for nearly in (QPoint(0, 1), QPoint()):  # Qt drops a move that goes nowhere.
            QTest.mouseMove(self.window.windowHandle(), self._position(place) + nearly)

    def click(self, place, modifiers=PLAIN, button=LEFT):
        self.gestures += 1
        self.point_at(place)
        QTest.mouseClick(self.window.windowHandle(), button, modifiers, self._position(place))
        self.settle()

    def double_click(self, place):
        self.gestures += 1
        self.point_at(place)
        QTest.mouseDClick(self.window.windowHandle(), LEFT, PLAIN, self._position(place))
        self.settle()

    def hold(self, start, end, button=LEFT):
        self.gestures += 1
        first, self._last = self._position(start), self._position(end)
        self.point_at(start)
        QTest.mousePress(self.window.windowHandle(), button, PLAIN, first)
        for position in ((first + self._last) / 2, self._last):
            QTest.mouseMove(self.window.windowHandle(), position)
        self.settle()

    def let_go(self, button=LEFT):
        QTest.mouseRelease(self.window.windowHandle(), button, PLAIN, self._last)
        self.settle()

    def drag(self, start, end, button=LEFT):
        self.hold(start, end, button)
        self.let_go(button)

    def arrow(self, name, direction=1):
        """Points at the node, and gives the place of the arrow that then appears on that side."""
        self.point_at(name)
        return next(handle.centre for handle in self.tab.canvas.handles.all() if handle.direction == direction)

    def offered(self):
        return [action.text().replace("&", "") for action in QApplication.activePopupWidget().actions()]

    def _keyboard(self):
        return (QApplication.activePopupWidget() or self.window).windowHandle()

    def _position(self, place):
        if isinstance(place, QPoint):
            return place
        if isinstance(place, str):
            place = complex(*self.model.node(place).centre)
        if isinstance(place, complex):
            canvas = self.tab.canvas
            assert canvas.viewport().rect().contains(canvas.position_of(place)), f"{place} is out of sight"
            return canvas.viewport().mapTo(self.window, canvas.position_of(place))
        return place.mapTo(self.window, place.rect().center())
