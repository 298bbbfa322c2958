"""Each job in Chromium, from the upload to the downloaded file."""

import csv
import shutil
import zipfile

import openpyxl
import pytest

import steerbook
from support.workbooks import cell, editing, figure, place

pytestmark = pytest.mark.browser
MARKUP = "<img src=x onerror=alert(1)>"


def go(page, job):
    page.get_by_role("navigation").get_by_role("link", name=job).click()


def send(page, button, heading):
    page.get_by_role("button", name=button, exact=True).click()
    page.get_by_role("heading", name=heading).first.wait_for()


def save(page, link, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).press("Enter")
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def drop(page, target, *paths):
    """As the desktop does, so that a folder arrives as a folder."""
    page.locator(target).evaluate("zone => zone.scrollIntoView()")
    box, session = page.locator(target).bounding_box(), page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": box["x"] + 5, "y": box["y"] + 5, "data": data})


def table(page, name):
    rows = page.get_by_role("region", name=name, exact=True).locator("tbody tr")
    return rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.innerText))")


def fits_a_phone(page):
    usual = page.viewport_size
    page.set_viewport_size({"width": 380, "height": 800})
    width = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size(usual)
    return width <= 380


@pytest.fixture
def mill(tmp_path):
    """A quarter of the dye is not fixed."""
    inputs = {"Qchem_yr": 10_000, "Ffixation": {"value": 0.75, "basis": MARKUP}}
    return steerbook.build("textile-dyes", inputs, out=tmp_path / "mill.xlsx")[0].path


@pytest.fixture
def submissions(tmp_path, mill):
    folder = tmp_path / "submissions"
    for site in ("north", "south"):
        (folder / site).mkdir(parents=True)
    shutil.copy(mill, folder / "north/mill.xlsx")
    with editing(mill, folder / "south/mill.xlsx") as book:
        cell(book, "dyebath_release").value = 0.001
    (folder / "broken.xlsx").write_bytes(mill.read_bytes()[:2000])
    (folder / "letter.pdf").write_text("no workbook")
    (folder / "~$mill.xlsx").write_text("a lock")
    return folder


def test_a_dropped_folder_is_audited_followed_back_and_downloaded(page, submissions, mill, tmp_path):
    go(page, "Audit")
    page.get_by_role("button", name="Audit").click()
    assert "Choose or drop a file" in page.get_by_role("alert").inner_text()
    drop(page, ".drop:has(#workbooks)", submissions)
    page.get_by_role("button", name="Clear").wait_for()
    send(page, "Audit", "Verdicts")
    verdicts = {
        "submissions/south/mill.xlsx": "failed",
        "submissions/broken.xlsx": "unreadable",
        "submissions/north/mill.xlsx": "verified",
    }
    assert [tuple(row[:2]) for row in table(page, "Verdicts")] == list(verdicts.items())
    assert page.get_by_text("Left out: 2 files").is_visible() and fits_a_phone(page)

    with save(page, "Export (.csv)", tmp_path).open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    assert {row["path"]: row["verdict"] for row in rows} == verdicts
    assert {float(row["value"]) for row in rows if row["key"] == "Ffixation"} == {0.75}
    report = openpyxl.load_workbook(save(page, "Report (.xlsx)", tmp_path))
    assert set(verdicts) <= {value for row in report["Verdicts"].values for value in row}
    with zipfile.ZipFile(save(page, "Marked copies", tmp_path)) as copies:
        assert copies.namelist()[:2] == [f"submissions/{site}/mill-marked.xlsx" for site in ("north", "south")]
        assert copies.read("not-marked.txt").startswith(b"submissions/broken.xlsx  ")

    page.get_by_role("link", name="south/mill.xlsx").click()
    edited = place(mill, "dyebath_release")
    assert {"error", edited} <= set(table(page, "Findings")[0]) and fits_a_phone(page)
    sheet, address = edited.split("!")
    marked = save(page, "Marked copy", tmp_path)
    assert marked.name == "mill-marked.xlsx"
    assert "0.001" in openpyxl.load_workbook(marked)[sheet][address].comment.text

    page.get_by_role("row").filter(has=page.get_by_text("dyebath_release", exact=True)).first.get_by_role(
        "link"
    ).click()
    fixation = page.locator(".leaf", has_text="typed by the assessor").filter(has_text="Ffixation").inner_text()
    assert page.get_by_text("9,100 kg/site-day").first.is_visible()
    assert "0.75" in fixation and MARKUP in fixation and fits_a_phone(page)


