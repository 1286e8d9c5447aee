import sys

from blinkbox.cli import main

sys.exit(main())
