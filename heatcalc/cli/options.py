"""What the commands share: options, NAME=VALUE arguments and the handling of bad input."""

import io
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NoReturn

import click

from heatcalc.cli.german import GermanFormatter, mistake
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import LANGUAGES, Language, Message, Words, locale_language, say
from heatcalc.files.opening import is_file
from heatcalc.show.result import as_language
from heatcalc.show.terminal import printable

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
BAD_INPUT = 2


def _remember_language(context: click.Context, _: click.Parameter, lang: str | None) -> None:
    if lang:
        context.meta["lang"] = lang


def language() -> Language:
    return as_language(asked_language())


def asked_language() -> Language | None:
    lang: Language | None = click.get_current_context().meta.get("lang")
    return lang


def number_language() -> Language | None:
    """The language that says what 12,000 means. The one we merely fall back on does not."""
    return asked_language() or locale_language()


class _Bilingual(click.Command):
    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        # Help and mistakes are answered before any option is handled.
        if asked := re.search(r"(?:^|\0)--lang[=\0](de|en)(?:\0|$)", "\0".join(arguments)):
            context.meta["lang"] = asked[1]
        try:
            return super().parse_args(context, arguments)
        except click.UsageError as error:
            if language() != "de" or isinstance(error, click.exceptions.NoArgsIsHelpError):
                raise
            _fail(mistake(error, context))

    def get_help(self, context: click.Context) -> str:
        if as_language(context.meta.get("lang")) == "de":
            context.formatter_class = GermanFormatter
        return super().get_help(context)

    def get_short_help_str(self, limit: int = 0) -> str:
        """The whole first paragraph, which can be translated."""
        return " ".join((self.help or "").split("\n\n")[0].split())


class Group(_Bilingual, click.Group):
    pass


class Command(_Bilingual):
    """Bad input ends with a message and status 2, never with a traceback."""

    def invoke(self, context: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")  # An old console has no × or ₂.
        try:
            return super().invoke(context)
        except HeatcalcError as error:
            cause: Words = error
        except MemoryError:
            cause = Message("file.out_of_memory")
        return _fail(cause)


def _fail(cause: Words) -> NoReturn:
    click.echo(f"heatcalc: {printable(say(cause, language()))}", err=True)
    raise click.exceptions.Exit(BAD_INPUT)


def stacked(*decorators: Decorator) -> Decorator:
    def apply(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


language_option: Decorator = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    expose_value=False,
    callback=_remember_language,
    help="The output's language. Default: the locale's.",
)
period_options = stacked(
    click.option("--from", "first", required=True, metavar="DATE", help="The first day."),
    click.option("--to", "last", required=True, metavar="DATE", help="The last day, included."),
)
mean_options = stacked(
    click.option("--from", "first", metavar="PERIOD", help="Such as 2021-01, 2021-Q1 or 2021."),
    click.option("--to", "last", metavar="PERIOD", help="The last period, included."),
    click.option("--round", "places", type=int, help="Decimals of the mean."),
    click.option("--degree-days", is_flag=True, help="Weight the months by degree days."),
)
strict_option: Decorator = click.option(
    "--strict", is_flag=True, help="Exit with 1 if a figure is above the clause or deviates."
)
decimal_option: Decorator = click.option(
    "--decimal", type=click.Choice([",", "."]), help="The file's decimal mark, if it is in doubt."
)


def sheets_and_assignments(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    sheets = [each for each in arguments if "=" not in each or is_file(each)]
    return sheets, [each for each in arguments if each not in sheets]


def assignments(texts: Iterable[str], shape: str = "NAME=VALUE") -> dict[str, str]:
    values: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        if not (name and value):
            raise HeatcalcError("input.not_an_assignment", shape=shape, text=text)
        if name in values:
            raise HeatcalcError("input.given_twice", name=name)
        values[name] = value
    return values
