from ezstrobe_gui.ui.document.document import Document
from tests.builders import diagram, queue


def test_a_diagram_too_large_to_read_opens_at_its_beginning(student):
    model = diagram([queue(f"Pile{n}", 1, x=400 * n, y=0) for n in range(30)], [])
    canvas = student.window.files.show(Document(model)).canvas
    student.wait(lambda: canvas.zoom < 1)
    assert canvas.zoom >= 0.5
    assert canvas.in_sight.contains(complex(*model.node("Pile0").centre))
    student.press("Ctrl+0")
    assert all(canvas.in_sight.contains(complex(*model.node(name).centre)) for name in ("Pile0", "Pile29"))
