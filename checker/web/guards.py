"""Keeps other web pages away from the workbench, and the workbench away from everything else."""

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # with "no-referrer" a browser would send our own forms with Origin: null
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask, port: int) -> None:
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}

    @app.before_request
    def check_sender() -> None:
        # Another Host is a page that pointed its own name at this machine; another Origin, one that posts to us.
        host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
        only_reads = origin is None and request.method in ("GET", "HEAD")
        if host not in hosts or not (only_reads or origin == f"http://{host}"):
            abort(403)

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response
