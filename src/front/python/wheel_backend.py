"""What pip calls to build the package (PEP 517 and 660): CMake compiles it, and this packs it.

It needs only the standard library, so that pip works without a package index, and without setuptools or wheel.
The setting `build-dir` names a CMake folder to use again. By default a temporary one is made, or for an editable
install `build/editable`.
"""
import base64
import hashlib
import importlib.util
import math
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

Settings = dict[str, str] | None

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "src/front/python/mcssolve"
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "dev", "bench", "cmake", "data", "docs", "include", "src",
           "tests"]
# The first version of pybind11 that supports each version of Python, the newest first.
LEAST_PYBIND11 = [((3, 14), (3, 0)), ((3, 13), (2, 13)), ((3, 12), (2, 11)), ((3, 10), (2, 10))]


def project(field: str) -> str:
    """The VERSION or the DESCRIPTION of CMake's project."""
    found = re.search(rf'^project\(.*\b{field} (?:"(.*?)"|(\S+))', (ROOT / "CMakeLists.txt").read_text("utf-8"), re.M)
    assert found
    return found[1] or found[2]


def release() -> str:
    return f"mcssolve-{project('VERSION')}"


def metadata() -> bytes:
    return (f"Metadata-Version: 2.2\nName: mcssolve\nVersion: {project('VERSION')}\n"
            f"Summary: {project('DESCRIPTION')}\nRequires-Python: >=3.10\nDescription-Content-Type: text/markdown\n\n"
            ).encode() + (ROOT / "README.md").read_bytes()


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def dist_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: mcssolve\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    return {f"{release()}.dist-info/METADATA": metadata(), f"{release()}.dist-info/WHEEL": wheel.encode()}


def words_in(file: Path) -> list[str]:
    try:
        return file.read_text("utf-8", "surrogateescape").split()
    except OSError:
        return []


def cpu_groups(root: Path) -> Iterator[Path]:
    """The folders of the process's control group and of those around it, as in src/base/machine.cpp."""
    def unescaped(word: str) -> Path:
        return Path(re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), word))

    try:
        memberships = os.fsdecode((root / "proc/self/cgroup").read_bytes())
        mounts = os.fsdecode((root / "proc/self/mountinfo").read_bytes())
    except OSError:
        return
    for top, point, kind, options in re.findall(r"^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$", mounts, re.M):
        for controllers, group in re.findall(r"^\d+:([^:]*):(.*)$", memberships, re.M):
            has_cpu = "cpu" in options.split(",") and "cpu" in controllers.split(",")
            if (has_cpu if kind == "cgroup" else not controllers) and Path(group).is_relative_to(unescaped(top)):
                below = Path(group).relative_to(unescaped(top))
                yield from (root / unescaped(point).relative_to("/") / each for each in (below, *below.parents))


def usable_cores(root: Path = Path("/")) -> int:
    """A compiler for each core of the host would exhaust a small container."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for group in cpu_groups(root):
        quota = words_in(group / "cpu.max") or (words_in(group / "cpu.cfs_quota_us")
                                                + words_in(group / "cpu.cfs_period_us"))
        if len(quota) == 2 and quota[0].isdigit():
            cores = min(cores, math.ceil(int(quota[0]) / int(quota[1])))
    return cores


def least_pybind11() -> tuple[int, int]:
    return next(pybind11 for python, pybind11 in LEAST_PYBIND11 if sys.version_info >= python)


def has_pybind11(headers: Path) -> bool:
    """Whether this include folder has a version that supports this Python."""
    text = " ".join(words_in(headers / "pybind11/detail/common.h"))
    version = re.findall(r"#define PYBIND11_VERSION_M(?:AJ|IN)OR (\d+)", text)
    return tuple(map(int, version)) >= least_pybind11()


def pybind11_requirement() -> str:
    return "pybind11>={}.{}".format(*least_pybind11())


def pybind11_headers(system_headers: str) -> str:
    """For CMake: the include folder of the pybind11 that this Python has, or else the system's, if it is fit."""
    installed = importlib.util.find_spec("pybind11")
    own = [Path(installed.origin).parent / "include"] if installed and installed.origin else []
    for headers in (*own, Path(system_headers)):
        if has_pybind11(headers):
            return str(headers)
    sys.exit(f"This Python needs {pybind11_requirement()}. Install it with pip; Debian's package is pybind11-dev.")


def compile_module(folder: Path, options: list[str]) -> Path:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(usable_cores())
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "--log-level=WARNING", "-DMCSSOLVE_PYTHON=ON",
                        f"-DPython_EXECUTABLE={sys.executable}", *options], check=True)
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs, "--target", "mcssolve_python"], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        sys.exit(f"mcssolve could not be compiled: {error}\ndocs/python.md lists the system packages that it needs.")
    return folder / f"python/mcssolve/_native{sysconfig.get_config_var('EXT_SUFFIX')}"


def record(files: dict[str, bytes]) -> str:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items())


def package_files(module: Path) -> list[Path]:
    return [module, PACKAGE / "py.typed", *sorted(PACKAGE.glob("*.py")), *sorted(PACKAGE.glob("*.pyi"))]


def write_wheel(directory: str, contents: dict[str, bytes]) -> str:
    files = contents | dist_info()
    listing = f"{release()}.dist-info/RECORD"
    files[listing] = f"{record(files)}{listing},,\n".encode()
    wheel = Path(directory, f"{release()}-{wheel_tag()}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    return [] if has_pybind11(Path("/usr/include")) else [pybind11_requirement()]


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    info = Path(metadata_directory, f"{release()}.dist-info")
    info.mkdir(parents=True, exist_ok=True)
    for name, content in dist_info().items():
        Path(metadata_directory, name).write_bytes(content)
    return info.name


get_requires_for_build_editable = get_requires_for_build_wheel
prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    kept = (config_settings or {}).get("build-dir")
    with tempfile.TemporaryDirectory() as scratch:
        module = compile_module(Path(kept or scratch), [] if kept else ["-DMCSSOLVE_PROGRAM=OFF"])
        files = {f"mcssolve/{path.name}": path.read_bytes() for path in package_files(module)}
    return write_wheel(wheel_directory, files)


def build_editable(wheel_directory: str, config_settings: Settings = None,
                   metadata_directory: str | None = None) -> str:
    """The wheel only points at a package of links, which lead to the sources and to the compiled module."""
    kept = (config_settings or {}).get("build-dir")
    folder = Path(kept or ROOT / "build/editable").resolve()
    module = compile_module(folder, [] if kept else ["-DMCSSOLVE_PROGRAM=OFF"])
    links = folder / "python-links/mcssolve"
    shutil.rmtree(links, ignore_errors=True)
    links.mkdir(parents=True)
    for path in package_files(module):
        (links / path.name).symlink_to(path)
    return write_wheel(wheel_directory, {"mcssolve.pth": os.fsencode(links.parent) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    sdist = Path(sdist_directory, f"{release()}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive, tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "PKG-INFO").write_bytes(metadata())
        for path in [Path(scratch, "PKG-INFO"), *(ROOT / name for name in SOURCES)]:
            archive.add(path, f"{release()}/{path.name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return sdist.name
