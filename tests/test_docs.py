"""The docs' commands are run, and must print what the docs show.

A fenced block whose opening line has a file name is written to that file. `<!-- edit FILE [COPY] name=value -->` does
what the text asks the reader to do in a spreadsheet.
"""

import re
import shlex
from pathlib import Path

import pytest

import steerbook
from steerbook.excel import formula
from support.workbooks import cell, editing, figure

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
STEP = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```|<!-- edit (.*?) -->", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def edit(words):
    files = [word for word in words if "=" not in word]
    with editing(*files) as book:
        for name, value in (word.split("=") for word in words if "=" in word):
            (cell(book, name) if name in book.defined_names else figure(book, name)).value = float(value)


def run_session(session, cli):
    for command, *shown in (part.strip().splitlines() for part in session.split("$ steerbook ")[1:]):
        run = cli(*shlex.split(command))
        printed = " ".join((run.out + run.err).split())
        faulty = any(line.startswith("error") or "edition is still" in line for line in shown)
        assert run.status == int(faulty), printed
        assert [line for line in shown if " ".join(line.split()) not in printed] == [], printed


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(console|python)", text_of(p))], ids=lambda p: p.name
)
def test_a_pages_commands_print_what_it_shows(page, cli):
    for language, file, body, change in STEP.findall(text_of(page)):
        if change:
            edit(change.split())
        elif file:
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(body, encoding="utf-8")
        elif language == "console":
            run_session(body, cli)
        elif language == "python":
            exec(body, {})
    assert list(Path().glob("*.xlsx")) or list(Path().glob("*/*.xlsx"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", text_of(page))):
        target = page.parent / (file or page.name)
        assert target.exists(), file
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in text_of(target).lower(), anchor


@pytest.mark.parametrize("template", steerbook.list_templates())
def test_each_template_has_a_page_whose_keys_exist(template):
    found = steerbook.describe(template)
    fields = [
        *found.inputs,
        *found.results,
        *(f for table in found.tables.values() for f in (*table.inputs, *table.results)),
    ]
    known = " ".join([*(field.key for field in fields), *found.tables, *(c for field in fields for c in field.choices)])
    keys = re.findall(r"`(\w*[a-z]\w*)`", text_of(ROOT / "docs" / "methods" / f"{template}.md"))
    assert len(keys) > 8
    assert [key for key in keys if key not in known] in ([], ["emis_paved"])


def test_the_reference_lists_every_code_function_and_public_call():
    source = " ".join(path.read_text(encoding="utf-8") for path in (ROOT / "builder/steerbook/audit").glob("*.py"))
    reference = text_of(ROOT / "docs" / "reference.md")
    codes = set(
        re.findall(r'"((?:formula|default|stale|invalid|structure|label|hidden|check|input|template)-[a-z]+)"', source)
    )
    assert codes | {"unreadable"} == set(
        re.findall(r"^\| ([a-z-]+) \| (?:error|warning|note)", text_of(ROOT / "docs" / "findings.md"), re.MULTILINE)
    )
    assert [name for name in steerbook.__all__ if name.islower() and f"`{name}`" not in reference] == []
    listed = text_of(ROOT / "docs" / "templates.md").partition("The functions are")[2].partition(".")[0]
    assert set(re.findall(r"[A-Z][A-Z0-9]*", listed)) == formula.FUNCTIONS - {"ROW"}
