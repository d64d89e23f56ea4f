"""Requests to a device."""
from __future__ import annotations

# Not urllib, which would go through a proxy if the environment names one.
import http.client
import selectors

from lkemu._process import PATIENCE_SECONDS

EXPECTATION_FAILED = 417


class Failure(AssertionError):
    """Its message has the report of the device on `port`."""

    port = 0


def ask(host: str, port: int, route: str, body: str | None = None) -> bytes:
    __tracebackhide__ = True
    connection = http.client.HTTPConnection(host, port, timeout=PATIENCE_SECONDS)
    try:
        if body is None:
            connection.request("GET", "/api/" + route)
        else:
            connection.request("POST", "/api/" + route, body.encode())
            # Steps say how long they take. A device that is busy with them still answers others.
            with selectors.DefaultSelector() as answered:
                answered.register(connection.sock, selectors.EVENT_READ)
                while not answered.select(PATIENCE_SECONDS):
                    ask(host, port, "state")
        answer = connection.getresponse()
        content = answer.read()
    except (OSError, http.client.HTTPException) as trouble:
        raise RuntimeError(f"lkemu has ended, or does not answer: {trouble}") from None
    finally:
        connection.close()
    if answer.status == EXPECTATION_FAILED:
        failure = Failure(content.decode().rstrip())
        failure.port = port
        raise failure
    if answer.status != http.client.OK:
        raise ValueError(content.decode().rstrip())
    return content
