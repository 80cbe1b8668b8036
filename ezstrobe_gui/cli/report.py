"""Run a model, and write its lab report as a PDF or a web page. It needs no display."""

import argparse
from dataclasses import replace
from pathlib import Path

from ..kinds.lab_report import Evidence, completed, lab_report
from ..kinds.run import RunOptions
from . import console
from .editor import require_qt_libraries
from .run import declare_options, run_file

_SUFFIXES = (".pdf", ".html")


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .ezs file")
    parser.add_argument("out", type=Path, metavar="OUT", help="ending in .pdf or .html")
    parser.add_argument("--author", metavar="NAME", help="(default: the one in the file)")
    parser.add_argument("--conclusion", metavar="TEXT", help="(default: the one in the file)")
    declare_options(parser)


def execute(options: argparse.Namespace) -> None:
    console.require_suffix(options, options.out, _SUFFIXES)
    console.require_other_file(options, options.out, options.file)
    run = run_file(options.file, options, with_history=True)
    with console.naming(options.file), console.progress_bar() as control:
        known = Evidence(run, batches=getattr(run, "batches", None))
        evidence = completed(known, run.model, control, RunOptions(options.jobs, options.level))
    model = run.model
    if options.author:
        model = replace(model, author=options.author)
    if options.conclusion:
        model = replace(model, report=replace(model.report, conclusion=options.conclusion))
    require_qt_libraries(for_a_window=False)
    from ..ui.printing import save_lab_report
    from ..ui.shell.app import headless_application
    from ..ui.shell.editors import pictures_of

    headless_application()
    save_lab_report(lab_report(evidence, model), options.out, pictures_of)


def typeset_for_the_window() -> None:
    """Acts as the child process in which the window makes its reports and exports."""
    from ..ui.printing.press import serve
    from ..ui.shell.app import headless_application
    from ..ui.shell.editors import pictures_of

    headless_application()
    serve(pictures_of)
