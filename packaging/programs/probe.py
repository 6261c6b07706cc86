"""Runs a script with exactly the modules of the installed program: workbench-probe SCRIPT [ARGS].

It is never shipped. check.py lays it beside an installed program, to reach what only the window uses.
"""

import sys

del sys.argv[0]
with open(sys.argv[0], "rb") as script:
    exec(compile(script.read(), sys.argv[0], "exec"), {"__name__": "__main__"})
