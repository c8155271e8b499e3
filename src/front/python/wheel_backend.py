"""What pip calls to build the package (PEP 517): CMake compiles it, and this packs it.

It needs only the standard library, so that pip works without a package index, and without setuptools or wheel.
The setting `build-dir` names a CMake folder to use again. By default a temporary one is made.
"""
import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

Settings = dict[str, str] | None

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "src/front/python/mcssolve"
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "cmake", "data", "docs", "include", "src"]


def project(field: str) -> str:
    """The VERSION or the DESCRIPTION of CMake's project."""
    found = re.search(rf'^project\(.*\b{field} (?:"(.*?)"|(\S+))', (ROOT / "CMakeLists.txt").read_text("utf-8"), re.M)
    assert found
    return found[1] or found[2]


def release() -> str:
    return f"mcssolve-{project('VERSION')}"


def metadata() -> bytes:
    return (f"Metadata-Version: 2.1\nName: mcssolve\nVersion: {project('VERSION')}\n"
            f"Summary: {project('DESCRIPTION')}\nRequires-Python: >=3.10\nDescription-Content-Type: text/markdown\n\n"
            ).encode() + (ROOT / "README.md").read_bytes()


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def compile_module(folder: Path, options: list[str]) -> Path:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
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


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    return [] if Path("/usr/include/pybind11").is_dir() else ["pybind11>=2.10"]


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    info = Path(metadata_directory, f"{release()}.dist-info")
    info.mkdir(parents=True, exist_ok=True)
    (info / "METADATA").write_bytes(metadata())
    return info.name


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    kept = (config_settings or {}).get("build-dir")
    with tempfile.TemporaryDirectory() as scratch:
        module = compile_module(Path(kept or scratch), [] if kept else ["-DMCSSOLVE_PROGRAM=OFF"])
        paths = [module, PACKAGE / "py.typed", *sorted(PACKAGE.glob("*.py")), *sorted(PACKAGE.glob("*.pyi"))]
        files = {f"mcssolve/{path.name}": path.read_bytes() for path in paths}
    info = f"{release()}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: mcssolve\nRoot-Is-Purelib: false\n"
                              f"Tag: {wheel_tag()}\n").encode()
    files[f"{info}/RECORD"] = f"{record(files)}{info}/RECORD,,\n".encode()
    wheel = Path(wheel_directory, f"{release()}-{wheel_tag()}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    sdist = Path(sdist_directory, f"{release()}.tar.gz")
    with tarfile.open(sdist, "w:gz") as archive, tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "PKG-INFO").write_bytes(metadata())
        for path in [Path(scratch, "PKG-INFO"), *(ROOT / name for name in SOURCES)]:
            archive.add(path, f"{release()}/{path.name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return sdist.name
