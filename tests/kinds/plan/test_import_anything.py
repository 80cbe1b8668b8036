import contextlib

from hypothesis import given, settings
from hypothesis import strategies as st

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.kinds.ezs import dumps, loads
from tests.kinds.importing import imported

HEADINGS = ["ID,Duration,Predecessors", "Name,a,m,b", "Unit,A,B", "ID,Rate,U1", "ID,Mean,SD", "From,To", ",A,B", ""]
WORDS = "A B a 1 2 0 -1 1.5 1e999 x yes 5% 2wks 1e308mo ASS+1 Pert[1,2,3] ( Total Unit Activity Rate Summary Estimable"
CELLS = st.sampled_from(["", "", '"1,234"', "Table 1", *WORDS.split()]) | st.text(max_size=3)


@settings(max_examples=250, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(HEADINGS), st.lists(st.lists(CELLS, min_size=1, max_size=4), max_size=4))
def test_any_table_gives_a_plan_or_a_file_error(heading, rows):
    for kind in (None, "schedule", "repetitive", "design"):
        plan = None
        with contextlib.suppress(FileError):
            plan, _ = imported("\n".join([heading, *map(",".join, rows)]), kind)
        assert plan is None or (plan.activities and loads(dumps(plan)) == plan)
