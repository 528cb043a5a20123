"""Python's values as the program's arguments. All checks are left to the program."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from ._errors import InputError

File: TypeAlias = str | os.PathLike[str]
Files: TypeAlias = File | Iterable[File]
Experiment: TypeAlias = Mapping[str, object] | File
Overrides: TypeAlias = Mapping[str, object] | None


def absolute(file: File) -> Path:
    """A path that stays right when the notebook changes its directory."""
    return Path(file).expanduser().absolute()


def several(files: Files) -> list[Path]:
    if hasattr(files, "to_csv"):
        raise TypeError("give the name of a file, not a table; save the table with to_csv first")
    return [absolute(file) for file in ([files] if isinstance(files, str | os.PathLike) else files)]


def to_json(value: object) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.path.expanduser(os.fspath(value))
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise InputError(f"{value!r} cannot stand in an experiment; use numbers, text, paths, lists and dicts")


def source(experiment: Experiment) -> tuple[str, str]:
    """The argument that names an experiment, and the program's standard input."""
    return ("-", to_json(experiment)) if isinstance(experiment, Mapping) else (str(absolute(experiment)), "")


def default_directory(argument: str, text: str, suffix: str) -> Path:
    """Named after the experiment's file, or else after its text."""
    name = "experiment-" + hashlib.sha256(text.encode()).hexdigest()[:8] if text else Path(argument).stem
    return Path("runs", name + suffix)


def options(**values: object) -> list[str]:
    return [f"--{name.replace('_', '-')}={value}" for name, value in values.items() if value is not None]


def model_options(overrides: Overrides, plugins: Files) -> list[str]:
    settings = [f"--set={key}={to_json(value)}" for key, value in (overrides or {}).items()]
    return settings + [f"--plugin={file}" for file in several(plugins)]
