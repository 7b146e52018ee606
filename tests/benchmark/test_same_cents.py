from tests.benchmark import plain_loop
from tests.benchmark.run import BATCH, write_customers


def test_batch_matches_the_plain_loop_in_every_cent(run, tmp_path):
    write_customers(customers := tmp_path / "customers.csv", 5000)
    plain_loop.main(customers, by_loop := tmp_path / "loop.csv")
    assert run(*BATCH[3:], customers).stdout_bytes == by_loop.read_bytes()
