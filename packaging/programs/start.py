"""What an installed program runs."""

import os
import sys

from workbench.cli import main

# The launcher points the loader at the bundle, and this process keeps that. A browser started from it must not.
if sys.platform == "linux":
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
os.environ.pop("QT_PLUGIN_PATH", None)  # those plugins are for another Qt

sys.exit(main())