def test_a_result_of_a_list_is_followed_and_a_files_name_stays_text(page, quarry):
    go(page, "Audit")
    file = {"name": f"{MARKUP}.xlsx", "mimeType": "application/zip", "buffer": quarry.read_bytes()}
    page.get_by_label("Workbooks", exact=True).set_input_files(file)
    send(page, "Audit", "Verdicts")
    page.get_by_role("link", name=MARKUP).click()
    assert page.get_by_role("heading", level=1).inner_text() == f"{MARKUP}.xlsx"
    form = page.get_by_role("form", name="A result in screens")
    form.locator("[name=position]").select_option("2")
    form.locator("[name=key]").select_option("screens.pm10_lb_yr")
    form.get_by_role("button").click()
    name = steerbook.verify(quarry)[0].inputs["screens"][1]["name"]
    assert f"screens[{name}].pm10_lb_yr" in page.locator(".tree summary").first.inner_text()


@pytest.mark.exhaustive
def test_a_job_that_is_cancelled_is_deleted_and_leads_back_to_its_form(page, server, mill):
    go(page, "Ranges")
    before = server.files()
    page.get_by_label("Filled workbook").set_input_files(mill)
    ranges = b"key,distribution,low,high\nFfixation,uniform,0.6,0.8\n"
    page.get_by_label("Ranges (optional)").set_input_files({"name": "r.csv", "mimeType": "text/csv", "buffer": ranges})
    page.get_by_text("Draws, seed").click()
    page.get_by_label("Draws At most").fill("1000000")
    send(page, "Calculate", "Working on mill.xlsx")
    send(page, "Cancel and delete these files", "Ranges and sensitivity")
    assert server.files() == before


@pytest.mark.exhaustive
def test_a_folder_is_audited_without_javascript(browser, server, submissions):
    with browser.new_context(java_script_enabled=False, viewport={"width": 900, "height": 600}) as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.goto(f"{server.address}audit/")
        page.get_by_label("or a folder").set_input_files(submissions)
        send(page, "Audit", "Verdicts")
        assert [row[1] for row in table(page, "Verdicts")] == ["failed", "unreadable", "verified"]


def test_workbooks_are_updated_from_an_edited_master(page, mill, tmp_path):
    go(page, "Update")
    master = save(page, "Download the master in use", tmp_path)
    with editing(master) as book:
        figure(book, "Fequipment_cleaning").value *= 2
    broken = tmp_path / "broken.xlsx"
    broken.write_text("no workbook")
    page.get_by_label("New master").set_input_files(master)
    page.get_by_label("Filled workbooks").set_input_files([broken, master, mill])
    send(page, "Update", "What moves")
    assert [row[:2] for row in table(page, "Regenerated workbooks")] == [
        ["broken.xlsx", "unreadable"],
        ["mill.xlsx", "regenerated"],
    ]
    assert "the edition is still" in page.locator(".advice").inner_text()
    assert table(page, "Defaults that were changed")[0][:2] == ["Fequipment_cleaning", "0.01 → 0.02"]
    moved = page.locator(".report tr", has_text="cleaning_release").first.inner_text()
    assert "mill.xlsx" in moved and "+100.0" in moved and "Fequipment_cleaning" in moved and fits_a_phone(page)

    with zipfile.ZipFile(save(page, "Regenerated workbooks", tmp_path)) as archive:
        assert archive.namelist() == ["mill.xlsx", "regeneration-report.html"]
        new = save(page, "Download mill.xlsx", tmp_path / "new")
        assert archive.read("mill.xlsx") == new.read_bytes()
    (old,), (updated,) = steerbook.verify(mill), steerbook.verify(new, defaults=master)
    assert updated.verdict == "verified"
    assert updated.results["cleaning_release"] == pytest.approx(2 * old.results["cleaning_release"])


def test_a_worked_example_is_downloaded_by_keyboard_alone(page, tmp_path):
    def tab_to(target):
        for _ in range(40):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {target}")

    tab_to(page.get_by_role("link", name="Start a workbook"))
    page.keyboard.press("Enter")
    tab_to(page.get_by_role("radio").first)
    for _ in range(page.get_by_role("radio").count()):
        if not page.locator("[value=dust-transfer]").is_checked():
            page.keyboard.press("ArrowDown")
    tab_to(page.get_by_label("worked example"))
    page.keyboard.press("Space")
    tab_to(page.get_by_role("button", name="Continue"))
    page.keyboard.press("Enter")
    tab_to(page.get_by_role("link", name="Download the workbook"))
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.suggested_filename == "dust-transfer-example.xlsx"
    started.value.save_as(tmp_path / "example.xlsx")
    (one,) = steerbook.verify(tmp_path / "example.xlsx")
    assert (one.template, one.verdict) == ("dust-transfer", "verified")


