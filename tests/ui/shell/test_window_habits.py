"""What the window remembers, and how it follows the system."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from ezstrobe_gui.files import examples
from ezstrobe_gui.ui.diagram.panels.inspector import TRACE, InspectorPanel
from ezstrobe_gui.ui.kit import theme
from ezstrobe_gui.ui.results.scenarios import ScenariosPanel

PATIENCE = 300_000


def example(window, name):
    return window.files.open(next(path for path in examples.paths() if path.stem == name))


def test_the_theme_follows_the_system_until_one_is_chosen(window, monkeypatch):
    hints = QApplication.styleHints()

    def system_turns(scheme):
        monkeypatch.setattr(theme, "system_is_dark", lambda: scheme == Qt.ColorScheme.Dark)
        hints.colorSchemeChanged.emit(scheme)

    system_turns(Qt.ColorScheme.Dark)
    assert theme.current() is theme.DARK
    window.menus.commands["Light"].trigger()
    system_turns(Qt.ColorScheme.Dark)
    assert theme.current() is theme.LIGHT


def test_the_arrange_menu_aligns_and_distributes(window):
    document = example(window, "earthmoving").document
    names = ("WhlLdrIdle", "Haul", "Return")
    document.select(document.model.node(name).key for name in names)
    window.menus.commands["Distribute Across"].trigger()
    window.menus.commands["Middles"].trigger()
    assert [document.model.node(name).centre for name in names] == [(240, 0), (465, 0), (690, 0)]


def test_the_trace_is_filtered_by_a_name(window, qtbot):
    tab = example(window, "earthmoving")
    window.menus.commands["Animate"].trigger()
    qtbot.waitUntil(lambda: tab.animator.playback is not None, timeout=PATIENCE)
    tab.animator.go_to_time(1000)
    qtbot.waitUntil(lambda: tab.animator.paused, timeout=PATIENCE)
    panel = window.docks.bring_up(InspectorPanel)
    panel.sections.choose(TRACE)
    qtbot.keyClicks(panel.filter, "dumpdsoil")
    rows = panel.exhibits.views[0].table.rows
    assert len(rows) == 66
    assert rows[0][1] == "Dump releases 15 to DumpdSoil, which now holds 990"


def test_the_sizes_of_a_design_plans_pools_are_compared_and_applied(window, qtbot):
    tab = example(window, "plant-design")
    panel = window.docks.bring_up(ScenariosPanel)
    panel.values["Piping"].clear()
    panel.values["Process"].setText("1,3")
    panel.count.setValue(10)
    panel.run_button.click()
    qtbot.waitUntil(lambda: panel.judged is not None, timeout=PATIENCE)
    assert panel.judged.best.set == {"Process": 3}
    panel.apply_button.click()
    assert tab.document.model.pools[0].value == "3"
