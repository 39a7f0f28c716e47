"""The web application, and the one place where its errors become messages."""

import os
from typing import Any

from flask import Flask, request
from werkzeug.exceptions import HTTPException

from checker.errors import TunnelcheckError
from checker.resources import data_folder
from checker.web import downloads, editing, inspecting
from checker.web.exchange import MAX_CASE_REQUEST_BYTES, MAX_FILES, Settings, language, render
from checker.web.guards import guard
from checker.wording import say

_MOST_PROBLEMS = 20
_REFUSALS = {403: "web.forbidden", 404: "web.not_found", 413: "web.too_large"}


def create_app(settings: Settings) -> Flask:
    app = Flask(__name__, static_folder=data_folder("templates") / "web" / "static", template_folder=None)
    app.config.update(WORKBENCH=settings, MAX_CONTENT_LENGTH=MAX_CASE_REQUEST_BYTES, MAX_FORM_PARTS=MAX_FILES)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    guard(app, settings.port)
    for module in (editing, downloads, inspecting):
        app.register_blueprint(module.views)

    @app.errorhandler(Exception)
    def explain(error: Exception) -> tuple[Any, int]:
        status = 400
        if isinstance(error, HTTPException):
            status = error.code or 400
            limits = {"limit_mb": (request.max_content_length or 0) / 2**20, "files": MAX_FILES}
            error = TunnelcheckError(say(_REFUSALS.get(status, "web.bad_request"), **limits))
        elif not isinstance(error, TunnelcheckError):
            if os.environ.get("TUNNELCHECK_DEBUG"):
                app.logger.error("%s failed", request.path, exc_info=error)
            status, error = 500, TunnelcheckError(say("cli.internal", kind=type(error).__name__, reason=str(error)))
        assert isinstance(error, TunnelcheckError)
        texts = [problem.text(language()) for problem in error.problems[:_MOST_PROBLEMS]]
        return {"errors": texts} if request.path.startswith("/ui/") else render("refusal", texts=texts), status

    return app
