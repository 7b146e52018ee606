"""Execute each notebook script and write its .ipynb, the same way every time."""

import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient


def refresh(script: Path) -> None:
    notebook = jupytext.read(script)
    resources = {"metadata": {"path": script.parent}}
    NotebookClient(notebook, record_timing=False, resources=resources).execute()
    # Without random ids and the interpreter's version, an unchanged notebook has no diff.
    notebook.metadata.language_info = {"name": "python"}
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
    nbformat.write(notebook, script.with_suffix(".ipynb"))  # type: ignore[no-untyped-call]


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        print(argument)
        refresh(Path(argument))
