"""Where the bundle starts."""

import multiprocessing
import sys

if __name__ == "__main__":
    multiprocessing.freeze_support()
    from ezstrobe_gui.cli.windowless import main

    sys.exit(main())
