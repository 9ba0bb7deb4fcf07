"""Builds the wheel (PEP 517). It only packs files, for any platform from any other, so it needs nothing but Python."""

from __future__ import annotations

import base64
import hashlib
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import programs

PACKAGE = Path(__file__).resolve().parents[1] / "gpuroc"

METADATA = """\
Metadata-Version: 2.1
Name: gpuroc
Version: {version}
Summary: Confidence intervals for ROC statistics, with their coverage measured
License: MIT
Requires-Python: >=3.9
Provides-Extra: pandas
Requires-Dist: pandas; extra == "pandas"
Description-Content-Type: text/markdown

{readme}"""


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel from the tree."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The program's source is the whole repository. Build a wheel, or install from its git URL.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Without the .NET SDK the wheel has no program, and the package looks for one at GPUROC or on the path."""
    platform = programs.this_platform()
    if platform is None:
        return write_wheel(Path(wheel_directory), "any", None).name
    tag = programs.PLATFORMS.get(platform) or sysconfig.get_platform().replace("-", "_").replace(".", "_")
    with tempfile.TemporaryDirectory() as folder:
        programs.publish(platform, Path(folder))
        return write_wheel(Path(wheel_directory), tag, Path(folder)).name


def write_wheel(folder: Path, tag: str, program: Path | None) -> Path:
    name = f"gpuroc-{programs.version()}"
    readme = (programs.ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    texts = {
        "METADATA": METADATA.format(version=programs.version(), readme=readme),
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: gpuroc\nRoot-Is-Purelib: {str(not program).lower()}\nTag: py3-none-{tag}\n",
        "LICENSE": (programs.ROOT / "LICENSE").read_text(encoding="utf-8"),
    }
    files = {f"gpuroc/{file.name}": file for file in PACKAGE.iterdir() if file.is_file()}
    if program:
        # Without a program of its own, such a script would hide the real one on the path.
        texts["entry_points.txt"] = "[console_scripts]\ngpuroc = gpuroc.__main__:main\n"
        files.update(
            {f"gpuroc/program/{file.relative_to(program).as_posix()}": file for file in program.rglob("*") if file.is_file()}
        )

    path = folder / f"{name}-py3-none-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        record = [_add(wheel, entry, file.read_bytes()) for entry, file in sorted(files.items())]
        record += [_add(wheel, f"{name}.dist-info/{entry}", text.encode()) for entry, text in texts.items()]
        _add(wheel, f"{name}.dist-info/RECORD", f"{''.join(record)}{name}.dist-info/RECORD,,\n".encode())
    return path


def _add(wheel: zipfile.ZipFile, name: str, content: bytes) -> str:
    """Returns the file's line in the record."""
    entry = zipfile.ZipInfo(name)
    entry.create_system, entry.external_attr = 3, (0o100755 if name == "gpuroc/program/gpuroc" else 0o100644) << 16
    wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"
