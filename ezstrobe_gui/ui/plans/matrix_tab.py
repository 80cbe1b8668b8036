"""Shows a dependency matrix beside its plan's tables."""

from PySide6.QtWidgets import QCheckBox, QWidget

from ...kinds.design.matrix import Matrix
from ...kinds.design.model import Design
from ...kinds.design.sequencing import sequenced
from ..document.changes import Change
from ..kit.picture import ModelPicture
from ..kit.widgets.plain import button, column, holding, label, named, row
from ..kit.widgets.zoom_buttons import ZoomButtons
from .matrix_painting import matrix_picture
from .matrix_view import MatrixView
from .tab import PlanTab


class MatrixTab(PlanTab[Design]):
    """The editor of a design plan."""

    @staticmethod
    def pictures(model: Design) -> list[ModelPicture]:
        return [matrix_picture(model)]

    @property
    def transposes(self) -> bool:
        return self.transposed.isChecked()

    def sides(self) -> list[QWidget]:
        self.matrix = MatrixView(self.document)
        self.matrix.pasted.connect(lambda: self.read(None))

        tip = "In a pasted or imported matrix, a column depends on a row"
        self.transposed = named(QCheckBox("Transposed"), "Transposed", tip)
        tip = "Reorder the rows to gather the blocks and reduce feedback"
        self.sequence_button = button("Sequence", self.sequence, tip=tip)
        tools = row(self.sequence_button, self.import_button, self.transposed, None, self.diagram_button)

        self._legend = label(role="muted")
        self._legend.setMinimumWidth(1)
        zoom = ZoomButtons(self.matrix, self.matrix.zoomed)
        foot = row(self._legend, zoom, growing=self._legend)
        return [holding(column(tools, self.matrix, foot, spacing=2)), self.tables]

    def sequence(self) -> None:
        """Reorders the activities to reduce feedback, and says how that went."""
        self.flushing.emit()
        before = self.document.model
        after = sequenced(before)
        self.document.edit("Sequence", after)
        if after == before:
            self.said.emit("No better order was found.")
            return
        marks_before = Matrix(before).feedback_count
        marks_after = Matrix(after).feedback_count
        self.said.emit(f"The feedback marks went from {marks_before} to {marks_after}.")

    def reflect(self, change: Change) -> None:
        super().reflect(change)
        if change & Change.MODEL:
            matrix = Matrix(self.document.model)
            self._legend.setText(
                f"● Row depends on column   ■ Feedback: {matrix.feedback_count}   Shaded blocks: {len(matrix.blocks)}"
            )
