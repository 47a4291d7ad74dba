"""Does one job in a process of its own, given the job's settings file and its log."""

import sys

from frontmark.workflow.worker import main

if __name__ == "__main__":
    sys.exit(main())
