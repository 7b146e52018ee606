"""What the commands share: options, NAME=VALUE arguments and the handling of bad input."""

import io
import sys
from collections.abc import Callable, Iterable
from typing import Any

import click

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import LANGUAGES, Language
from heatcalc.render.language import default_language
from heatcalc.render.terminal import printable

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
BAD_INPUT = 2


def _remember_language(context: click.Context, _: click.Parameter, lang: str | None) -> None:
    if lang:
        context.meta["lang"] = lang


def language() -> Language:
    lang: Language = click.get_current_context().meta.get("lang") or default_language()
    return lang


class Command(click.Command):
    """Bad input ends with a message and status 2, never with a traceback."""

    def invoke(self, context: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")  # An old console has no × or ₂.
        try:
            return super().invoke(context)
        except HeatcalcError as error:
            click.echo(f"heatcalc: {printable(error.in_language(language()))}", err=True)
            context.exit(BAD_INPUT)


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
output_options = stacked(
    click.option(
        "--format",
        "kind",
        type=click.Choice(["text", "json", "html", "csv", "xlsx"]),
        help="Default: by the output file's ending, or text.",
    ),
    click.option("-o", "--output", metavar="FILE", help="Write to this file."),
    language_option,
)
period_options = stacked(
    click.option("--from", "first", required=True, metavar="DATE", help="The first day."),
    click.option("--to", "last", required=True, metavar="DATE", help="The last day, included."),
)
decimal_option: Decorator = click.option(
    "--decimal", type=click.Choice([",", "."]), help="The file's decimal mark, if it is in doubt."
)
strict_option: Decorator = click.option(
    "--strict", is_flag=True, help="Exit with 1 if a figure is above the clause or deviates."
)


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
