"""What every test can rely on: repeatable Hypothesis runs, and a user data folder of its own."""

import itertools

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")

# Where platformdirs looks on Linux and macOS, and on Windows.
USER_FOLDERS = [f"XDG_{kind}_HOME" for kind in ("DATA", "CONFIG", "STATE", "CACHE")]
USER_FOLDERS += ["WIN_PD_OVERRIDE_APPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA"]
_folder_numbers = itertools.count()


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """A folder, not yet made, that stands in for the user's data and settings."""
    folder = tmp_path_factory.getbasetemp() / "users" / str(next(_folder_numbers))
    for variable in USER_FOLDERS:
        monkeypatch.setenv(variable, str(folder))
    return folder
