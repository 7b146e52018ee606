import pytest

import heatcalc
from tests.letters.rate import outcomes
from tests.support import LUEBECK, MAINZ, MVV_2023, MVV_2024, SHARED, VIERNHEIM

pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="The documents are not in the project.")


def test_every_price_of_the_sample_letters():
    assert +outcomes(SHARED / "letters") == {"right": 28}


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (MVV_2023, {"142.51": "reproduced", "383.65": "reproduced", "8.10": "below_clause"}),
        (MVV_2024, {"142.51": "reproduced"}),
        (LUEBECK, {"124.36": "reproduced", "3.673": "reproduced"}),
        (VIERNHEIM, {"42.40": "below_clause", "17.263": "below_clause"}),
        (MAINZ, {"199.93": "unverifiable"}),
    ],
)
def test_the_published_documents_agree_with_their_sheets(document, expected):
    prices = heatcalc.read(SHARED / "documents" / f"{document}.txt").prices
    assert expected.items() <= {str(each.printed): each.verdict for each in prices}.items()
    figures = heatcalc.verify(document).sheets[0].figures
    by_sheet = {each.printed: each.verdict for each in figures if each.is_clause}
    for price in prices[document == MVV_2023 :]:  # Its first price holds indices back.
        assert price.verdict in ("unverifiable", by_sheet[price.printed])
