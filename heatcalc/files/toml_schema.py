"""The JSON Schema of a kind of TOML file, from its tables' annotations and docstrings."""

import ast
import inspect
from itertools import pairwise
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from heatcalc.files.toml_tables import Read, TomlTable, is_required, keys_of

Schema = dict[str, Any]


def json_schema(table: type[TomlTable]) -> Schema:
    tables: Schema = {}
    _schema(table, tables)
    root = tables.pop(table.__name__)
    return {"$schema": "http://json-schema.org/draft-07/schema#", **root, "definitions": tables}


def _schema(kind: Any, tables: Schema) -> Schema:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        if isinstance(arguments[1], Read):
            return {"type": list(arguments[1].json_types)}
        array = _schema(arguments[0], tables)
        return {"anyOf": [array["items"], array]}
    if origin in (Union, UnionType):
        members = [_schema(member, tables) for member in arguments if member is not NoneType]
        return {"anyOf": members}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin is tuple:
        count = {} if ... in arguments else dict.fromkeys(("minItems", "maxItems"), len(arguments))
        return {"type": "array", "items": _schema(arguments[0], tables), **count}
    if origin is dict:
        return {"type": "object", "additionalProperties": _schema(arguments[1], tables)}
    if issubclass(kind, TomlTable):
        if kind.__name__ not in tables:
            tables[kind.__name__] = _table(kind, tables)
        return {"allOf": [{"$ref": f"#/definitions/{kind.__name__}"}]}
    return {"type": {str: "string", bool: "boolean"}[kind]}


def _table(table: type, tables: Schema) -> Schema:
    keys, descriptions = keys_of(table), _descriptions(table)
    return {
        "title": table.__name__,
        "description": inspect.getdoc(table),
        "type": ["object", *vars(table).get("shorthand", ())],
        "properties": {
            name: {"description": descriptions[name], **_schema(key.type, tables)}
            for name, key in keys.items()
        },
        "required": [name for name, key in keys.items() if is_required(key)],
        "additionalProperties": False,
    }


def _descriptions(table: type) -> dict[str, str]:
    """The docstring below each field, which Python itself does not keep."""
    found = {}
    for owner in reversed(table.__mro__[:-1]):
        (definition,) = ast.parse(inspect.getsource(owner)).body
        assert isinstance(definition, ast.ClassDef)
        for pair in pairwise(definition.body):
            match pair:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found[name] = text
    return found
