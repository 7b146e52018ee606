import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(unpacked := tmp_path / "unpacked")

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(unpacked)}
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=environment
        ).decode()

    assert str(unpacked) in python("-c", "import heatcalc; print(heatcalc.__file__)")
    assert "171 printed figures" in python(
        "-m", "heatcalc", "verify", "--format", "html", "--lang", "en"
    )
    assert "format = 1" in python("-m", "heatcalc", "new")
