"""Maps the top-level folders into the `satscope` namespace and compiles the engine."""

import sys
from pathlib import Path

from setuptools import find_packages, setup

sys.path.insert(0, str(Path(__file__).parent))

from building.extensions import BuildKernels, kernel_extensions

FOLDERS = ["engine", "explain", "examples", "lessons", "lab", "tui", "cli"]

setup(
    package_dir={f"satscope.{folder}": folder for folder in FOLDERS},
    packages=[f"satscope.{folder}" for folder in FOLDERS]
    + [f"satscope.{folder}.{inner}" for folder in FOLDERS for inner in find_packages(folder)],
    package_data={"": ["py.typed", "*.pxi", "**/*.tcss", "**/*.cnf", "**/*.md", "**/*.txt"]},
    ext_modules=kernel_extensions(),
    cmdclass={"build_ext": BuildKernels},
)
