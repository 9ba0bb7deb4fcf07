"""Builds what users download: for each platform, the program's archive, and a wheel and an R package that carry it."""

from __future__ import annotations

import argparse
import shutil
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import backend
import programs


def pack(platform: str, program: Path, output: Path) -> list[Path]:
    name = program.name
    if platform.startswith("win"):
        archive = Path(shutil.make_archive(str(output / name), "zip", program.parent, name))
    else:
        archive = write_tar(output / f"{name}.tar.gz", {name: program})
    r_package = write_tar(
        output / f"gpuroc_{programs.version()}_{platform}.tar.gz",
        {"gpuroc": programs.ROOT / "src" / "r", "gpuroc/inst/program": program},
    )
    return [archive, backend.write_wheel(output, programs.PLATFORMS[platform], program), r_package]


def write_tar(path: Path, folders: dict[str, Path]) -> Path:
    def portable(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        """Windows would leave the program without its right to run."""
        entry.mode = 0o755 if entry.isdir() or entry.name.endswith("/gpuroc") else 0o644
        entry.uid, entry.gid, entry.uname, entry.gname, entry.mtime = 0, 0, "", "", int(entry.mtime)
        return entry

    with tarfile.open(path, "w:gz", compresslevel=6, format=tarfile.GNU_FORMAT) as archive:
        for name, folder in folders.items():
            archive.add(folder, name, filter=portable)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--platform", action="append", choices=programs.PLATFORMS, help="repeatable; by default all")
    parser.add_argument("--output", type=Path, default=programs.ROOT / "artifacts" / "release")
    given = parser.parse_args()
    given.output.mkdir(parents=True, exist_ok=True)

    # One platform is packed while the next is compiled.
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(1) as packer:
        packing = []
        for platform in given.platform or programs.PLATFORMS:
            program = Path(scratch, f"gpuroc-{programs.version()}-{platform}")
            programs.publish(platform, program)
            packing.append(packer.submit(pack, platform, program, given.output.resolve()))
        for files in packing:
            print(*files.result(), sep="\n")


if __name__ == "__main__":
    main()
