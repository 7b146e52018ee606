"""The `heatcalc` command."""

import gc
from importlib import import_module

import click

from heatcalc import __version__
from heatcalc.cli.options import Group, language_option

_MODULES = {
    "read": "letters",
    **dict.fromkeys(("verify", "explain", "list", "new", "schema"), "sheets"),
    **dict.fromkeys(("eval", "price", "history", "index", "chain"), "prices"),
    "series": "series",
    **dict.fromkeys(("bill", "quote", "interest"), "bills"),
    "batch": "lists",
}


class _LazyGroup(Group):
    """Imports only the command that is run."""

    def list_commands(self, context: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, context: click.Context, name: str) -> click.Command | None:
        if name not in _MODULES:
            return None
        module = import_module(f"heatcalc.cli.{_MODULES[name]}")
        command: click.Command = getattr(module, f"{name}_command")
        return command


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="heatcalc")
@language_option
def main() -> None:
    """Recompute German district-heating prices from their index clauses.

    SHEET is an id from `heatcalc list` or the path of a TOML file. The exit status is 0 when
    done, 1 for a finding under --strict, and 2 for bad input.
    """


def run() -> None:
    gc.set_threshold(100_000)  # A short run gains nothing from frequent collections.
    try:
        main(prog_name="heatcalc", max_content_width=100)
    finally:
        gc.freeze()  # Nor from one more on the way out.
