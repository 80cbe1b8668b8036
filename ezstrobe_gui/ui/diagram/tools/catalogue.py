"""Lists the tools of the palette."""

from dataclasses import dataclass

from PySide6.QtCore import Qt

from ....model.elements import Combi, Fork, Fusion, Node, Normal, Note, Queue

TOOL_TYPE = "application/x-ezstrobe-tool"
"""A tool that is dragged from the palette has this MIME type."""


@dataclass(frozen=True)
class Tool:
    """Describes one button of the palette."""

    name: str
    key: str
    """The letter that chooses the tool."""
    icon: str
    hint: str
    makes: type[Node] | type[Note] | None = None
    """The kind of element that a click adds, if it adds one."""
    cursor: Qt.CursorShape = Qt.CursorShape.CrossCursor


SELECT = Tool(
    "Select",
    "V",
    "cursor-default-outline",
    "Point at a node and drag an arrow to link it. Double-click to edit. Ctrl+wheel zooms, and a right drag pans.",
    cursor=Qt.CursorShape.ArrowCursor,
)
LINK = Tool("Link", "L", "arrow-top-right", "Drag from one node to another, or click one and then the other.")
TOOLS = (
    SELECT,
    Tool("Queue", "Q", "queue", "Click to add a Queue, where idle resources wait.", Queue),
    Tool("Combi", "C", "combi", "Click to add a Combi, an activity that starts when its Queues allow.", Combi),
    Tool("Normal", "N", "normal", "Click to add a Normal, an activity that starts when another ends.", Normal),
    Tool("Fork", "F", "fork", "Click to add a Fork, which picks one way at random.", Fork),
    LINK,
    Tool("Fusion", "U", "fusion", "Click to add a fusion queue, which stands for a Queue drawn elsewhere.", Fusion),
    Tool("Note", "T", "note-text-outline", "Click to add a note.", Note),
)
