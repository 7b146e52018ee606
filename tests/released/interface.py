"""What programs can rely on. `python -m tests.released.interface FOLDER` records a release."""

import inspect
import json
import sys
from contextlib import chdir
from pathlib import Path
from shlex import split

import click
from click.testing import CliRunner

import heatcalc
from heatcalc.cli import main

# Their wording may improve; they only have to be there.
PROSE = {"label", "notes", "observations", "reference", "published", "duration", "sha256"}


def parameters(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def signatures():
    public = {name: getattr(heatcalc, name) for name in heatcalc.__all__}
    found = {name: each for name, each in public.items() if inspect.isfunction(each)}
    owners = (heatcalc.Worksheet, heatcalc.HeatcalcError, type(heatcalc.evaluate("1")))
    for owner in owners:
        for name, method in inspect.getmembers(owner, inspect.isfunction):
            if not name.startswith("_") or (name, owner) == ("__init__", heatcalc.Worksheet):
                found[f"{owner.__name__}.{name}"] = method
    return {name: parameters(function) for name, function in found.items()}


def flags():
    context = click.Context(main)
    commands = {name: main.get_command(context, name) for name in main.list_commands(context)}
    return {
        name: {
            flag: list(getattr(option.type, "choices", ()))
            for option in command.params
            if isinstance(option, click.Option)
            for flag in option.opts
        }
        for name, command in {"heatcalc": main, **commands}.items()
    }


def printed(call, folder):
    with chdir(folder):
        done = CliRunner(env={"LC_ALL": "C"}).invoke(main, split(call), catch_exceptions=False)
    return json.loads(done.stdout) if done.stdout.startswith("{") else done.stdout.splitlines()


def without_prose(data):
    if isinstance(data, dict):
        return {
            key: "…" if key in PROSE and not isinstance(value, dict) else without_prose(value)
            for key, value in data.items()
        }
    return [without_prose(item) for item in data] if isinstance(data, list) else data


def sheet_keys(folder):
    schema = printed("schema", folder)
    return sorted(
        f"{name}.{key}"
        for name, table in {"Sheet": schema, **schema["definitions"]}.items()
        for key in table["properties"]
    )


def record(folder):
    calls = (folder / "calls.txt").read_text("utf-8").splitlines()
    parts = {
        "signatures": signatures(),
        "flags": flags(),
        "outputs": {call: without_prose(printed(call, folder)) for call in calls},
        "names": {"python": heatcalc.__all__, "sheet": sheet_keys(folder)},
    }
    for name, entries in parts.items():
        lines = (json.dumps({key: each}, ensure_ascii=False)[1:-1] for key, each in entries.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
