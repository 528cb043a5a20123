"""Starting and stopping, with scripts and mocks in the program's place."""

import re
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

import rheocell
from rheocell import _program, _windows

PICKED_UP = "echo 'Picked up JAVA_TOOL_OPTIONS: -Xmx1g' >&2"


def failure_of(script, monkeypatch, shell="/bin/sh"):
    Path("program").write_text(f"#!{shell}\n{script}\n")
    Path("program").chmod(0o755)
    monkeypatch.setenv("RHEOCELL", "./program")
    with pytest.raises(rheocell.RheocellError) as caught:
        _program.call("run", [], [], progress=False)
    return caught.value


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        (f"{PICKED_UP}; echo 'Multiple garbage collectors selected'; exit 1", "Multiple garbage collectors"),
        ("echo 'launch.sh: not found' >&2; exit 2", "launch.sh: not found"),
        ("echo first; seq 1000; printf 'last \\351'; exit 1", "first"),
        ("seq 1000 >&2; echo last >&2; exit 1", "last"),
        ("kill -9 $$", "signal 9"),
    ],
)
def test_a_failure_before_the_log_shows_its_reason(script, reason, monkeypatch):
    error = failure_of(script, monkeypatch)
    assert type(error) is rheocell.RheocellError
    assert reason in str(error)
    assert len(str(error)) < 500


def test_a_launcher_that_cannot_be_started_is_named(monkeypatch):
    assert "program cannot be started" in str(failure_of("", monkeypatch, shell="/no/shell"))


@pytest.mark.parametrize(("level", "code", "kind"), [("ERROR", 2, rheocell.InputError), ("INFO", 75, rheocell.Stopped)])
def test_javas_remarks_do_not_hide_the_programs_words(level, code, kind, monkeypatch):
    error = failure_of(
        f"""{PICKED_UP}; echo '{{"level": "{level}", "message": "why"}}' >&2; exit {code}""", monkeypatch
    )
    assert (type(error), str(error)) == (kind, "why")


def test_the_real_java_gives_its_reason(monkeypatch):
    monkeypatch.setenv("RHEOCELL_JAVA_OPTS", "-Xms2g -Xmx1g")
    with pytest.raises(rheocell.RheocellError, match="maximum heap size"):
        rheocell.run({}, progress=False)


@pytest.mark.parametrize(
    ("console", "waiting", "ended"),
    [
        (False, None, False),
        (True, None, True),
        (True, subprocess.TimeoutExpired("cmd", 5), False),
        (True, KeyboardInterrupt(), False),
    ],
    ids=["notebook", "Java saves and ends", "Java stays", "second interrupt"],
)
def test_on_windows_an_interrupt_ends_java_too(console, waiting, ended, monkeypatch):
    process = mock.MagicMock(pid=1234)
    process.__enter__.return_value = process
    process.stderr.__iter__.side_effect = KeyboardInterrupt
    process.communicate.side_effect = [waiting, None]
    process.poll.return_value = 75 if ended else None
    run = mock.Mock()
    monkeypatch.setattr(_program, "find", lambda: "rheocell.cmd")
    monkeypatch.setattr(_program, "sys", mock.Mock(sys, platform="win32", stdin=mock.Mock(isatty=lambda: console)))
    monkeypatch.setattr(_program, "_start", lambda *_: process)
    monkeypatch.setattr(subprocess, "run", run)
    with pytest.raises(KeyboardInterrupt):
        _program.call("run", [], [], progress=False)
    # Once cmd.exe is gone, nothing leads to its child.
    process.terminate.assert_not_called()
    commands = [(Path(call.args[0][0]).name, *call.args[0][1:]) for call in run.call_args_list]
    assert commands == ([] if ended else [("taskkill.exe", "/PID", "1234", "/T", "/F")])


AWKWARD = [r"C:\R&D\movie.tif", "100%PATH%", "a^b", "a|b", "a<b>c", 'say "a&b"', "(a)", "!PATH!", "two\nlines"]


@pytest.fixture
def archive(monkeypatch):
    """An unpacked archive whose batch file cannot run, and a Java that prints its arguments."""
    home = Path("R&D 100%").absolute()
    java = """#!/bin/sh
        [ "$1" != -fullversion ] || { echo "openjdk full version \\"${VERSION:-17.0.1}\\"" >&2; exit; }
        printf '%s\\0' "$@"
    """
    for name, text in {"bin/rheocell.cmd": "", "lib/rheocell.jar": "", "jdk/bin/java.exe": java}.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
        (home / name).chmod(0o755)
    monkeypatch.setenv("RHEOCELL", str(home / "bin/rheocell.cmd"))
    monkeypatch.setenv("JAVA_HOME", str(home / "jdk"))
    for name in _windows._VARIABLES:
        monkeypatch.delenv(name, raising=False)
    return home


def test_on_windows_no_shell_reads_the_arguments(archive):
    given = _program.call("measure", AWKWARD, AWKWARD, progress=False).split("\0")[:-1]
    options, rest = given[: given.index("-jar")], given[given.index("-jar") + 1 :]
    jar = str((archive / "lib/rheocell.jar").resolve())
    assert rest == [jar, "measure", "--log-format=json", "--progress", *AWKWARD, "--", *AWKWARD]
    batch = (Path(__file__).parents[2] / "cli/src/main/dist/bin/rheocell.cmd").read_text()
    assert options == re.findall(r'-[XD][^\s"]+', batch[batch.index('set "TUNING') :])


def test_on_windows_our_options_give_way(archive, monkeypatch):
    monkeypatch.setenv("RHEOCELL_JAVA_OPTS", r'-XX:MaxRAMPercentage=20 -Djava.io.tmpdir="C:\my files"')
    given = _program.call("run", [], [], progress=False).split("\0")
    assert [word for word in given if re.search("RAM|GC|tmpdir", word)] == [
        "-XX:MaxRAMPercentage=20",
        r"-Djava.io.tmpdir=C:\my files",
    ]


@pytest.mark.parametrize(("version", "named"), [("1.8.0_472", 8), ("11.0.30", 11)])
def test_on_windows_an_old_java_is_named(archive, version, named, monkeypatch):
    monkeypatch.setenv("VERSION", version)
    with pytest.raises(rheocell.ProgramNotFound, match=f"Java 17 or later.* is Java {named}"):
        _program.call("run", [], [], progress=False)


@pytest.mark.parametrize("word", AWKWARD)
def test_another_batch_file_gets_nothing_that_cmd_would_misread(word):
    assert _windows.without_cmd(["mine.BAT", r"C:\my movie.tif"]) == ["mine.BAT", r"C:\my movie.tif"]
    with pytest.raises(rheocell.RheocellError, match="misread"):
        _windows.without_cmd(["mine.BAT", word])
