"""What every request must pass before the application sees it."""

from collections.abc import Iterable
from dataclasses import dataclass
from secrets import compare_digest
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import Forbidden

LOOPBACK = "127.0.0.1"
_ELSEWHERE = "This page answers only to its own address on this computer. Open the address that steerbook printed."
_NO_TOKEN = (
    "This address lacks the key, or has that of an earlier run. "
    "Open the whole address that steerbook printed when it started."
)


@dataclass(frozen=True)
class Guard:
    """The token is the first part of every path. A cookie would also be sent to other users' ports on this machine."""

    application: WSGIApplication
    port: int
    token: str

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not self._is_own(environ):
            return Forbidden(_ELSEWHERE)(environ, start_response)
        given, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if not compare_digest(given.encode(errors="replace"), self.token.encode()):
            return Forbidden(_NO_TOKEN)(environ, start_response)
        return self.application(environ | {"SCRIPT_NAME": f"/{self.token}", "PATH_INFO": slash + rest}, start_response)

    def _is_own(self, environ: WSGIEnvironment) -> bool:
        host = environ.get("HTTP_HOST", "").lower()
        name, _, port = host.partition(":")
        own_origin = f"http://{host}"
        return (
            name in (LOOPBACK, "localhost")
            and (port or "80") == str(self.port)
            and environ.get("HTTP_ORIGIN", own_origin) == own_origin
        )
