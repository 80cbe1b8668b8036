"""Chooses which part of a long list is shown, since a table of thousands of fields would hold up the window."""

from collections.abc import Callable, Collection, Sequence

from .controls import Chooser

ROWS_IN_A_PAGE = 50


class Pager(Chooser):
    """A drop-down list of the pages of a long list. It is hidden while the list fits on one page."""

    def __init__(self, name: str, turned: Callable[[], object]) -> None:
        super().__init__(name, turned)
        self._last_selection: set[int] = set()
        self.hide()

    def page_of(self, keys: Sequence[int], selection: Collection[int]) -> slice:
        """Gives the rows to show. It turns to a row that has just been selected."""
        captions = _page_captions(len(keys))
        page = max(self.currentIndex(), 0)
        self.offer(captions)
        newly_selected = set(selection) - self._last_selection
        self._last_selection = set(selection)
        for row, key in enumerate(keys):
            if key in newly_selected:
                page = row // ROWS_IN_A_PAGE
                break
        last_page = max(len(captions) - 1, 0)
        page = min(page, last_page)
        self.setCurrentIndex(page)
        self.setVisible(len(captions) > 1)
        first_row = page * ROWS_IN_A_PAGE
        return slice(first_row, first_row + ROWS_IN_A_PAGE)


def _page_captions(row_count: int) -> list[str]:
    captions = []
    for start in range(0, row_count, ROWS_IN_A_PAGE):
        end = min(start + ROWS_IN_A_PAGE, row_count)
        captions.append(f"{start + 1} to {end}")
    return captions
