"""A form that is empty or wrong says what to do."""

from html import unescape
from urllib.parse import urlencode

import pytest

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
        ("ranges", [("workbook", "mill.xlsx", b"x")], "mill.xlsx  "),
        ("start", [], "Pick a template"),
        ("start", [("template", "textile")], 'Did you mean "textile-dyes"'),
        ("start", [("template", "textile-dyes"), ("example", "on"), ("lists", "a.csv", b"x")], "cannot be mixed"),
    ],
)
def test_the_form_comes_back_with_the_cause_and_the_cure(server, job, fields, words):
    answer = server.send(f"{job}/", *fields)
    assert answer.status == 422
    assert words in unescape(answer.text) and 'type="file"' in answer.text


def test_a_wrong_range_is_named_by_the_users_file_and_row(server, mill):
    answer = server.send("ranges/", ("workbook", mill), ("ranges", "my ranges.csv", REVERSED))
    assert answer.status == 422 and "<li>my ranges.csv  row 2" in answer.text


def test_a_master_alone_is_checked_and_compared(server):
    answer = server.send("update/", ("master", "ours.xlsx", server.ask("update/master").data))
    assert "ours.xlsx has no faults" in answer.text and "have the same defaults" in answer.text


def test_a_faulty_row_can_be_left_out_and_a_mistyped_answer_taken_back(server):
    job = server.send("start/", ("template", "aggregate-screening"), ("lists", "ours.csv", SCREENS))

    def settle(**form):
        body = urlencode(form | {"build": ""})
        return server.follow(
            server.ask(f"{job.path}reading", "POST", body, Content_Type="application/x-www-form-urlencoded")
        )

    assert "ours.csv  row 3" in job.text and "soggy" in job.text
    assert "not made yet" in server.ask(f"{job.path}workbook.xlsx").text
    assert "Row: three=skip" in settle(rows="three").text
    assert settle(answer='["out", ["elsewhere.xlsx"], ""]').status == 400
    assert "Your workbook is ready" in settle(rows="3").text
    assert "Your workbook is ready" in settle(text="soggy", means="4").text


def test_a_page_that_is_not_there_leads_back(server):
    answer = server.ask("nowhere")
    assert answer.status == 404 and "Choose a job above" in answer.text
