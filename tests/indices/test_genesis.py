"""Against a mock on loopback, with made-up values."""

import io
import json
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl

import pytest

TOKEN = "made-up-token-0815"
HEAD = "statistics_code;time;" + ";".join(
    f"{n}_variable_{part}"
    for n in (1, 2)
    for part in ("code", "label", "attribute_code", "attribute_label")
)


def table(*codes):
    rows = (
        f"61111;2026;MONAT;Monate;MONAT01;Januar;CC13B1;Position;{code};Ware;150,5;2020=100"
        for code in codes
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("t.csv", "\n".join([f"\ufeff{HEAD};value;value_unit", *rows]))
    return file.getvalue()


class Service(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"] or 0)).decode()
        self.server.asked.append((self.path, self.headers, dict(parse_qsl(body))))
        status, reply = self.server.reply
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(reply)

    def do_GET(self):
        self.do_POST()

    def log_message(self, *_):
        pass


@pytest.fixture
def service(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Service) as server:
        server.asked, server.reply = [], (200, table("CC13-77", "CC13-04"))
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("HEATCALC_GENESIS_URL", f"http://127.0.0.1:{server.server_port}/rest/")
        monkeypatch.setenv("HEATCALC_GENESIS_TOKEN", TOKEN)
        yield server
        server.shutdown()


def test_only_the_series_asked_for_is_kept(service, run_json, own_store):
    assert run_json("series", "update", "waermepreisindex")["series"][0]["new"] == "1"
    ((path, headers, fields),) = service.asked
    assert (path, headers["username"], headers["password"]) == ("/rest/data/tablefile", TOKEN, "")
    assert headers["Content-Type"].endswith("charset=UTF-8")
    assert (fields["name"], fields["classifyingkey1"]) == ("61111-0006", "CC13-77")
    (row,) = own_store.read_text().splitlines()[2:]
    assert row.startswith(
        "waermepreisindex,2020=100,2026-01,150.5,,download,GENESIS-Online 61111-0006,"
    )


@pytest.mark.parametrize(
    ("status", "reply", "said"),
    [
        (
            200,
            json.dumps({"Status": {"Code": 98, "Content": f"Zu groß, {TOKEN}"}}).encode(),
            "98: Zu groß",
        ),
        (404, b'{"Code": 90, "Content": "Keine Tabelle"}', "90: Keine Tabelle"),
        (401, b'{"Code": 15}', "did not accept the token"),
        (200, b"<html>Wartung</html>", "unavailable"),
        (500, b"", "unavailable"),
        (302, b"", "redirect"),
        (307, b"", "redirect"),
        (200, table("CC13-04"), "CC13-04"),
        (200, table("CC13-77")[:90], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failure_is_named_and_loses_nothing(service, run, own_store, status, reply, said):
    run("series", "update", "waermepreisindex")
    stored, service.reply = own_store.read_bytes(), (status, reply)
    result = run("series", "update", "waermepreisindex")
    assert (result.exit_code, len(service.asked)) == (2, 2)
    assert said in result.output
    assert TOKEN not in result.output
    assert own_store.read_bytes() == stored


def test_what_arrived_is_kept_when_another_series_fails(service, run, own_store):
    result = run("series", "update", "erdgas-gewerbe", "CC13-77")
    assert result.exit_code == 2
    assert "were kept: waermepreisindex" in result.output
    assert own_store.exists()


@pytest.mark.parametrize("token", ["", "two\nlines"])
def test_without_a_usable_token_nothing_is_sent(service, run, monkeypatch, token):
    monkeypatch.setenv("HEATCALC_GENESIS_TOKEN", token)
    result = run("series", "update")
    assert (result.exit_code, service.asked) == (2, [])
    assert "HEATCALC_GENESIS_TOKEN" in result.output
