"""What an installed program runs."""

import locale
import os
import sys

from workbench.cli import main

if sys.platform == "linux":
    if locale.setlocale(locale.LC_CTYPE) == "C":  # as an ordinary Python does; otherwise Qt complains
        os.environ["LC_CTYPE"] = "C.UTF-8"
    # The launcher points the loader at the bundle, and this process keeps that. A browser started from it must not.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
os.environ.pop("QT_PLUGIN_PATH", None)  # those plugins are for another Qt

sys.exit(main())
