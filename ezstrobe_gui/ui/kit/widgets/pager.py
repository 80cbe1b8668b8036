"""Chooses which part of a long list is shown, since a table of thousands of fields would hold up the window."""

from collections.abc import Callable, Collection, Sequence

from .controls import Chooser

ROWS_IN_A_PAGE = 50


class Pager(Chooser):
    """It is hidden while the list fits on one page."""

    def __init__(self, name: str, turned: Callable[[], object]) -> None:
        super().__init__(name, turned)
        self._followed: set[int] = set()
        self.hide()

    def page_of(self, keys: Sequence[int], selection: Collection[int]) -> slice:
        """Gives the rows to show. It turns to a row that has just been selected."""
        starts = range(0, len(keys), ROWS_IN_A_PAGE)
        page = max(self.currentIndex(), 0)
        self.offer([f"{start + 1} to {min(start + ROWS_IN_A_PAGE, len(keys))}" for start in starts])
        if newly_selected := set(selection) - self._followed:
            page = next((row // ROWS_IN_A_PAGE for row, key in enumerate(keys) if key in newly_selected), page)
        page = min(page, max(len(starts) - 1, 0))
        self._followed = set(selection)
        self.setCurrentIndex(page)
        self.setVisible(len(starts) > 1)
        return slice(page * ROWS_IN_A_PAGE, (page + 1) * ROWS_IN_A_PAGE)
