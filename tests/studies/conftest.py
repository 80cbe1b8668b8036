import json
import os

import pytest


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Gives `once(function, *arguments)`, which keeps a result as JSON for every process of this test run.

    So a long experiment can be many cases that spread over the cores, and one more test that judges them together.
    That test works out any case that is not done yet. It should take them backwards, so as not to repeat the work
    of a process that is going through them at the same time.
    """
    base = tmp_path_factory.getbasetemp()
    is_a_worker = "PYTEST_XDIST_WORKER" in os.environ
    folder = (base.parent if is_a_worker else base) / "once"
    folder.mkdir(exist_ok=True)

    def result_of(function, *arguments):
        name = "-".join([function.__name__, *map(str, arguments)])
        for path in folder.glob(f"{name}.*.json"):
            return json.loads(path.read_text(encoding="utf-8"))
        result = function(*arguments)
        # Each process has a file of its own, which gets its name only when it is whole.
        draft = folder / f"{name}.{os.getpid()}.draft"
        draft.write_text(json.dumps(result), encoding="utf-8")
        draft.rename(draft.with_suffix(".json"))
        return result

    return result_of
