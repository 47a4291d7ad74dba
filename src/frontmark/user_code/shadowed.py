"""Stands as the package of users' files whose names are taken, such as random.py, so that a worker finds them."""

import sys

__path__ = sys.path[::-1]
