import pytest

from satscope.engine import native
from satscope.engine.reading import dimacs, scanner


@pytest.fixture(params=["installed", "interpreted"])
def either_scanner(request, monkeypatch):
    """Runs a test on the scanner in use, which is normally compiled, and on its source."""
    kernel = scanner if request.param == "interpreted" else native.load_kernel("_reading")
    monkeypatch.setattr(dimacs, "kernel", kernel)
