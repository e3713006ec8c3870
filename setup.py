"""Has CMake build the extension for setuptools. The package's description is in pyproject.toml."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build/python"
PAGE = ROOT / "dist/capscale.html"


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    return re.findall(r"project\(capscale VERSION (\S+)", text)[0]


def cmake(*arguments: str) -> None:
    if not shutil.which("cmake"):
        sys.exit("CMake is missing. On Debian it is the package cmake.")
    # With relative paths, ccache serves any checkout, and so pip's temporary clone too.
    environment = {**os.environ, "CCACHE_BASEDIR": str(ROOT)}
    if subprocess.run(["cmake", *arguments], env=environment).returncode != 0:
        sys.exit(
            "capscale was not built, for the reason above. On Debian it needs these packages: "
            "g++ cmake libglpk-dev nlohmann-json3-dev libfast-float-dev libfmt-dev python3-dev, "
            "and pybind11-dev if pip may not fetch pybind11."
        )


def cmake_options() -> list[str]:
    options = [
        # The folder may have served another Python.
        *("-U*Python*", "-UPYTHON*", "-Upybind11*"),
        f"-DPython_EXECUTABLE={sys.executable}",
        "-DCAPSCALE_PYTHON=ON",
        *(f"-DCAPSCALE_{part}=OFF" for part in ("PROGRAM", "TESTS", "INSTALL")),
        f"-DCMAKE_CXX_COMPILER_LAUNCHER={shutil.which('ccache') or ''}",
    ]
    if shutil.which("ninja") and not (BUILD / "CMakeCache.txt").exists():
        options.append("-GNinja")
    return options


class BuildExtension(build_ext):
    def build_extension(self, extension: Extension) -> None:
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        cmake("-S", str(ROOT), "-B", str(BUILD), "--log-level=WARNING", *cmake_options())
        cmake("--build", str(BUILD), "--target", "capscale_python", "--parallel", jobs)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(
            BUILD / "native/python" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}", target
        )


class BuildPackage(build_py):
    def run(self) -> None:
        package = Path(self.build_lib, "capscale")
        # Or else a file that an earlier build left would be shipped.
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        if self.editable_mode:
            return
        # As a licence file, old and new setuptools would want it declared in different ways.
        shutil.copy(ROOT / "THIRD_PARTY_NOTICES.txt", package)
        # The page needs Emscripten and Node, so it is taken only if it has been built.
        if PAGE.exists():
            shutil.copy(PAGE, package)


def wheel_command() -> dict[str, type]:
    """Before version 70.1 setuptools needs `wheel`, which a fresh environment lacks.

    Without build isolation pip does not fetch it. Debian's is pure Python, and serves any Python.
    """
    if any(map(importlib.util.find_spec, ("setuptools.command.bdist_wheel", "wheel"))):
        return {}
    sys.path.append("/usr/lib/python3/dist-packages")
    try:
        from wheel.bdist_wheel import bdist_wheel
    except ImportError:
        sys.exit("The Python package wheel is missing. On Debian it is python3-wheel.")
    finally:
        sys.path.pop()
    return {"bdist_wheel": bdist_wheel}


setup(
    version=version(),
    license="GPL-3.0-or-later",
    ext_modules=[Extension("capscale._core", sources=[])],
    cmdclass={"build_ext": BuildExtension, "build_py": BuildPackage, **wheel_command()},
    options={"build": {"build_base": "build/setuptools"}},
)
