import json
import zipfile
from importlib import metadata

import pytest

from installers.licences import inventory, table, wheels
from installers.licences.component import Component, LicenceError, is_gpl_only
from installers.licences.notices import notices, standard_texts
from installers.origins import Origin


@pytest.mark.parametrize(
    ("expression", "refused"),
    [
        ("GPL-3.0-only", True),
        ("AGPL-3.0-or-later", True),
        ("MIT AND GPL-2.0-only", True),
        ("GPL-2.0-only OR GPL-3.0-only", True),
        ("(GPL-2.0-only OR GPL-3.0-only) AND MIT", True),
        ("(MIT OR GPL-2.0-only) AND Zlib", False),
        ("LGPL-3.0-only OR GPL-2.0-only", False),
        ("GPL-3.0-or-later WITH GCC-exception-3.1", False),
        ("", False),
    ],
)
def test_gpl_only(expression, refused):
    assert is_gpl_only(expression) == refused


@pytest.mark.parametrize(
    ("expression", "texts"),
    [
        ("(MIT OR Apache-2.0) AND Unicode-3.0", {"MIT", "Unicode-3.0"}),
        ("Apache-2.0 WITH LLVM-exception OR MIT", {"Apache-2.0", "LLVM-exception"}),
        ("LGPL-3.0-only", {"LGPL-3.0-only", "GPL-3.0-only"}),
    ],
)
def test_the_texts_that_a_licence_needs(expression, texts):
    assert Component("any", expression).standard_texts == texts


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ("cadquery_ocp_novtk.libs/libTKernel-2f987288.so.8.0.1", "Open CASCADE Technology"),
        ("cadquery_ocp_novtk.libs/TKernel-0123.dll", "Open CASCADE Technology"),
        ("PySide6/Qt/lib/libQt6Core.so.6", "Qt 6"),
        ("VCRUNTIME140_1.dll", "Microsoft Visual C++ run-time libraries"),
    ],
)
def test_a_library_is_known_by_its_file(place, name):
    assert inventory.is_native_library(place)
    assert table.libraries_in(place)[0].name == name


def test_an_unknown_library_fails_the_build(monkeypatch):
    monkeypatch.setattr(inventory, "origin_of", lambda source: Origin.PYTHON)
    monkeypatch.setattr(inventory, "_launcher", lambda: Component("launcher", "MIT"))
    assert inventory.inventory([("_json.cpython-311-x86_64-linux-gnu.so", "file")])
    with pytest.raises(LicenceError, match="libreadline"):
        inventory.inventory([("libreadline.so.8", "file")])


def wheel(folder, head="", files=None):
    info = folder / "thing-1.0.dist-info"
    files = {"METADATA": f"Name: thing\nVersion: 1.0\n{head}\n", **(files or {})}
    for name, text in files.items():
        (info / name).parent.mkdir(parents=True, exist_ok=True)
        (info / name).write_text(text)
    (info / "RECORD").write_text("".join(f"{info.name}/{name},,\n" for name in files))
    return metadata.Distribution.at(info)


def test_a_wheel_brings_its_licence_and_its_crates(tmp_path):
    crate = {
        "name": "zip",
        "version": "2",
        "author": "A <a@b>",
        "purl": "pkg:cargo/zip",
        "licenses": [{"expression": "MIT"}],
    }
    files = {"licenses/LICENSE": "Do as you like.", "sboms/thing.cyclonedx.json": json.dumps({"components": [crate]})}
    assert wheels.components_of(wheel(tmp_path, files=files)) == [
        Component("thing 1.0", own_texts=("Do as you like.",)),
        Component("zip 2 (Rust)", "MIT", "A"),
    ]


def test_a_wheel_with_no_licence_fails_the_build(tmp_path):
    with pytest.raises(LicenceError, match=r"thing 1\.0 comes with no licence"):
        wheels.components_of(wheel(tmp_path))[0].refuse_unless_it_may_ship()


@pytest.mark.parametrize(
    "head",
    [
        "License-Expression: GPL-3.0-only",
        "License: GPLv3",
        "Classifier: License :: OSI Approved :: GNU General Public License v2 (GPLv2)",
    ],
)
def test_a_wheel_under_the_gpl_fails_the_build(tmp_path, head):
    with pytest.raises(LicenceError, match="GPL"):
        wheels.components_of(wheel(tmp_path, head, {"LICENSE": "text"}))


def test_each_standard_text_is_printed_once(tmp_path):
    with zipfile.ZipFile(tmp_path / "texts.whl", "w") as archive:
        archive.writestr("db/data/licenses/mit.LICENSE", "---\nspdx_license_key: MIT\n---\nPermission is granted")
    parts = [Component("a", "MIT", "Its authors"), Component("b", "MIT"), Component("c", own_texts=("Own terms",))]
    text = notices(parts, standard_texts(tmp_path / "texts.whl"))
    assert [text.count(words) for words in ("Permission is granted", "Own terms", "Copyright: Its authors")] == [
        1,
        1,
        1,
    ]


def test_a_licence_with_no_text_fails_the_build():
    with pytest.raises(LicenceError, match="Zlib"):
        notices([Component("a", "Zlib")], {})
