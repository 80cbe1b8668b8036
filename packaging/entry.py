"""The bundle starts here."""

import multiprocessing
import sys

if __name__ == "__main__":
    # A child process of multiprocessing starts here too. This call takes it over before anything else is loaded.
    multiprocessing.freeze_support()
    from ezstrobe_gui.cli.windowless import main

    sys.exit(main())
