"""Lists the editors that a kind of model may name."""

from typing import cast

from ...kinds.kind import Editor
from ...kinds.registry import kind_of
from ...model.base import Model
from ..diagram.tab import DiagramTab
from ..document.tab import AnyTab
from ..kit.picture import ModelPicture
from ..plans.matrix_tab import MatrixTab
from ..plans.network_tab import NetworkTab

_TABS: dict[Editor, object] = {"canvas": DiagramTab, "network": NetworkTab, "matrix": MatrixTab}


def tab_class(model: Model) -> type[AnyTab]:
    """Gives the class of the tab that edits this model."""
    return cast(type[AnyTab], _TABS[kind_of(model).editor])


def pictures_of(model: Model) -> list[ModelPicture]:
    """Gives the pictures of a model as its editor draws it, without opening a tab."""
    return tab_class(model).pictures(model)
