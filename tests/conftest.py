import json
import os
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from heatcalc.cli import main

_FRESH_EXAMPLES = int(os.environ.get("HEATCALC_FUZZ", 0))
settings.register_profile(
    "heatcalc",
    max_examples=_FRESH_EXAMPLES or 150,
    derandomize=not _FRESH_EXAMPLES,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("heatcalc")


@pytest.fixture(autouse=True)
def own_store(tmp_path, monkeypatch):
    """No test sees or changes the index values of whoever runs it."""
    monkeypatch.setenv("HEATCALC_DATA", str(tmp_path / "data"))
    monkeypatch.delenv("HEATCALC_GENESIS_TOKEN", raising=False)
    return tmp_path / "data" / "indices.csv"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder, in English."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return lambda *arguments: CliRunner().invoke(
        main, list(map(str, arguments)), catch_exceptions=False
    )


@pytest.fixture
def run_json(run):
    def parsed(*arguments):
        result = run(*arguments, "--format", "json")
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout)

    return parsed


@pytest.fixture
def write(tmp_path):
    def written(name, content) -> Path:
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return written
