"""Put EZStrobe in this user's menu, and open .ezs files with it."""

import argparse
import sys

from ..errors import EzstrobeError


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--remove", action="store_true", help="undo that")


def execute(options: argparse.Namespace) -> None:
    if sys.platform == "win32":
        from ..files.registration import windows as system
    elif sys.platform == "linux":
        from ..files.registration import linux as system
    else:
        raise EzstrobeError("Only Windows and Linux have such an entry. Open your files with File › Open.")
    try:
        if options.remove:
            system.remove()
            print("EZStrobe is no longer registered.")
        else:
            is_bundled = getattr(sys, "frozen", False)
            arguments = [] if is_bundled else ["-P", "-m", "ezstrobe_gui"]
            system.register(arguments)
            print("EZStrobe is in your menu, and opens .ezs files. Run this again if its folder moves.")
    except OSError as error:
        raise EzstrobeError(f"The menu could not be changed ({error}). Ask whoever looks after this PC.") from error
