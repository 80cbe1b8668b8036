"""The tabs of a diagram's pages, and a list of them once they are many."""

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
    if name is not None:
        try:
            document.edit("Rename page", arranging.rename_page(document.model, document.page, name), page=name)
        except ModelError as error:
            dialogs.tell(parent, str(error))


def delete_page(document: Document[Diagram]) -> None:
    document.edit("Delete page", arranging.remove_page(document.model, document.page))


class PageBar(QWidget):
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
        pages = self._document.model.page_names
        titles = [menu_text(arranging.page_title(page)) for page in pages]
        self.tabs.blockSignals(True)
        if titles != [self.tabs.tabText(index) for index in range(self.tabs.count())]:
            self.tabs.hide()  # A visible bar measures every tab again for each that changes.
            while self.tabs.count():
                self.tabs.removeTab(self.tabs.count() - 1)
            for title in titles:
                self.tabs.addTab(title)
            self.tabs.show()
            self.list.clear()
            self.list.addItems([arranging.page_title(page) for page in pages])
        self.list.setVisible(len(pages) > _MOST_WITHOUT_A_LIST)
        self.list.setCurrentIndex(pages.index(self._document.page))
        # With its scroll buttons, the bar is never narrower than two tabs.
        self.tabs.setUsesScrollButtons(len(titles) > 1)
        self.tabs.setCurrentIndex(pages.index(self._document.page))
        self.tabs.blockSignals(False)

    def _open_menu(self, position: QPoint) -> None:
        self.tabs.setCurrentIndex(self.tabs.tabAt(position))
        entries = {
            "&Rename page…": lambda: rename_page(self._document, self),
            "&Delete page": lambda: delete_page(self._document),
        }
        pop_up(self, self.tabs.mapToGlobal(position), entries)
