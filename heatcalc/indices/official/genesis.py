"""Download a series from GENESIS-Online. The token goes to that one address and nowhere else."""

import json
import os
from dataclasses import replace
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPRedirectHandler, ProxyHandler, Request, build_opener

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.indices.downloads.download import series_in
from heatcalc.indices.official.catalogue import Entry
from heatcalc.indices.official.store import ONLINE
from heatcalc.indices.series import Series

_ADDRESS = "https://genesis.destatis.de/genesisWS/rest/2020/"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_FIRST_YEAR = "2000"
_SECONDS_TO_WAIT = 300
_LOGIN_FAILED = (401, 403)


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


def downloaded(entry: Entry) -> Series:
    """The service may ignore the filter, so only the series that was asked for is taken."""
    if entry.codes and not entry.variable:
        raise HeatcalcError("series.no_request", table=entry.table)
    fields = {"name": entry.table, "format": "ffcsv", "language": "de", "job": "false"}
    fields |= {"startyear": _FIRST_YEAR, "quality": "on"}
    if entry.variable:
        fields |= {"classifyingvariable1": entry.variable, "classifyingkey1": entry.codes[0]}
    found = series_in(_table_file(fields), ",")
    fitting = [each for each in found if entry.fits(each)]
    if len(fitting) != 1:
        codes = sorted({code for each in found for code in each.codes})[:10]
        raise HeatcalcError("series.other_codes", codes=_without_token(", ".join(codes)) or "–")
    if fault := fitting[0].fault:
        raise fault
    return replace(fitting[0], source=f"{ONLINE} {entry.table}")


def _table_file(fields: dict[str, str]) -> bytes:
    status, body = _post("data/tablefile", fields)
    if status == 200 and body.startswith(b"PK\x03\x04"):
        return body
    if 300 <= status < 400:
        raise HeatcalcError("series.redirected")
    if status in _LOGIN_FAILED:
        raise HeatcalcError("series.login_failed")
    try:
        reply = json.loads(body)
        said = reply["Status"] if isinstance(reply.get("Status"), dict) else reply
        code, content = (_without_token(str(said[key]))[:300] for key in ("Code", "Content"))
    except (ValueError, KeyError, AttributeError, RecursionError):
        raise HeatcalcError("series.unavailable", cause=f"HTTP {status}") from None
    raise HeatcalcError("series.refused", number=code, content=content)


def _post(method: str, fields: dict[str, str]) -> tuple[int, bytes]:
    headers = {"username": _token(), "password": ""}
    headers["Content-Type"] = "application/x-www-form-urlencoded; charset=UTF-8"
    address = os.environ.get("HEATCALC_GENESIS_URL") or _ADDRESS
    try:
        parts = urlsplit(address)
        is_local = parts.hostname in _LOOPBACK
        if parts.scheme != "https" and not (parts.scheme == "http" and is_local):
            raise HeatcalcError("series.not_https")
        opener = build_opener(_NoRedirects, ProxyHandler({} if is_local else None))
        request = Request(f"{address.rstrip('/')}/{method}", urlencode(fields).encode(), headers)
        try:
            reply = opener.open(request, timeout=_SECONDS_TO_WAIT)
        except HTTPError as error:
            reply = error
        with reply:
            return reply.status, reply.read(limits.DOWNLOAD_BYTES)
    except HeatcalcError:
        raise
    except (OSError, HTTPException, ValueError) as error:
        cause = _without_token(str(getattr(error, "reason", error)))[:300]
        raise HeatcalcError("series.unavailable", cause=cause) from None


def _token() -> str:
    token = os.environ.get("HEATCALC_GENESIS_TOKEN", "").strip()
    if not (token and token.isascii() and token.isprintable()):
        raise HeatcalcError("series.no_token")
    return token


def _without_token(text: str) -> str:
    """A reply may quote the request."""
    return text.replace(_token(), "…")
