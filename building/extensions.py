"""The setuptools side of the build: which extensions there are and how they are compiled."""

import os
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from building.translate import translate

ENGINE = Path("engine")
STAGE = Path("build/stage")

# Extension name -> the module whose relative imports make it up.
KERNELS = {
    "satscope.engine._search": "search/interface.py",
    "satscope.engine._reading": "reading/scanner.py",
}

CHECKED = os.environ.get("SATSCOPE_CHECKED_BUILD") == "1"
SANITIZERS = ["-fsanitize=address,undefined", "-fno-wrapv", "-fno-sanitize-recover=all"]


def kernel_extensions() -> list[Extension]:
    # Optional: without a C compiler the install succeeds and the engine runs interpreted.
    return [Extension(name, sources=[], optional=True) for name in KERNELS]


class BuildKernels(build_ext):
    """Translates, cythonizes and compiles each kernel whose text has changed."""

    def build_extension(self, ext: Extension) -> None:
        from Cython.Build import cythonize

        staged = STAGE / ("checked" if CHECKED else "release") / f"{ext.name.split('.')[-1]}.pyx"
        staged.parent.mkdir(parents=True, exist_ok=True)
        text = translate(ENGINE, KERNELS[ext.name], bounds_checks=CHECKED)
        if not staged.exists() or staged.read_text(encoding="utf-8") != text:
            staged.write_text(text, encoding="utf-8")
        directives = {
            "language_level": 3,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
            "warn.unreachable": False,  # specialised functions have dead branches by design
        }
        staged_extension = Extension(ext.name, [str(staged)])
        (generated,) = cythonize(  # type: ignore[no-untyped-call]
            [staged_extension], compiler_directives=directives, quiet=True
        )
        ext.sources = generated.sources
        # Fused multiply-add would round differently from Python, and so change the search.
        if self.compiler.compiler_type == "msvc":
            ext.extra_compile_args = ["/O2", "/fp:strict"]
        elif CHECKED:
            ext.extra_compile_args = ["-O1", "-g", "-ffp-contract=off", *SANITIZERS]
            ext.extra_link_args = SANITIZERS
        else:
            ext.extra_compile_args = ["-O3", "-g0", "-ffp-contract=off", "-fno-tree-vectorize"]
        super().build_extension(ext)
