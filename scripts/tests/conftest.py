import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def program():
    """The path of the globopt program under test."""
    default = Path(__file__).resolve().parents[2] / "target/debug/globopt"
    return str(Path(os.environ.get("GLOBOPT", default)).resolve())
