"""Edits at random. The scene must mirror the model, and undoing, saving and reloading must lose nothing."""

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test
from PySide6.QtWidgets import QApplication

from ezstrobe_gui import folders
from ezstrobe_gui.kinds import ezs
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.edits import arranging, paging
from ezstrobe_gui.model.elements import Combi, Fork, Normal, Note, Queue
from ezstrobe_gui.model.linking import refusal
from ezstrobe_gui.ui.diagram import clipboard, editing, page_bar
from ezstrobe_gui.ui.diagram.tab import DiagramTab
from ezstrobe_gui.ui.diagram.tools import creating
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.kit import settings as preferences

PICKS = st.integers(0, 999)
OFFSETS = st.integers(-400, 900)
TEXTS = st.sampled_from(["Load", "load", "Crane", "Übung", "7", "nTrucks*2", "Haul.TotInst", ">=2 , 2", "", '"<b>['])


class Editing(RuleBasedStateMachine):
    def __init__(self, first, copy):
        super().__init__()
        QApplication.clipboard().clear()
        self.first, self.copy = first, copy
        self.document = Document(ezs.load(first))
        self.tab = DiagramTab(self.document)
        self.canvas = self.tab.canvas

    def drawn(self, pick):
        keys = [*self.canvas.mirror.figures, *self.canvas.mirror.lines]
        return keys[pick % len(keys)] if keys else 0

    def choose(self, picks):
        self.document.select(key for pick in picks if (key := self.drawn(pick)))

    @rule(kind=st.sampled_from([Queue, Combi, Normal, Fork, Note]), x=OFFSETS, y=OFFSETS)
    def add(self, kind, x, y):
        creating.place(self.canvas, kind, complex(x, y))
        self.canvas.editor.finish()

    @rule(a=PICKS, b=PICKS)
    def link(self, a, b):
        if nodes := [node for node in self.document.model.nodes if node.page == self.document.page]:
            source, target = nodes[a % len(nodes)], nodes[b % len(nodes)]
            if isinstance(target, Combi) or not refusal(type(source), type(target)):
                creating.link(self.canvas, source, target)
                self.canvas.editor.finish()

    @rule(pick=PICKS, path=st.sampled_from(["name", "duration", "initial", "amount"]), text=TEXTS)
    def type_in_place(self, pick, path, text):
        editor = self.canvas.editor
        editor.begin(self.drawn(pick), path)
        editor.line.setText(text)
        editor.paragraphs.setPlainText(text)
        editor.finish()

    @rule(picks=st.lists(PICKS, min_size=1, max_size=4), dx=OFFSETS, dy=OFFSETS)
    def move(self, picks, dx, dy):
        self.choose(picks)
        self.document.edit("Move", arranging.move(self.document.model, self.document.selection, dx, dy))

    @rule(
        picks=st.lists(PICKS, min_size=1, max_size=5),
        act=st.sampled_from([clipboard.cut, clipboard.copy, editing.delete, clipboard.duplicate, editing.change_kind]),
    )
    def command(self, picks, act):
        self.choose(picks)
        if editing.chosen_figures(self.tab):
            act(self.tab)

    @rule(picks=st.lists(PICKS, min_size=1, max_size=5))
    def cut_and_paste(self, picks):
        self.command(picks, clipboard.cut)
        clipboard.paste(self.tab)

    @rule(picks=st.lists(PICKS, min_size=1, max_size=5), page=PICKS)
    def move_to_page(self, picks, page):
        self.choose(picks)
        model = self.document.model
        moved = paging.move_to_page(model, self.document.selection, model.page_names[page % len(model.page_names)])
        self.document.edit("Move to page", moved.diagram, select=())

    @rule()
    def paste(self):
        clipboard.paste(self.tab)

    @rule(act=st.sampled_from([page_bar.add_page, page_bar.delete_page]))
    def change_pages(self, act):
        act(self.document)

    @precondition(lambda self: self.document.history.canUndo())
    @rule()
    def undo(self):
        self.document.history.undo()

    @precondition(lambda self: self.document.history.canRedo())
    @rule()
    def redo(self):
        self.document.history.redo()

    @invariant()
    def the_scene_mirrors_the_model(self):
        model, page, mirror = self.document.model, self.document.page, self.canvas.mirror
        here = [element for element in (*model.nodes, *model.notes) if element.page == page]
        names = {node.name: node.key for node in model.nodes if node.page == page}
        centres = {key: item.part.box.centre for key, item in mirror.figures.items()}
        assert centres == {element.key: complex(element.x, element.y) for element in here}
        assert set(mirror.lines) == {link.key for link in model.links if {link.source, link.target} <= names.keys()}
        torn = {link.key for link in model.links if (link.source in names) != (link.target in names)}
        assert not torn or torn <= {problem.element.key for problem in check(model)}
        for name, key in names.items():
            written = [line.text for line in mirror.figures[key].part.shape.lines if line.field != "initial"] or [
                mirror.labels[key].part.text
            ]
            assert getattr(model.node(name), "queue", name) in "".join(written)  # A fusion queue shows its Queue's.
        assert len(mirror.items()) == len(mirror.figures) + len(mirror.lines) + len(mirror.labels)

    @invariant()
    def names_are_unique_and_links_legal(self):
        model = self.document.model
        assert len({element.name.lower() for element in model.named()}) == len(model.named())
        assert all(map(model.kind_of, model.links))

    @invariant()
    def saving_and_reloading_change_nothing(self):
        text = ezs.dumps(self.document.model)
        assert ezs.loads(text) == self.document.model
        assert ezs.dumps(ezs.loads(text)) == text

    def teardown(self):
        self.document.history.setIndex(0)
        self.the_scene_mirrors_the_model()
        self.document.save(self.copy)
        self.tab.shut()
        self.tab.deleteLater()
        assert self.copy.read_bytes() == self.first.read_bytes()


def test_random_editing(qtbot, dialogs, tmp_path):
    preferences.switch("live", False)
    first = tmp_path / "first.ezs"
    ezs.save(ezs.load(folders.resources() / "examples" / "breakdowns.ezs"), first)
    effort = settings(
        max_examples=25,
        stateful_step_count=25,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],  # Shrinking a failure takes minutes.
    )
    run_state_machine_as_test(lambda: Editing(first, tmp_path / "copy.ezs"), settings=effort)
