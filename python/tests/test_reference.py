"""The reference page lists exactly the package's names, with the signatures that they have."""

import dataclasses
import inspect
import re
from pathlib import Path

import pytest

import rheocell

PAGE = (Path(__file__).parents[2] / "docs/python-api.md").read_text("utf-8")
PUBLIC = {name: getattr(rheocell, name) for name in rheocell.__all__}
ERRORS = {name: kind for name, kind in PUBLIC.items() if inspect.isclass(kind) and issubclass(kind, Exception)}
CLASSES = {name: kind for name, kind in PUBLIC.items() if inspect.isclass(kind) and name not in ERRORS}


def signature(function):
    """As the page writes it, without self and the types."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def members(kind):
    """The public names, including those that only an instance has."""
    if dataclasses.is_dataclass(kind):
        names = [field.name for field in dataclasses.fields(kind)]
    else:
        Path("empty.json").write_text("{}")
        names = list(vars(kind("empty.json")))
    return {name for name in [*names, *dir(kind)] if not name.startswith("_")}


def entries_of_the_code():
    entries = [name + signature(value) for name, value in PUBLIC.items() if inspect.isfunction(value)]
    for name, kind in CLASSES.items():
        # A Tissue is only ever read from a file.
        if kind is not rheocell.Tissue:
            entries.append(name + signature(kind))
        for member in members(kind):
            value = getattr(kind, member, None)
            called = inspect.isfunction(value) or inspect.ismethod(value)
            entries.append(f"{name}.{member}{signature(value) if called else ''}")
    return entries


def entries_of_the_page():
    """An entry is a call that begins a line, or a call or a member in a table's first column."""
    first_columns = " ".join(re.findall(r"^\| (.*?) \|", PAGE, re.MULTILINE))
    in_tables = [code for code in re.findall(r"`([^`]+)`", first_columns) if re.match(r"\w+[.(]", code)]
    return in_tables + re.findall(r"^`([\w.]+\([^`]*\))`", PAGE, re.MULTILINE)


def test_each_function_and_member_is_listed_once_with_its_signature():
    assert sorted(entries_of_the_page()) == sorted(entries_of_the_code())


def test_each_argument_is_named_outside_its_signature():
    arguments = {name for entry in entries_of_the_code() for name in re.findall(r"(?:\(|, )(\w+)", entry)}
    assert {name for name in arguments if f"`{name}`" not in PAGE} == set()


@pytest.mark.parametrize("name", CLASSES)
def test_the_text_mentions_no_member_that_does_not_exist(name):
    assert set(re.findall(rf"`{name}\.(\w+)", PAGE)) <= members(CLASSES[name])


def test_each_error_is_listed_with_its_bases():
    section = PAGE.split("## Errors and warnings")[1]
    listed = dict(re.findall(r"^\| `(\w+)` \| (.*?) \|", section, re.MULTILINE))
    assert listed == {name: ", ".join(f"`{b.__name__}`" for b in kind.__bases__) for name, kind in ERRORS.items()}
