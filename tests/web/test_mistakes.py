"""Through a plain client: the page says what to do when a form is empty or wrong, and what to do next."""

import re
from functools import partial
from html import unescape
from urllib.parse import urljoin

import pytest

from steerbook.files import shipped
from steerbook.master.editions import load_master
from steerbook.uncertainty.distributions import FORMS
from steerbook.web.wording import figure

RELEASED = shipped.EDITIONS / "2026.1.toml"
UNIFORM = b"key,distribution,low,high\nFfixation,uniform,0.6,0.8\n"
REVERSED = b"key,distribution,low,high\nFfixation,uniform,0.9,0.1\n"
SCREENS = b"name,tons_per_year,tons_per_hour,percent_fines,moisture_percent\nS1,4000,35,12,2\nS2,5000,35,12,soggy\n"


@pytest.mark.parametrize(
    ("job", "fields", "words"),
    [
        ("audit", [], "Choose .xlsx files, or a folder"),
        ("audit", [("workbooks", "post/letter.pdf", b"x")], "No workbook was among the files"),
        ("update", [], "Choose .xlsx files, or a folder"),
        ("ranges", [], "Choose or drop one filled workbook"),
        ("ranges", [("workbook", "mill.xlsx", b"x"), ("draws", "many")], 'Draws is "many"'),
        ("ranges", [("workbook", "mill.xlsx", b"x")], ">mill.xlsx</span>"),
        ("start", [], "Pick a template"),
        ("start", [("template", "textile")], 'Did you mean "textile-dyes"'),
        ("start", [("template", "textile-dyes"), ("example", "on"), ("lists", "a.csv", b"x")], "cannot be mixed"),
    ],
)
def test_the_form_comes_back_with_the_cause_and_the_cure(server, job, fields, words):
    answer = server.send(f"{job}/", *fields)
    assert answer.status == 422
    assert words in unescape(answer.text) and 'type="file"' in answer.text


def test_a_wrong_range_is_named_by_the_users_file_and_row_and_only_that_file_is_sent_again(server, mill):
    answer = server.send("ranges/", ("workbook", mill), ("ranges", "my ranges.csv", REVERSED))
    assert answer.status == 422 and ">my ranges.csv  row 2" in answer.text
    (kept,) = re.findall(r'name="continues" value="(\w+)" checked', answer.text)
    assert "mill.xlsx, my ranges.csv" in answer.text and "data-required" not in answer.text
    assert all(f">{name}</th>" in answer.text for name in FORMS)
    mended = server.send("ranges/", ("continues", kept), ("ranges", "r.csv", UNIFORM), ("draws", "100"))
    assert "Percentiles and sensitivity of mill.xlsx" in mended.text


def test_a_list_of_cases_for_a_template_without_lists_is_told_what_the_template_takes(server):
    job = server.send("start/", ("template", "textile-dyes"), ("lists", "dyes.csv", b"Dye,Volume\nRed,1\nBlue,2\n"))
    assert "This template has no list" in job.text


@pytest.mark.exhaustive
def test_a_master_alone_is_checked_and_compared(server):
    answer = server.send("update/", ("master", "ours.xlsx", server.ask("update/master").data))
    assert "ours.xlsx has no faults" in answer.text and "have the same defaults" in answer.text


def test_a_faulty_row_can_be_left_out_and_a_mistyped_answer_taken_back(server):
    job = server.send("start/", ("template", "aggregate-screening"), ("lists", "ours.csv", SCREENS))

    settle = partial(server.submit, job.path, build="")
    assert "ours.csv  row 3" in job.text and "soggy" in job.text
    assert "not made yet" in server.ask(urljoin(job.path, "workbook.xlsx")).text
    assert "Row: three=skip" in settle(rows="three").text
    assert settle(answer='["out", ["elsewhere.xlsx"], ""]').status == 400
    assert "Your workbook is ready" in settle(rows="3").text
    assert "Your workbook is ready" in settle(text="soggy", means="4").text


def test_a_list_whose_headings_are_all_unknown_can_be_explained_and_says_once_what_it_lacks(server):
    job = server.send("start/", ("template", "aggregate-screening"), ("lists", "de.csv", b"Sieb;Nass\nS1;2\nS2;3\n"))
    assert "No header row" in job.text and 'name="heading"' in job.text
    assert "2 rows of screens" in server.submit(job.path, heading="Sieb", heading_is="name").text
    earlier = '["column", ["Sieb=name"], ""]'
    read = server.submit(job.path, answer=earlier, heading="Nass", heading_is="moisture_percent").text
    assert "No question is open" in read
    assert read.count("tons_per_year (Annual throughput) is missing") == 1 and "row 2, and 1 more" in read


def test_questions_that_one_answer_settles_cannot_be_given_two(server):
    ours = b"name,tons_per_year,percent_fines,moisture_percent\nS1,4000,0.12,0.02\nS2,5000,0.45,0.03\n"
    job = server.send("start/", ("template", "aggregate-screening"), ("lists", "ours.csv", ours))
    assert len(set(re.findall(r'type="radio" name="(.*?)"', job.text))) == 1 and "holds for all 2" in job.text


def test_a_message_that_names_a_flag_says_what_to_do_on_the_page(server):
    answer = server.send("audit/", ("workbooks", "ours.xlsx", server.ask("update/master").data))
    for text in (answer.text, server.ask(f"{answer.path}1/").text):
        assert "Where a message says --defaults, drop it as the master" in text


@pytest.mark.exhaustive
def test_a_master_of_an_earlier_release_is_completed_and_not_said_to_remove_what_it_is_lent(server, tmp_path):
    checked = server.send("update/", ("master", "ours.toml", RELEASED.read_bytes()))
    assert "ours.toml has no faults" in checked.text and "of an earlier release" in checked.text
    assert "removed</summary>" not in checked.text
    (tmp_path / "completed.xlsx").write_bytes(server.ask(f"{checked.path}master.xlsx").data)
    completed = load_master(tmp_path / "completed.xlsx")
    assert (completed.edition, completed.lender) == (load_master(RELEASED).edition, "")
    assert "generic_scenarios" in completed.lookups


def test_a_job_is_continued_with_its_files_and_outlives_them(server, mill):
    first = server.send("ranges/", ("workbook", mill)).path.split("/")[-2]
    second = server.send("ranges/", ("continues", first), ("ranges", "r.csv", UNIFORM), ("draws", "100"))
    assert "Percentiles and sensitivity of mill.xlsx" in second.text
    server.ask(f"jobs/{first}/delete", "POST")
    assert "Ffixation" in server.ask(f"{second.path}ranges.csv").text
    assert "send them again" in server.send("ranges/", ("continues", first), ("ranges", "r.csv", UNIFORM)).text


@pytest.mark.parametrize(
    ("value", "shown"), [(1234567.0, "1,234,567"), (25.59375, "25.5938"), (1.5e-7, "1.5e-07"), (True, "TRUE")]
)
def test_a_figure_of_a_derivation_is_easy_to_read(value, shown):
    assert figure(value) == shown


def test_a_page_that_is_not_there_leads_back(server):
    answer = server.ask("nowhere")
    assert answer.status == 404 and "Choose a job above" in answer.text