def test_generic_scenarios_become_the_operations_of_an_assessment(page, tmp_path):
    keys = ["uv-formulation-volatile", "uv-application-volatile"]
    go(page, "Start")
    page.get_by_role("radio", name="Generic scenarios Tick").check()
    send(page, "Continue", "That did not work")
    for key in keys:
        page.locator(f"[value={key}]").check()
    assert fits_a_phone(page)
    send(page, "Continue", "Your workbook is ready")
    volume, pressure = page.locator(".advice", has_text="Still to enter").locator("li").all_inner_texts()
    assert "Qchem_yr" in volume and "VP" in pressure and "Read 2 rows" not in page.content()
    assert [row[0].split()[-1] for row in table(page, "Scenarios")] == keys and fits_a_phone(page)
    (one,) = steerbook.verify(save(page, "Download the workbook", tmp_path))
    assert {row["scenario"] for row in one.inputs["operations"]} == set(keys)
    assert {finding.code for finding in one.findings if finding.severity == "error"} == {"invalid-input"}
    assert "Qchem_yr" in " ".join(finding.message for finding in one.findings)


def test_a_lists_headings_are_corrected_and_its_ambiguity_settled(page, tmp_path):
    ours = tmp_path / "our screens.csv"
    ours.write_text(
        f"name;tons_per_year;tons_per_hour;percent_fines;Zahl 2;{MARKUP}\n"
        "S1;400.000;350;12;2;east\n"
        "S2;250.000;220;25;3;west\n"
    )
    go(page, "Start")
    page.locator("[value=aggregate-screening]").check()
    drop(page, ".drop:has(#lists)", ours)
    page.get_by_role("button", name="Clear").wait_for()
    send(page, "Continue", "How your list was read")
    assert page.get_by_label("percent_fines is taken for").input_value() == "percent_fines"
    assert page.get_by_label(f"{MARKUP} is taken for").input_value() == "own" and fits_a_phone(page)
    send(page, "Make the workbook", "How your list was read")  # not while a question is open

    page.locator("input[type=radio][value*=comma]").first.check()
    page.get_by_label("Zahl 2 is taken for").select_option("moisture_percent")
    page.get_by_label("Unit of tons_per_hour").fill("lb/hr")
    send(page, "Make the workbook", "Your workbook is ready")
    workbook = save(page, "Download the workbook", tmp_path)
    assert workbook.name == "aggregate-screening-our screens.xlsx"
    (one,) = steerbook.verify(workbook)
    typed = [(row["tons_per_year"], row["tons_per_hour"], row["moisture_percent"]) for row in one.inputs["screens"]]
    assert typed == [(400_000, pytest.approx(350 / 2000), 2), (250_000, pytest.approx(220 / 2000), 3)]

    page.reload()
    assert page.get_by_role("link", name="Correct how the list was read").is_visible()
    page.go_back()
    page.get_by_label("Decimal: comma").uncheck()
    page.get_by_role("button", name="Apply and read again").click()
    page.locator("input[type=radio][value*=comma]").first.wait_for()
    assert page.get_by_label("Zahl 2 is taken for").input_value() == "moisture_percent"


def test_a_workbook_gives_its_sensitivity_and_with_ranges_its_percentiles(page, mill, tmp_path):
    go(page, "Ranges")
    page.get_by_label("Filled workbook").set_input_files(mill)
    send(page, "Calculate", "Sensitivity of mill.xlsx")
    assert "Ffixation" in page.locator(".report").text_content()
    ranges = save(page, "List of keys", tmp_path)
    with ranges.open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    next(row for row in rows if row["key"] == "Ffixation").update(distribution="uniform", low=0.6, high=0.8)
    with ranges.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([rows[0], *(row.values() for row in rows)])

    page.get_by_label("Ranges", exact=True).set_input_files(ranges)
    send(page, "Calculate", "Percentiles and sensitivity of mill.xlsx")
    # 102.375 kg/site-day are used, and the dyebath takes 0.2 to 0.4 of them: 0.21 at p5, and 0.39 at p95.
    shown = page.locator(".report tr", has_text="dyebath").first.inner_text()
    assert "21.5" in shown and "39.9" in shown
    assert page.locator(".report svg").first.is_visible() and fits_a_phone(page)
    report = save(page, "Report (.html)", tmp_path).read_text(encoding="utf-8")
    assert "mill-ranges.csv" in report and "39.9" in report and "steerbook-page-" not in report
