"""The generated files of the R package."""

from __future__ import annotations

import json

from catalog import NOTICE, Catalog, Command, Option, wrapped

# Each kind's formals. Options come after the dots, where R matches only whole names.
_FORMALS = {
    "data": ["x", "data = NULL", "...", "subset = NULL"],
    "study": ["object", "..."],
    "merge": ["x", "..."],
    "submit": ["command", "sbatch = character()", "..."],
}
_OWN = {
    "x": r"A formula such as \code{ill ~ old + new}, the classes, a data frame or a file; see \link{gpuroc}. "
    r"For \code{merge}, the folder that the shards were given as their \code{checkpoint}.",
    "data": "The formula's data frame. After the classes: the scores, as a vector, a matrix, a data frame or a named list.",
    "subset": r"The rows to use, as for \code{\link[stats]{lm}}.",
    "object": "A study's TOML file, its text, or a list of its keys.",
    "command": "The words of the command to run.",
    "sbatch": r'Options for \command{sbatch}, such as \code{"--time=10"}.',
    "...": "Any other option is an error, which names the nearest.",
}
_NAMESPACE = """\
S3method("[", gpuroc)
S3method("$", gpuroc)
S3method(plot, gpuroc)
S3method(print, gpuroc)
S3method(stats::confint, gpuroc, limits_of)
S3method(generics::tidy, gpuroc, tidy_result)
S3method(ggplot2::autoplot, gpuroc, autoplot_result)
"""


def files(catalog: Catalog) -> dict[str, str]:
    exports = "".join(f"export({command.name})\n" for command in catalog.commands)
    sets = {
        **catalog.option_sets(),
        "of_classes": [command.name for command in catalog.commands if command.shape == "classes"],
    }
    tables = [f"{name} <- c(\n{wrapped(', '.join(map(json.dumps, items)), '  ')}\n)\n" for name, items in sets.items()]
    return {
        "NAMESPACE": f"# {NOTICE}\n{exports}{_NAMESPACE}",
        "R/commands.R": "\n".join([f"# {NOTICE}\n", *tables, *map(_function, catalog.commands)]),
        # One page would mix the meanings of options such as cutoff.
        **{f"man/{command.name}.Rd": _page(command) for command in catalog.commands},
    }


def _formals(command: Command) -> list[str]:
    return [*_FORMALS.get(command.kind, ["..."]), *(f"{option.name} = NULL" for option in command.options)]


def _listed(command: Command, start: str, width: int) -> str:
    """The formals on as few lines as fit."""
    lines = [start]
    for formal in _formals(command):
        if len(lines[-1]) + len(formal) + 3 > width:
            lines[-1:] = lines[-1].rstrip(), "  "
        lines[-1] += f"{formal}, "
    return "\n".join(lines).removesuffix(", ")


def _function(command: Command) -> str:
    call = f'call_of("{command.name}", match.call(), environment(), parent.frame())'
    return f"{_listed(command, f'{command.name} <- function(', 128)}) {{\n  run_{command.kind}({call})\n}}\n"


def _page(command: Command) -> str:
    own = [formal.split(" ")[0] for formal in _FORMALS.get(command.kind, ["..."])]
    items = [(name, _OWN[name]) for name in own] + [(option.name, _meaning(option)) for option in command.options]
    arguments = "\n".join(wrapped(f"\\item{{{name}}}{{{text}}}", "  ", "    ") for name, text in items)
    value = "The lines that it printed, invisibly." if command.kind == "submit" else r"A data frame; see \link{gpuroc}."
    return f"""% {NOTICE}
\\name{{{command.name}}}
\\alias{{{command.name}}}
\\title{{{command.summary.split(". ")[0].rstrip(".")}}}
\\description{{
{wrapped(command.summary, "")}
It runs the command \\command{{gpuroc {command.name}}}.
}}
\\usage{{
{_listed(command, f"{command.name}(", 90)})
}}
\\arguments{{
{arguments}
}}
\\value{{{value}}}
"""


def _meaning(option: Option) -> str:
    text = option.meaning(r"\code{{{}}}".format).replace("%", r"\%")
    if option.is_export:
        return rf"{text} \code{{TRUE}} gives a data frame instead, as the result's \code{{${option.name}}}."
    if option.shape == "switch" or option.value == "yes|no":
        return rf"{text} \code{{TRUE}} or \code{{FALSE}}."
    return f"{text} Give its name, with or without quotes, a formula, or a value for each row." if option.is_column else text
