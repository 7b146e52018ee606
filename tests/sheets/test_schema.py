import json
import tomllib

import jsonschema
import pytest

from heatcalc.exact.messages import PACKAGE
from heatcalc.files.toml_schema import json_schema
from heatcalc.sheets.format.sheet import Sheet
from tests.support import DATA

SHEETS = [
    *PACKAGE.glob("sheets/*/*.toml"),
    *DATA.glob("*-20*.toml"),
]


def validate(toml):
    jsonschema.validate(
        json.loads(json.dumps(tomllib.loads(toml), default=str)), json_schema(Sheet)
    )


@pytest.mark.parametrize("path", SHEETS, ids=lambda path: path.name)
def test_sound_sheets_fit(path):
    validate(path.read_text("utf-8"))


@pytest.mark.parametrize(
    "toml", ["", "format = 1\nprices.P.nett = 1", 'format = 1\nbilling.basis = "x"']
)
def test_faulty_sheets_do_not(toml):
    with pytest.raises(jsonschema.ValidationError):
        validate(toml)
