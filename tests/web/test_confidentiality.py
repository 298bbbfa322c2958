"""Who may reach the page, where uploads lie, and that none outlives the server."""

import io
import os
import signal
import socket
import stat
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from threading import Event
from urllib.parse import urlsplit

import pytest

from steerbook.web import app, uploads
from steerbook.web import server as serving
from steerbook.web.folder import private_folder
from steerbook.web.jobs import Desk
from support.server import Served

posix = pytest.mark.skipif(os.name == "nt", reason="signals and modes are those of POSIX")


def test_it_listens_on_the_loopback_address_alone():
    with serving._listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_nothing_is_given_without_the_token(server, mill):
    job = server.send("audit/", ("workbooks", mill)).path
    for path in (server.token, f"{server.token}/static/page.css", job[1:], f"{job[1:]}export.csv"):
        assert server.ask(f"/{path}").status in (200, 308)
        for wrong in ("", "x", server.token[:-1], server.token + "x", "%C3%A9"):
            refused = server.ask("/" + path.replace(server.token, wrong).lstrip("/"))
            assert refused.status == 403
            assert "whole address" in refused.text and server.token not in refused.text
    assert len(server.token) >= 32


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("Host", "example.org:{port}"),
        ("Host", "127.0.0.1.example.org:{port}"),
        ("Host", "127.0.0.1"),
        ("Host", "127.0.0.1:1"),
        ("Origin", "http://example.org"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "https://127.0.0.1:{port}"),
        ("Origin", "null"),
    ],
)
def test_another_host_or_origin_is_refused_even_with_the_token(server, header, value):
    headers, before = {header: value.format(port=server.port)}, server.files()
    assert server.ask(**headers).status == 403
    assert server.send("audit/", ("workbooks", "a.xlsx", b"secret"), **headers).status == 403
    assert server.files() == before


def test_its_own_origin_is_served_and_told_to_keep_and_load_nothing(server):
    answer = server.ask(Host=f"localhost:{server.port}", Origin=f"http://localhost:{server.port}")
    assert answer.status == 200
    assert answer.headers["Cache-Control"] == "no-store"
    assert answer.headers["Referrer-Policy"] == "same-origin"
    assert answer.headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "Set-Cookie" not in answer.headers


def test_a_name_chooses_no_path_on_the_disk_or_in_a_zip(server, mill, tmp_path):
    names = ["../../../chosen.xlsx", f"{tmp_path}/chosen.xlsx", "C:/x/..//chosen.xlsx"]
    answer = server.send("audit/", *(("workbooks", name, mill.read_bytes()) for name in names))
    assert "3 workbooks: 3 verified" in answer.text
    entries = zipfile.ZipFile(io.BytesIO(server.ask(f"{answer.path}marked.zip").data)).namelist()
    assert len(entries) == 3
    assert [entry for entry in entries if entry.startswith("/") or ".." in entry or ":" in entry] == []
    assert list(server.temporary.parent.rglob("chosen*")) == []


def test_no_message_or_report_shows_where_the_files_lie(server, mill):
    answer = server.send("audit/", ("workbooks", mill), ("workbooks", "notes.xlsx", b"no workbook"))
    refusal = server.send("update/", ("master", "ours.xlsx", b"no master"), ("workbooks", mill))
    assert refusal.status == 422 and ">ours.xlsx</span>  " in refusal.text
    for path in ("", "report.html", "export.csv", "1/", "1/derivation?key=nothing"):
        text = server.ask(answer.path + path).text
        assert "mill.xlsx" in text and "steerbook-page-" not in text


@posix
def test_only_the_user_can_enter_the_folder(server):
    (folder,) = server.temporary.iterdir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700


def test_a_file_past_the_limit_is_refused_and_the_rest_audited(server, mill):
    answer = server.send("audit/", ("workbooks", "huge.xlsx", bytes(51 << 20)), ("workbooks", mill))
    assert "1 verified, 1 unreadable" in answer.text and "the limit is 50 MB" in answer.text
    job = answer.path.split("/")[-2]
    assert [path for path in server.files() if job in path.parts]
    assert server.ask(f"jobs/{job}/delete", "POST").status == 303
    assert [path for path in server.files() if job in path.parts] == []
    assert "send them again" in server.ask(answer.path).text


@pytest.mark.parametrize(("files", "size"), [(1, 3000), (4, 1)])
def test_too_much_at_once_is_refused_and_nothing_kept(tmp_path, monkeypatch, files, size):
    monkeypatch.setattr(app, "MAX_UPLOAD", 2000)
    monkeypatch.setattr(uploads, "MAX_FILES", 3)
    client = app.create_app(Desk(tmp_path, {}, Event())).test_client()
    answer = client.post("/audit/", data={"workbooks": [(io.BytesIO(bytes(size)), "a.xlsx") for _ in range(files)]})
    assert answer.status_code == 413 and "in several batches" in answer.text
    assert list(tmp_path.iterdir()) == []


@posix
@pytest.mark.parametrize(
    "way", ["SIGINT", "button", *(pytest.param(way, marks=pytest.mark.exhaustive) for way in ("SIGTERM", "SIGHUP"))]
)
def test_stopping_deletes_everything_even_in_the_middle_of_a_job(tmp_path, way):
    with Served(tmp_path, "--no-browser") as served:
        served.begin("audit/", ("workbooks", "a.xlsx", b"secret"))
        assert b"secret" in [path.read_bytes() for path in served.files()]
        if way == "button":
            assert "has stopped" in served.ask("stop", "POST").text
        else:
            served.process.send_signal(getattr(signal, way))
        # Workers share the server's output, so its end shows that they have ended too.
        assert served.process.stdout.read() == ""
        assert served.process.wait() == 0
    assert list(tmp_path.iterdir()) == []


def test_what_a_killed_server_left_goes_at_the_next_start_and_a_living_ones_stays(server, monkeypatch):
    (living,) = server.temporary.iterdir()
    left = server.temporary / "steerbook-page-killed"
    left.mkdir()
    (left / "in-use").write_bytes((living / "in-use").read_bytes())
    monkeypatch.setattr("tempfile.tempdir", str(server.temporary))
    with private_folder() as folder:
        assert set(server.temporary.iterdir()) == {living, folder}


@posix
def test_the_browser_is_opened_without_the_token_on_its_command_line(tmp_path):
    browser, told = tmp_path / "browser", tmp_path / "told"
    browser.write_text(f'#!/bin/sh\necho "$@" > {told}.new && mv {told}.new {told}\n')
    browser.chmod(0o700)
    with Served(tmp_path, BROWSER=str(browser)) as served:
        deadline = time.monotonic() + 60
        while not told.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        assert served.token not in told.read_text()
        opened = Path(urlsplit(told.read_text().strip()).path)
        assert f"url={served.address}" in opened.read_text()
        assert stat.S_IMODE(opened.parent.stat().st_mode) == 0o700


def test_a_busy_port_and_a_missing_master_are_refused_at_the_start(cli):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        run = cli("serve", "--no-browser", "--port", busy.getsockname()[1])
    assert (run.status, run.out) == (2, "") and "is in use" in run.err and "--port 0" in run.err
    assert "0 to 65535" in cli("serve", "--port", 65536).err
    assert "nowhere.xlsx" in cli("serve", "--no-browser", "--defaults", "nowhere.xlsx").err


def test_other_commands_load_no_web_framework():
    code = "import sys, steerbook.cli; steerbook.cli.parser(); print({'flask', 'waitress'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
