"""What Windows shows in a program's Properties and in the Task Manager."""

from PyInstaller.utils.win32 import versioninfo as resource

from installers.product import COPYRIGHT, PUBLISHER, TITLE
from workbench.version import VERSION

_ENGLISH, _UNICODE = 0x0409, 1200


def version_resource(program: str, description: str) -> object:
    numbers = (*map(int, VERSION.split(".")), 0)
    texts = {
        "CompanyName": PUBLISHER,
        "FileDescription": description,
        "FileVersion": VERSION,
        "InternalName": program,
        "LegalCopyright": COPYRIGHT,
        "OriginalFilename": f"{program}.exe",
        "ProductName": TITLE,
        "ProductVersion": VERSION,
    }
    table = resource.StringTable(f"{_ENGLISH:04X}{_UNICODE:04X}", [resource.StringStruct(*at) for at in texts.items()])
    language = resource.VarFileInfo([resource.VarStruct("Translation", [_ENGLISH, _UNICODE])])
    return resource.VSVersionInfo(
        resource.FixedFileInfo(numbers, numbers), [resource.StringFileInfo([table]), language]
    )
