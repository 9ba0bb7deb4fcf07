"""Builds the program for one platform, so that it needs no .NET to run."""

from __future__ import annotations

import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]
PROJECT = ROOT / "src" / "GpuRoc.Cli"

# .NET's name for each platform that is released, and Python's.
PLATFORMS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_12_0_arm64",
}


def version() -> str:
    return ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")


def this_platform() -> str | None:
    """None where there is no SDK that can build the project."""
    if shutil.which("dotnet") is None:
        return None
    asked = subprocess.run(
        ["dotnet", "msbuild", str(PROJECT), "-getProperty:NETCoreSdkPortableRuntimeIdentifier"], capture_output=True, text=True
    )
    return asked.stdout.strip() if asked.returncode == 0 else None


def publish(platform: str, folder: Path) -> None:
    settings = ["--self-contained", "-p:RunAnalyzers=false", "-p:DebugType=none", "--verbosity", "quiet"]
    work = ROOT / "artifacts" / "programs"
    subprocess.run(
        ["dotnet", "publish", str(PROJECT), "-r", platform, "-o", str(folder), "--artifacts-path", str(work), *settings],
        check=True,
    )
    suffix = ".exe" if platform.startswith("win") else ""
    (folder / f"GpuRoc.Cli{suffix}").replace(folder / f"gpuroc{suffix}")
    shutil.copy(ROOT / "LICENSE", folder)
    _add_licences(folder, json.loads((work / "obj" / PROJECT.name / "project.assets.json").read_bytes())["packageFolders"])


def _add_licences(folder: Path, caches: list[str]) -> None:
    """The runtime and the libraries are passed on, so their terms go with them. A nuspec names its licence and its owner."""
    for library in json.loads((folder / "GpuRoc.Cli.deps.json").read_bytes())["libraries"]:
        package = library.removeprefix("runtimepack.").lower()
        for file in (file for cache in caches for file in Path(cache, package).glob("*")):
            if file.suffix == ".nuspec" or file.name.upper().startswith(("LICENSE", "NOTICE", "THIRD-PARTY")):
                copy = folder / "licences" / package.split("/")[0] / file.name
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
