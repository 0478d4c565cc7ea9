import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["no_proxy"] = "127.0.0.1"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def config(tmp_path):
    """Writes a config from its top-level lines, and returns its path."""
    from tests.support import write_config

    return lambda *parts, **options: write_config(tmp_path, *parts, **options)
