"""What pip and other tools ask of the build backend. Nothing is compiled here."""
import importlib.util
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile
from pathlib import Path
from unittest import mock

import mcssolve

specification = importlib.util.spec_from_file_location("wheel_backend", "src/front/python/wheel_backend.py")
backend = importlib.util.module_from_spec(specification)
specification.loader.exec_module(backend)


class Backend(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        compiled = mock.patch.object(backend, "compile_module", return_value=Path(mcssolve._native.__file__).resolve())
        compiled.start()
        self.addCleanup(compiled.stop)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def test_the_prepared_metadata_is_that_of_the_wheel(self):
        info = backend.prepare_metadata_for_build_wheel(self.folder)
        with zipfile.ZipFile(self.folder / backend.build_wheel(self.folder)) as wheel:
            for name in (f"{info}/METADATA", f"{info}/WHEEL"):
                self.assertEqual(wheel.read(name), (self.folder / name).read_bytes())

    def test_an_editable_install_runs_the_sources(self):
        name = backend.build_editable(self.folder, {"build-dir": self.folder / "build"})
        with zipfile.ZipFile(self.folder / name) as wheel:
            wheel.extractall(self.folder / "site")
        script = ("import os, site, sys; site.addsitedir(sys.argv[1]); import mcssolve; "
                  "print(os.path.realpath(mcssolve.__file__), mcssolve.Solver(mcssolve.System.parse('{a}.')).count())")
        self.assertEqual(subprocess.check_output([sys.executable, "-ISBc", script, self.folder / "site"], text=True),
                         f"{backend.PACKAGE / '__init__.py'} 2\n")

    def test_the_sdist_has_what_its_readme_runs(self):
        with tarfile.open(self.folder / backend.build_sdist(self.folder)) as sdist:
            top = backend.release()
            self.assertTrue(sdist.extractfile(f"{top}/PKG-INFO").read().startswith(b"Metadata-Version: 2.2\n"))
            self.assertTrue(sdist.getmember(f"{top}/dev").mode & 0o100)
            self.assertTrue(sdist.getmember(f"{top}/tests/CMakeLists.txt").isfile())

    def test_pybind11_must_support_the_interpreter(self):
        self.write("pybind11/detail/common.h", "#define PYBIND11_VERSION_MAJOR 2\n#define PYBIND11_VERSION_MINOR 10\n")
        with mock.patch.object(importlib.util, "find_spec", return_value=None):
            with mock.patch.object(sys, "version_info", (3, 11, 2)):
                self.assertEqual(backend.pybind11_headers(self.folder), str(self.folder))
            with mock.patch.object(sys, "version_info", (3, 13, 0)):
                self.assertRaisesRegex(SystemExit, "pybind11>=2.13", backend.pybind11_headers, self.folder)

    def test_the_compilers_keep_to_a_quota(self):
        with mock.patch("os.sched_getaffinity", return_value=range(64)):
            self.assertEqual(backend.usable_cores(self.folder), 64)
            self.write("proc/self/cgroup", "4:cpu,cpuacct:/pod/job\n0::/pod/job\n")
            self.write("proc/self/mountinfo", "30 24 0:26 / /two rw shared:4 - cgroup2 cgroup2 rw\n"
                                              "31 24 0:27 /pod /version\\040one rw - cgroup cgroup rw,cpuacct,cpu\n")
            self.write("two/pod/job/cpu.max", "max 100000\n")
            self.write("two/pod/cpu.max", "450000 100000\n")
            self.assertEqual(backend.usable_cores(self.folder), 5)
            self.write("version one/job/cpu.cfs_quota_us", "200000\n")
            self.write("version one/job/cpu.cfs_period_us", "100000\n")
            self.assertEqual(backend.usable_cores(self.folder), 2)
