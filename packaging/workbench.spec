# The one PyInstaller spec, for Linux and Windows. build.py runs it, with the build's folder as its argument.
import sys
from pathlib import Path

sys.path[:0] = [SPECPATH, str(Path(SPECPATH).parent)]

from installers import contents, product
from installers.licences.notices import write_notices
from installers.origins import Origin, origin_of

layout = product.Layout(Path(sys.argv[1]))
programs = product.PACKAGING / "programs"

analysis = Analysis(
    [str(programs / "start.py")],
    pathex=[str(product.ROOT)],
    hiddenimports=contents.product_modules(),
    datas=[(str(source), folder) for source, folder in contents.product_files()],
    excludes=contents.EXCLUDED_MODULES,
)


def shipped(entries):
    """Without the links that PyInstaller adds: each wheel's libraries already find each other."""
    return [
        (place, source, kind)
        for place, source, kind in entries
        if kind != "SYMLINK" and contents.is_shipped(Path(place).as_posix(), origin_of(source) is Origin.SYSTEM)
    ]


files = shipped(analysis.binaries + analysis.datas)
# PyInstaller's start-up hooks would import Qt, multiprocessing and more for every command. None is needed.
*hooks, start = analysis.scripts
modules = [entry for entry in analysis.pure if not entry[0].startswith("_pyi_rth_utils")]

notices = layout.folder / product.NOTICES
write_notices(notices, layout.licence_texts, [(place, source) for place, source, _ in files + modules])
files.append((f"{product.RESOURCES}/{product.NOTICES}", str(notices), "DATA"))
archive = PYZ(modules)


def program(name, description, script=start, console=True):
    windows = {}
    if sys.platform == "win32":
        from installers.version_resource import version_resource

        windows = {"icon": str(layout.icons / "workbench.ico"), "version": version_resource(name, description)}
    options = {"exclude_binaries": True, "upx": False, "contents_directory": product.LIBRARIES}
    return EXE(archive, [script], name=name, console=console, **options, **windows)


executables = [program(product.COMMAND, f"{product.TITLE} command line")]
if sys.platform == "win32":
    executables.append(program(product.WINDOW_PROGRAM, product.TITLE, console=False))
program(product.PROBE, f"{product.TITLE} probe", ("probe", str(programs / "probe.py"), "PYSOURCE"))
COLLECT(*executables, files, name=product.NAME, upx=False)
