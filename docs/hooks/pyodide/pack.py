"""Inside Pyodide: write the library, and the modules that it uses, as bytecode."""

import marshal
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import ModuleType
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

LIBRARY, PACKAGES, OUTPUT = Path("/library"), Path("/packages"), Path("/output")
# These need what the browser does not have, or serve no page.
LEFT_OUT = (
    "heatcalc/cli/",
    "heatcalc/__main__.py",
    "heatcalc/show/terminal.py",
    "heatcalc/bills/lists/",
    "heatcalc/indices/official/genesis.py",
    "heatcalc/indices/official/adding.py",
    "heatcalc/worksheet.py",
)
# The standard library imports these only when they are first needed.
ENCODINGS = "ascii cp437 cp1252 latin_1 utf_8_sig utf_16 utf_16_be utf_16_le utf_32_be utf_32_le"
LAZY = ["_strptime", "shutil", "tempfile", *(f"encodings.{name}" for name in ENCODINGS.split())]


# The PDF library imports these, but needs next to nothing of them.
STAND_INS = {
    "typing_extensions.py": "from typing import TypedDict",
    "multiprocessing/__init__.py": "",
    "multiprocessing/context.py": "BaseContext = object",
    "concurrent/futures/process.py": "ProcessPoolExecutor = object",
}
PDF_MODULES = ["playa", *(f"playa.{name}" for name in ("ascii85", "lzw", "runlength", "_saslprep"))]
# Fetched only when someone adds a workbook.
SPREADSHEET_MODULES = ("openpyxl", "xlrd", "pyexpat", "xml.parsers.expat")
# They would use these if they found them, but cannot run them in the browser.
ABSENT = ("numpy", "pandas", "lxml", "PIL")


def write(archive: str, files: Iterable[tuple[str, bytes]]) -> None:
    with ZipFile(OUTPUT / archive, "w") as packed:
        for name, content in sorted(files):
            if name.endswith(".py"):
                level = 0 if "pyodide" in name else 2  # Its own modules read their docstrings.
                code = compile(content, name, "exec", optimize=level, dont_inherit=True)
                name, content = f"{name}c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            packed.writestr(ZipInfo(name), content, ZIP_DEFLATED, compresslevel=9)


sys.dont_write_bytecode = True
sys.path += [str(LIBRARY), str(PACKAGES)]
sys.modules.update(dict.fromkeys(ABSENT))  # type: ignore[arg-type]
for file, text in STAND_INS.items():
    stand_in = ModuleType(file.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    exec(text, vars(stand_in))
    sys.modules[stand_in.__name__] = stand_in
paths = (path for path in LIBRARY.rglob("*.*") if "__pycache__" not in path.parts)
names = [
    name for path in paths if not (name := str(path.relative_to(LIBRARY))).startswith(LEFT_OUT)
]
own = [name.removesuffix(".py").replace("/", ".") for name in names if name.endswith(".py")]
for module in (*own, *LAZY, *PDF_MODULES):
    import_module(module.removesuffix(".__init__"))
import_module("heatcalc.web.entry").warm_up()

stock = next(entry for entry in sys.path if entry.endswith(".zip"))


def imported() -> dict[str, bytes]:
    """Of a package only its modules go along, not such things as tables for East Asian fonts."""
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    with ZipFile(stock) as source:
        return {
            file: source.read(file.removeprefix(f"{stock}/"))
            if file.startswith(stock)
            else Path(file).read_bytes()
            for file in files
            if file.startswith((stock, str(PACKAGES)))
        }


def within(folder: object, files: dict[str, bytes]) -> list[tuple[str, bytes]]:
    start = f"{folder}/"
    return [
        (file.removeprefix(start), data) for file, data in files.items() if file.startswith(start)
    ]


at_start = imported()
for module in SPREADSHEET_MODULES:
    import_module(module)
later = {file: data for file, data in imported().items() if file not in at_start}
# A package cannot lie in two places.
started = {name.partition("/")[0] for name, _ in within(stock, at_start)}
at_start |= {
    f"{stock}/{n}": data for n, data in within(stock, later) if n.partition("/")[0] in started
}
later = {file: data for file, data in later.items() if file not in at_start}

stand_ins = [(name, text.encode()) for name, text in STAND_INS.items()]
write("python_stdlib.zip", dict([*within(stock, at_start), *stand_ins]).items())
write(
    "heatcalc.zip", [*within(PACKAGES, at_start), *((n, (LIBRARY / n).read_bytes()) for n in names)]
)
write("spreadsheets.zip", [*within(stock, later), *within(PACKAGES, later)])
