"""The package against the command's own help, so that neither can gain a command or an option alone."""

import re
import subprocess

import gpuroc
import pytest
from gpuroc import _options, _program


def listed(heading, *words):
    page = subprocess.run([_program.find(), *words, "--help"], check=True, capture_output=True, text=True).stdout
    return re.split(r"\n  (?=\S)", page.split(f"{heading}:")[1].split("\n\n")[0])[1:]


COMMANDS = [entry.split()[0] for entry in listed("Commands")]


def test_every_command_has_a_function():
    assert sorted(COMMANDS) == [name for name in gpuroc.__all__ if name.islower()]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_a_keyword_of_the_right_kind(command):
    options = re.findall(
        r"^--(\S+)( \S+)?\s+(.*)", "\n".join(entry.replace("\n", " ") for entry in listed("Options", command)), re.M
    )
    assert {flag.replace("-", "_") for flag, _, _ in options} == set(getattr(_options, command.title()).__annotations__)
    for flag, value, meaning in options:
        name = flag.replace("-", "_")
        assert (name in _options.SWITCHES) == (value == ""), flag
        assert (name in _options.REPEATED) == ("," not in value and "repeat" in meaning.lower()) or name == "label", flag
        assert (name in _options.PATHS) == value.startswith((" FILE", " DIR", " FOLDER")), flag
        assert (name in _options.COLUMNS) == (value == " COL" and name not in _options.REPEATED - {"id"}), flag


def test_values_become_words():
    words = _options.words_of(
        dict(level=[0.9, 0.95], fpr=[(0, 0.1), (0, 0.2)], missing=[-9, "?"], clip=False, points=True, shared_controls=False)
    )
    assert words == "--level=0.9,0.95 --fpr=0,0.1 --fpr=0,0.2 --missing=-9 --missing=? --clip=no --points".split()
