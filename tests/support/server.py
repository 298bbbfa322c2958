"""`steerbook serve` as a process of its own, and plain requests to it."""

import http.client
import os
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode, urljoin, urlsplit

from werkzeug.datastructures import FileStorage, MultiDict
from werkzeug.test import encode_multipart


class Served:
    """The server takes `temporary` for the machine's folder of temporary files."""

    def __init__(self, temporary, *arguments, **environment):
        self.temporary = temporary
        self.process = subprocess.Popen(
            [sys.executable, "-m", "steerbook", "serve", *map(str, arguments)],
            env=os.environ | {"TMPDIR": str(temporary)} | environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.address = self.process.stdout.readline().strip()
        self.port, self.token = urlsplit(self.address).port, urlsplit(self.address).path.strip("/")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate(timeout=60)

    def files(self):
        return [path for path in self.temporary.rglob("*") if path.is_file()]

    def ask(self, path="", method="GET", body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        url = urlsplit(urljoin(self.address, path))
        target = f"{url.path}?{url.query}".removesuffix("?")
        connection.request(method, target, body, {name.replace("_", "-"): text for name, text in headers.items()})
        response = connection.getresponse()
        data = response.read()
        connection.close()
        text = data.decode(errors="replace")
        return SimpleNamespace(status=response.status, headers=response.headers, data=data, text=text, path=url.path)

    def begin(self, path, *fields, **headers):
        """Fields are (name, text), (name, Path) or (name, file's name, bytes)."""
        boundary, body = encode_multipart(MultiDict([(name, _part(*content)) for name, *content in fields]))
        return self.ask(path, "POST", body, Content_Type=f"multipart/form-data; boundary={boundary}", **headers)

    def send(self, path, *fields, **headers):
        return self.follow(self.begin(path, *fields, **headers))

    def submit(self, path, **form):
        return self.follow(self.ask(path, "POST", urlencode(form), Content_Type="application/x-www-form-urlencoded"))

    def follow(self, answer):
        """The page that ends the job."""
        while answer.status == 303 or "<progress" in answer.text:
            answer = self.ask(answer.headers["Location"] or answer.path)
        return answer


def _part(first, data=None):
    if isinstance(first, Path):
        first, data = first.name, first.read_bytes()
    return first if data is None else FileStorage(BytesIO(data), first)
