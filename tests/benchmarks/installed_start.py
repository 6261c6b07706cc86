"""Times the first start of an installed program from outside: from its launch until its picture stops changing.

    python -m tests.benchmarks.installed_start workbench

It starts its own Xvfb at 1366x768 and watches the screen's memory, so the time includes solving and drawing the
reducer. One start comes first, to fill the disk's cache.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

LOOK_EVERY_S, QUIET_S, GIVE_UP_S = 0.025, 2.0, 30


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--starts", type=int, default=9)
    parser.add_argument("command", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        command = ["Xvfb", "-displayfd", "1", "-noreset", "-fbdir", folder, "-screen", "0", "1366x768x24"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                display, screen = f":{server.stdout.readline().strip()}", Path(folder, "Xvfb_screen0")
                starts = [one_start(options.command, display, screen) for _ in range(options.starts + 1)][1:]
            finally:
                server.terminate()
    for title, times in zip(("window shown", "results drawn"), zip(*starts, strict=True), strict=True):
        print(f"{title:14} median {statistics.median(times):.2f} s, from {min(times):.2f} to {max(times):.2f} s")


def one_start(command, display, screen):
    time.sleep(0.3)  # the last window leaves the screen
    picture, changes = screen.read_bytes(), []
    with tempfile.TemporaryDirectory() as home:
        began = time.monotonic()
        with subprocess.Popen(command, env=os.environ | {"DISPLAY": display, "WORKBENCH_HOME": home}) as program:
            while (now := time.monotonic() - began) < (changes[-1] + QUIET_S if changes else GIVE_UP_S):
                if (shown := screen.read_bytes()) != picture:
                    picture = shown
                    changes.append(now)
                time.sleep(LOOK_EVERY_S)
            program.kill()
    if not changes:
        raise SystemExit("No window appeared.")
    return changes[0], changes[-1]


if __name__ == "__main__":
    main()
