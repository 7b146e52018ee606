import json
import tomllib

import jsonschema
import pytest

from heatcalc.core.messages import DATA as PACKAGE_DATA
from heatcalc.render.schema import json_schema
from tests.support import DATA

SHEETS = [
    *PACKAGE_DATA.glob("sheets/*.toml"),
    *PACKAGE_DATA.glob("templates/*.toml"),
    *DATA.glob("*-20*.toml"),
]


def validate(toml):
    jsonschema.validate(json.loads(json.dumps(tomllib.loads(toml), default=str)), json_schema())


@pytest.mark.parametrize("path", SHEETS, ids=lambda path: path.name)
def test_sound_sheets_fit(path):
    validate(path.read_text("utf-8"))


@pytest.mark.parametrize(
    "toml", ["", "format = 1\nprices.P.nett = 1", 'format = 1\nbilling.basis = "x"']
)
def test_faulty_sheets_do_not(toml):
    with pytest.raises(jsonschema.ValidationError):
        validate(toml)
