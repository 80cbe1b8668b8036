"""The properties of what is selected or, with nothing selected, of the model and its run."""

from ....model.diagram import Diagram
from ....model.elements import Correlation, RunSettings
from ...document.changes import EVERYTHING, Change
from ...document.form import Form
from ...document.panel import DiagramPanel
from ...document.workspace import Workspace
from ...kit.widgets.plain import Scroller
from ..tab import DiagramTab
from . import element_forms


class PropertiesPanel(DiagramPanel[DiagramTab]):
    title = "Properties"
    changes = Change.MODEL | Change.SELECTION

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.form: Form[Diagram] | None = None
        self._outline: object = None
        self.scroller = Scroller()
        self.body.addWidget(self.scroller)
        workspace.flushing.connect(self._flush)
        workspace.added.connect(self._adopt)
        for tab in workspace.tabs:
            self._adopt(tab)

    def refresh(self, changes: Change) -> None:
        document = self.tab.document
        chosen = [element for element in document.chosen if not isinstance(element, RunSettings | Correlation)]
        element = chosen[0] if chosen else document.model
        outline = (len(chosen),) if len(chosen) > 1 else element_forms.outline_of(document.model, element)
        if self.form is None or outline != self._outline or changes == EVERYTHING:
            self._flush()
            form = Form(document, self.tab.scope)
            self._outline = outline
            if len(chosen) > 1:
                form.heading(f"{len(chosen)} selected")
                form.words(lambda: "Drag to move them together. The Arrange menu aligns, spaces and tidies them.")
            else:
                element_forms.fill(form, element)
            self._present(form)
        if self.form:
            self.form.drafts = self.tab.canvas.editor.drafts
            self.form.follow()

    def _present(self, form: Form[Diagram]) -> None:
        """A form that is rebuilt under the user's hands keeps its focus and its place."""
        fields = self.form.fields if self.form else {}
        bar = self.scroller.verticalScrollBar()
        focused = next((path for path, field in fields.items() if field.hasFocus()), "")
        place = bar.value() if focused else 0
        if focused:
            self.setFocus()  # Or Qt would hand it on to the next panel.
        self.form = form
        self.scroller.present(form)
        bar.setValue(place)
        if focused and form.lacking and form.lacking not in fields:
            focused = form.lacking
        if focused in form.fields:
            form.fields[focused].setFocus()

    def _adopt(self, tab: object) -> None:
        if isinstance(tab, DiagramTab):
            tab.canvas.editor.typed.connect(lambda: self.invalidate(Change.MODEL))

    def _flush(self) -> None:
        if self.form:
            self.form.flush()
