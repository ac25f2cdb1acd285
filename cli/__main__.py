"""`python -m satscope.cli` is the `satscope` command."""

import sys

from satscope.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
