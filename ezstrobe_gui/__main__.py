import sys

from .cli.windowless import main

sys.exit(main())
