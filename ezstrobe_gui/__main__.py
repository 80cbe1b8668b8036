"""Starts the program for `python -m ezstrobe_gui`."""

import sys

from .cli.windowless import main

sys.exit(main())
