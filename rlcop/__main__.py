import sys

from rlcop.cli import main

sys.exit(main())
