"""A faulty formula gets a message and the position of the fault."""

import pytest

from ezstrobe_gui.formula.parser import FormulaError
from ezstrobe_gui.model.scope import Scope
from tests.builders import cycle
from tests.formula.evaluation import folded, interpreted


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("«»", "blank"),
        ("1+«»", "ends too soon"),
        ("(1+2«]»", '")"'),
        ("Min[1,«]»", "a number or a name"),
        ("1?2«»", '":"'),
        ("2 «3»", "operator"),
        ("1«,»5", "decimal point"),
        ("«Uniform[1,3,1,8]»", "decimal point"),
        ("2*«Pert[1,2]»", "Pert[low, mode, high]"),
        ("«Discrete[1,2,3]»", "Discrete"),
        ("1+«Unifrom[1,2]»", "Did you mean Uniform?"),
        ("«Rnd»+1", "needs brackets"),
        ("2*«nTruks»", "Did you mean nTrucks?"),
        ("«Crew»+1", "Crew.CurCount"),
        ("1+«Crew.CurCont»", "Did you mean CurCount?"),
        ("«Work.CurCount»", "no statistic"),
        ("«nTrucks.Mean»", "plain number"),
        ("1«=»1", '"=="'),
        ("2«×»3", '"*"'),
        ("1&«&»1", "once"),
        ("1+«1e999»", "too large"),
        ('__import__(«"»os")', "no meaning"),
    ],
)
def test_message_and_position(marked, words):
    scope = Scope(cycle(parameters={"nTrucks": 3}))
    with pytest.raises(FormulaError) as caught:
        scope.bind(marked.replace("«", "").replace("»", ""))
    assert words in caught.value.message
    assert (caught.value.start, caught.value.end) == (marked.index("«"), marked.index("»") - 1)


@pytest.mark.parametrize(("opener", "closer"), [("(", ")"), ("Abs[", "]"), ("-", ""), ("1^", ""), ("0?0:", "")])
def test_a_hundred_levels_are_allowed_and_no_more(opener, closer):
    assert folded(opener * 100 + "1" + closer * 100) == 1
    for depth in (101, 10_000):
        with pytest.raises(FormulaError, match="100 levels"):
            folded(opener * depth + "1" + closer * depth)


def test_a_hundred_thousand_characters_are_allowed_and_no_more():
    longest = "1+" * 49_999 + "10"
    assert folded(longest) == 50_009
    with pytest.raises(FormulaError, match="100,000 characters"):
        folded(longest + "0")


def test_the_kernel_has_room_for_deep_and_wide_formulas():
    deep, wide = "1+1*(" * 98 + "1" + ")" * 98, f"Max[{','.join(map(str, range(4000)))}]"
    assert interpreted(deep, wide) == [99, 3999]
