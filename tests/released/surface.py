"""What a release offers to other programs: ``solarcore``'s names, the routes, and the commands with their flags.

``python tests/released/surface.py > FILE``, with a release's folder as ``PYTHONPATH``, records that release.
A parameter is written as ``name``, with ``=`` after it if it is optional and ``.`` before it if it is keyword-only.
"""

import ast
import dataclasses
import enum
import importlib
import inspect
import json
import os
import pkgutil

import django
from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver

import solarcore

_MARKS = {
    inspect.Parameter.KEYWORD_ONLY: ".",
    inspect.Parameter.VAR_POSITIONAL: "*",
    inspect.Parameter.VAR_KEYWORD: "**",
}


def parameters(thing):
    """Those of a function or of a class's constructor; ``None`` for anything else."""
    thing = thing.__func__ if isinstance(thing, classmethod | staticmethod) else thing
    if isinstance(thing, enum.EnumType) or not callable(thing):
        return None
    if not getattr(thing, "__module__", "").startswith("solarcore"):
        return None
    try:
        found = inspect.signature(thing).parameters.values()
    except ValueError:
        return None
    return " ".join(f"{_MARKS.get(one.kind, '')}{one.name}{'' if one.default is one.empty else '='}" for one in found)


def members(kind):
    """A class's public fields, methods and properties, with those that it inherits from ``solarcore``."""
    own = [base for base in kind.__mro__ if base.__module__.startswith("solarcore")]
    found = dict.fromkeys(field.name for field in dataclasses.fields(kind)) if dataclasses.is_dataclass(kind) else {}
    for base in reversed(own):
        found |= dict.fromkeys(inspect.get_annotations(base)) | dict(vars(base))
    return {name: member for name, member in found.items() if not name.startswith("_")}


def _offered(module):
    """The names that a module defines or lists in ``__all__``, and not those that it only imports."""
    names = list(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names += [one.id for target in targets for one in ast.walk(target) if isinstance(one, ast.Name)]
    return sorted({name for name in names if not name.startswith("_")})


def names():
    found = {}
    for path in ["solarcore", *(one.name for one in pkgutil.walk_packages(solarcore.__path__, "solarcore."))]:
        if "._" in path:
            continue
        module, found[path] = importlib.import_module(path), {}
        for name in _offered(module):
            thing = getattr(module, name)
            found[path][name] = parameters(thing)
            if inspect.isclass(thing):
                found[path] |= {f"{name}.{key}": parameters(member) for key, member in members(thing).items()}
    return found


def _methods(view):
    if view_class := getattr(view, "view_class", None):
        return {name.upper() for name in view_class.http_method_names if hasattr(view_class, name)} & {"GET", "POST"}
    while view is not None:
        enclosed = inspect.getclosurevars(view).nonlocals if inspect.isfunction(view) else {}
        if "request_method_list" in enclosed:
            return set(enclosed["request_method_list"])
        if operations := getattr(getattr(view, "__self__", enclosed.get("self")), "operations", None):
            return {method for operation in operations for method in operation.methods}
        view = getattr(view, "__wrapped__", None)
    return {"GET"}


def routes(patterns=None, prefix="/"):
    found = {}
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        path = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            found |= routes(entry.url_patterns, path)
        else:
            found[path] = " ".join(sorted({*found.get(path, "").split(), *_methods(entry.callback)}))
    return found


def commands():
    found = {}
    for name, app in sorted(get_commands().items()):
        if app.startswith("cheq"):
            found[name] = {}
            for action in load_command_class(app, name).create_parser("cheq", name)._actions:
                for flag in action.option_strings or [action.dest]:
                    found[name][flag] = {"required": action.required, "takes_value": action.nargs != 0}
    return found


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "cheq.settings"
    django.setup()
    print(json.dumps({"solarcore": names(), "routes": routes(), "commands": commands()}, indent=1))
