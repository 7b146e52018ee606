import heatcalc
from tests.support import refused


def test_each_base_rate_and_year_has_its_line():
    result = heatcalc.interest(1000, "2023-05-01", "2024-02-01")
    # 6.62 % × 61/365, 8.12 % × 184/365 and 8.62 % × 32/366
    assert [str(line.amount) for line in result.lines] == ["11.06", "40.93", "7.54"]
    assert str(result.total) == "59.53"


def test_the_base_rate_is_not_carried_forward():
    with refused("bill.base_rate_unknown", "--base-rate"):
        heatcalc.interest(1000, "2027-01-01", "2027-12-31")
    assert heatcalc.interest(1000, "2027-01-01", "2027-12-31", base_rate=2).total == 70


def test_between_businesses_the_margin_is_nine_points_and_the_flat_fee_stands_apart():
    result = heatcalc.interest(1000, "2023-05-01", "2023-06-30", business=True)
    assert (str(result.total), result.flat_fee) == ("17.75", 40)  # 10.62 % × 61/365
