"""A dependency matrix, beside its plan's tables."""

from functools import partial

from PySide6.QtCore import QSizeF
from PySide6.QtWidgets import QCheckBox, QWidget

from ...kinds.design.matrix import Matrix
from ...kinds.design.model import Design
from ...kinds.design.sequencing import sequenced
from ...words import shorten
from ..document.changes import Change
from ..kit.drawing.lettering import Style, width
from ..kit.picture import ModelPicture
from ..kit.widgets.plain import button, column, holding, label, named, row
from ..kit.widgets.zoom_buttons import ZoomButtons
from .matrix_painting import PRINTED_CELL, paint_matrix
from .matrix_view import MatrixView
from .tab import PlanTab


class MatrixTab(PlanTab[Design]):
    @staticmethod
    def pictures(model: Design) -> list[ModelPicture]:
        margin = max((width(shorten(job.id, 16), Style.SMALL) for job in model.activities), default=0) + 12
        side = margin + PRINTED_CELL * len(model.activities) + 8
        return [ModelPicture(QSizeF(side, side), partial(paint_matrix, model, margin))]

    @property
    def transposes(self) -> bool:
        return self.transposed.isChecked()

    def sides(self) -> list[QWidget]:
        self.matrix = MatrixView(self.document)
        self._count = label(role="muted")
        self.matrix.pasted.connect(lambda: self.read(None))
        tip = "In a pasted or imported matrix, a column depends on a row"
        self.transposed = named(QCheckBox("Transposed"), "Transposed", tip)
        tip = "Reorder the rows to gather the blocks and reduce feedback"
        self.sequence_button = button("Sequence", self.sequence, tip=tip)
        tools = row(self.sequence_button, self.import_button, self.transposed, None, self.diagram_button)
        self._count.setMinimumWidth(1)
        foot = row(self._count, ZoomButtons(self.matrix, self.matrix.zoomed), growing=self._count)
        return [holding(column(tools, self.matrix, foot, spacing=2)), self.tables]

    def sequence(self) -> None:
        self.flushing.emit()
        before = self.document.model
        self.document.edit("Sequence", after := sequenced(before))
        counts = f"from {Matrix(before).feedback_count} to {Matrix(after).feedback_count}"
        self.said.emit("No better order was found." if after == before else f"The feedback marks went {counts}.")

    def reflect(self, change: Change) -> None:
        super().reflect(change)
        if change & Change.MODEL:
            matrix = Matrix(self.document.model)
            self._count.setText(
                f"● Row depends on column   ■ Feedback: {matrix.feedback_count}   Shaded blocks: {len(matrix.blocks)}"
            )
