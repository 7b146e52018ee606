"""Help and mistakes in a call, in German. Their English stands with each command."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import click

from heatcalc.exact.messages import Message


@cache
def translations() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("german.toml").read_text(encoding="utf-8"))


def _phrase(english: str) -> str:
    return translations()["phrases"].get(" ".join(english.split()), english)


def _placeholders(usage: str) -> str:
    return re.sub(r"[A-Z]{2,}", lambda word: translations()["words"].get(word[0], word[0]), usage)


class GermanFormatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, _placeholders(args), "Aufruf: ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_phrase(heading))

    def write_text(self, text: str) -> None:
        super().write_text("\n\n".join(map(_phrase, text.split("\n\n"))))

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2
    ) -> None:
        german = [
            (_placeholders(term), "  ".join(map(_phrase, meaning.split("  "))))
            for term, meaning in rows
        ]
        super().write_dl(german, col_max, col_spacing)


def mistake(error: click.UsageError, context: click.Context) -> Message:
    """Click's own wording is kept where a mistake is of no usual kind."""
    call = f"{context.command_path} --help"
    if isinstance(error, click.BadParameter) and (parameter := error.param):
        name = _placeholders(parameter.get_error_hint(context).strip("'"))
        if isinstance(error, click.MissingParameter):
            return Message("call.missing", name=name, call=call)
        return Message("call.bad_value", name=name, call=call)
    if isinstance(error, click.NoSuchOption):
        return Message("call.no_option", name=error.option_name, call=call)
    if isinstance(error, click.BadOptionUsage):
        return Message("call.bad_value", name=error.option_name, call=call)
    return Message("call.other", cause=error.format_message(), call=call)
