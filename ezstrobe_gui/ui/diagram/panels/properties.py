"""Edits the properties of what is selected or, with nothing selected, of the model and its run."""

from ....model.diagram import Diagram
from ....model.elements import Correlation, Element, RunSettings
from ...document.changes import EVERYTHING, Change
from ...document.form import Form
from ...document.panel import DiagramPanel
from ...document.workspace import Workspace
from ...kit.widgets.plain import Scroller
from ..tab import DiagramTab
from . import element_forms


class PropertiesPanel(DiagramPanel[DiagramTab]):
    """Holds one form, which it builds again only when the form needs other fields."""

    title = "Properties"
    changes = Change.MODEL | Change.SELECTION

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.form: Form[Diagram] | None = None
        self._outline: object = None
        """This value differs whenever the form needs other fields."""
        self.scroller = Scroller()
        self.body.addWidget(self.scroller)
        workspace.flushing.connect(self._flush)
        workspace.added.connect(self._adopt)
        for tab in workspace.tabs:
            self._adopt(tab)

    def refresh(self, changes: Change) -> None:
        document = self.tab.document
        chosen: list[Element] = [each for each in document.chosen if not isinstance(each, RunSettings | Correlation)]
        if not chosen:
            chosen = [document.model]
        outline = len(chosen) if len(chosen) > 1 else element_forms.outline_of(document.model, chosen[0])
        if self.form is None or outline != self._outline or changes == EVERYTHING:
            self._flush()
            self._outline = outline
            self._present(self._form_for(chosen))
        if self.form:
            self.form.drafts = self.tab.canvas.editor.drafts
            self.form.follow()

    def _form_for(self, chosen: list[Element]) -> Form[Diagram]:
        form = Form(self.tab.document, self.tab.scope)
        if len(chosen) > 1:
            form.heading(f"{len(chosen)} selected")
            form.words(lambda: "Drag to move them together. The Arrange menu aligns, spaces and tidies them.")
        else:
            element_forms.fill(form, chosen[0])
        return form

    def _present(self, form: Form[Diagram]) -> None:
        """Shows a new form. One that is rebuilt under the user's hands keeps its focus and its place."""
        old_fields = self.form.fields if self.form else {}
        scroll_bar = self.scroller.verticalScrollBar()
        focused = next((path for path, field in old_fields.items() if field.hasFocus()), "")
        place = scroll_bar.value() if focused else 0
        if focused:
            self.setFocus()  # Or Qt would hand it on to the next panel.
        self.form = form
        self.scroller.present(form)
        scroll_bar.setValue(place)
        if focused and form.lacking and form.lacking not in old_fields:
            focused = form.lacking  # A new field that must be filled in takes the focus.
        if focused in form.fields:
            form.fields[focused].setFocus()

    def _adopt(self, tab: object) -> None:
        """Makes the form follow what is typed on the canvas of a tab."""
        if isinstance(tab, DiagramTab):
            tab.canvas.editor.typed.connect(lambda: self.invalidate(Change.MODEL))

    def _flush(self) -> None:
        if self.form:
            self.form.flush()
