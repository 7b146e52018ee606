import re

import click
import pytest

from heatcalc.cli import main
from heatcalc.cli.german import translations


def commands(command=main, path=()):
    yield path, command
    for name in command.list_commands(None) if isinstance(command, click.Group) else ():
        yield from commands(command.get_command(None, name), (*path, name))


def test_every_paragraph_has_its_german_and_none_is_left_over():
    english = {"Options", "Commands", "[required]"}
    for _, command in commands():
        options = command.get_params(click.Context(command))
        texts = [*command.help.split("\n\n"), *(getattr(each, "help", None) for each in options)]
        english |= {" ".join(text.split()) for text in texts if text}
    assert english == translations()["phrases"].keys()


@pytest.mark.parametrize("path", [path for path, _ in commands()], ids=" ".join)
def test_help_is_german_wherever_the_language_stands(run, path):
    german = run("--lang", "de", *path, "--help").output
    assert not re.search(r"\b(the|Usage|Options|Default|required|FILE|DATE|SHEET)\b", german)
    assert run(*path, "--help", "--lang=de").output == german
    assert run(*path, "--help").output.startswith("Usage:")


def test_help_follows_the_locale(run, monkeypatch):
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    assert run("bill", "--help").output.startswith("Aufruf:")


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["interest", "100"], "--from fehlt"),
        (["read"], "DATEI"),
        (["verify", "--al"], "Die Option --al gibt es nicht"),
        (["verify", "--format", "doc"], "Für --format fehlt ein gültiger Wert"),
    ],
)
def test_a_mistake_in_the_call_is_told_in_german(run, arguments, phrase):
    result = run("--lang", "de", *arguments)
    assert (result.exit_code, phrase in result.stderr) == (2, True)
