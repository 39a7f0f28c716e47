"""Listens on loopback, and nowhere else."""

import errno
import logging
import socket
from typing import Any

from waitress import create_server

from checker.errors import InputError
from checker.web.app import create_app
from checker.web.editing import examples
from checker.web.exchange import MAX_VERIFY_REQUEST_BYTES, Settings
from checker.web.guards import LOOPBACK
from checker.wording import say


def listen(port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        code = "web.port_taken" if error.errno == errno.EADDRINUSE else "web.port_refused"
        raise InputError(say(code, port=port, reason=error.strerror, host=LOOPBACK)) from None


def make_server(listener: socket.socket, settings: Settings) -> Any:
    """Its `run` serves until the user interrupts it."""
    examples()  # loads the rules and the schema, so that the first edit is as quick as the rest
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a request that has to wait is no news
    return create_server(
        create_app(settings), sockets=[listener], ident="tunnelcheck", max_request_body_size=MAX_VERIFY_REQUEST_BYTES
    )
