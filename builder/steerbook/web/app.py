"""The application: the four jobs, the first page, and what every answer carries."""

from flask import Flask, Response, make_response, redirect, render_template, url_for
from flask.typing import ResponseReturnValue
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException, InternalServerError, NotFound, RequestEntityTooLarge

from steerbook import __version__
from steerbook.errors import SteerbookError
from steerbook.excel.read.package import MAX_FILE, MB
from steerbook.excel.values import counted, exact, rounded, shortened
from steerbook.web import audit, ranges, start, update
from steerbook.web.jobs import Desk, desk
from steerbook.web.uploads import MAX_FILES, MAX_UPLOAD, UploadRequest
from steerbook.web.wording import about_the_users, each_once, figure, instead_of_flags, placed
from steerbook.write.listing import STATES

_HEADERS = {
    # Styles may be inline because the reports bring their own.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",  # the address holds the token
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_LIMITS = f"{MAX_FILE // MB} MB a file, and {MAX_FILES:,} files or {MAX_UPLOAD >> 30} GB at a time"
_MOST_FIELDS = 1_000  # of a form that also has files


def create_app(held: Desk) -> Flask:
    app = Flask(__name__)
    app.request_class = UploadRequest
    app.extensions["desk"] = held
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_UPLOAD, MAX_FORM_PARTS=MAX_FILES + _MOST_FIELDS, MAX_FORM_MEMORY_SIZE=10 * MB
    )
    app.jinja_options = {"autoescape": True, "trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    filters = (about_the_users, counted, each_once, exact, figure, instead_of_flags, placed, rounded, shortened)
    app.jinja_env.filters.update({one.__name__: one for one in filters})
    app.jinja_env.globals.update(
        desk=held, version=__version__, states=STATES, limits=_LIMITS, max_files=MAX_FILES, max_upload=MAX_UPLOAD
    )
    for job in (start, audit, update, ranges):
        app.register_blueprint(job.pages)
    for view, rule in ((home, "/"), (progress, "/jobs/<id>/progress")):
        app.add_url_rule(rule, view_func=view)
    for action, rule in ((discard, "/jobs/<id>/delete"), (stop, "/stop")):
        app.add_url_rule(rule, view_func=action, methods=["POST"])
    app.register_error_handler(SteerbookError, _refused)
    app.register_error_handler(OSError, _not_stored)
    app.register_error_handler(HTTPException, _failed)
    app.after_request(_protected)
    return app


def home() -> str:
    return render_template("home.html")


def progress(id: str) -> ResponseReturnValue:
    job = desk().find(id)
    return {"finished": job.finished.wait(0.3), "done": job.done, "total": job.total}


def discard(id: str) -> ResponseReturnValue:
    job = desk().find(id)
    desk().discard(job)
    return redirect(url_for(f"{job.kind}.empty"), 303)


def stop() -> Response:
    response = make_response(render_template("stopped.html"))
    response.call_on_close(desk().stop.set)
    return response


def _protected(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _problem(status: int, *problems: str) -> ResponseReturnValue:
    return render_template("problem.html", problems=problems), status


def _refused(error: SteerbookError) -> ResponseReturnValue:
    return _problem(422, *error.problems)


def _not_stored(error: OSError) -> ResponseReturnValue:
    cure = "Delete earlier jobs on the first page, or free some space on this computer."
    return _problem(507, f"A file could not be stored or read ({error.strerror}). {cure}")


def _failed(error: HTTPException) -> ResponseReturnValue:
    message = error.description or error.name
    if isinstance(error, RequestEntityTooLarge):
        message = f"That is too much at once. The limits are {_LIMITS}. Send the files in several batches."
    elif isinstance(error, InternalServerError):
        message = "steerbook made a mistake. Please report it, with what its window shows. Your other jobs are kept."
    elif message == NotFound.description:
        message = "There is no such page. Choose a job above."
    return _problem(error.code or 500, message)
