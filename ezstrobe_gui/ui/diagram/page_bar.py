"""Adds, renames, deletes and turns the pages of a diagram."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QComboBox, QTabBar, QWidget

from ...errors import ModelError
from ...model.diagram import Diagram
from ...model.edits import arranging
from ..document.document import Document
from ..kit import dialogs
from ..kit.widgets.plain import IconButton, menu_text, named, row
from ..kit.widgets.popup import pop_up

_MOST_WITHOUT_A_LIST = 4


def add_page(document: Document[Diagram]) -> None:
    model = arranging.add_page(document.model)
    document.edit("Add page", model, select=(), page=model.page_names[-1])


def rename_page(document: Document[Diagram], parent: QWidget) -> None:
    name = dialogs.ask_text(parent, "Name of the page:", arranging.page_title(document.page))
    if name is None:
        return
    try:
        model = arranging.rename_page(document.model, document.page, name)
        document.edit("Rename page", model, page=name)
    except ModelError as error:
        dialogs.tell(parent, str(error))


def delete_page(document: Document[Diagram]) -> None:
    document.edit("Delete page", arranging.remove_page(document.model, document.page))


class PageBar(QWidget):
    """Shows a tab for each page, and a list of the pages once they are many."""

    def __init__(self, document: Document[Diagram]) -> None:
        super().__init__()
        self._document = document
        self.tabs = named(QTabBar(expanding=False), "Pages", "Double-click to rename the page")
        self.tabs.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.list = named(QComboBox(maxVisibleItems=20), "All pages", "Go to a page")
        self.list.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.list.setMinimumContentsLength(20)
        adding = IconButton("plus", "Add a page", lambda: add_page(document))
        self.setLayout(row(self.list, self.tabs, adding, None, spacing=0))
        self._reflect()
        self.tabs.currentChanged.connect(self._turn_to)
        self.list.activated.connect(self._turn_to)
        self.tabs.tabBarDoubleClicked.connect(lambda: rename_page(document, self))
        self.tabs.customContextMenuRequested.connect(self._open_menu)
        document.selected.connect(self._reflect)

    def _turn_to(self, index: int) -> None:
        self._document.select([], self._document.model.page_names[index])

    def _reflect(self) -> None:
        """Shows the document's pages, and which of them is open."""
        pages = self._document.model.page_names
        titles = [arranging.page_title(page) for page in pages]
        current = pages.index(self._document.page)
        self.tabs.blockSignals(True)
        self._show_titles(titles)
        self.list.setVisible(len(pages) > _MOST_WITHOUT_A_LIST)
        self.list.setCurrentIndex(current)
        # With its scroll buttons, the bar is never narrower than two tabs.
        self.tabs.setUsesScrollButtons(len(pages) > 1)
        self.tabs.setCurrentIndex(current)
        self.tabs.blockSignals(False)

    def _show_titles(self, titles: list[str]) -> None:
        captions = [menu_text(title) for title in titles]
        shown = [self.tabs.tabText(index) for index in range(self.tabs.count())]
        if captions == shown:
            return
        self.tabs.hide()  # A visible bar measures every tab again for each that changes.
        while self.tabs.count():
            self.tabs.removeTab(self.tabs.count() - 1)
        for caption in captions:
            self.tabs.addTab(caption)
        self.tabs.show()
        self.list.clear()
        self.list.addItems(titles)

    def _open_menu(self, position: QPoint) -> None:
        self.tabs.setCurrentIndex(self.tabs.tabAt(position))
        entries = {
            "&Rename page…": lambda: rename_page(self._document, self),
            "&Delete page": lambda: delete_page(self._document),
        }
        pop_up(self, self.tabs.mapToGlobal(position), entries)
