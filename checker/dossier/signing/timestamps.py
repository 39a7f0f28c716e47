"""Asks an RFC 3161 server for a timestamp. This is the package's only use of the network."""

import asyncio
import re
from typing import Any
from urllib.parse import urlsplit

from pyhanko.sign.timestamps.aiohttp_client import HTTPTimeStamper

from checker.errors import InputError
from checker.wording import say

TIME_LIMIT_SECONDS = 15


class TimestampClient(HTTPTimeStamper):
    max_token_bytes = 12 * 1024

    def __init__(self, url: str) -> None:
        self.shown_url = re.sub(r"//[^/]*@", "//", url)  # without a password
        if not _is_web_address(url):
            raise InputError(say("signing.bad_timestamp_url", url=self.shown_url))
        super().__init__(url, timeout=2 * TIME_LIMIT_SECONDS)

    def failure(self, code: str, **values: object) -> InputError:
        return InputError(say("signing.timestamp_failed", url=self.shown_url, reason=say(code, **values)))

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            async with asyncio.timeout(TIME_LIMIT_SECONDS):
                token = await super().async_timestamp(message_digest, md_algorithm)
        except TimeoutError:
            raise self.failure("signing.timestamp_slow", seconds=TIME_LIMIT_SECONDS) from None
        except Exception as error:
            unreachable = isinstance(error.__cause__, OSError)
            code = "signing.timestamp_unreachable" if unreachable else "signing.timestamp_unusable"
            raise self.failure(code) from None
        if len(token.dump()) > self.max_token_bytes:
            raise self.failure("signing.timestamp_unusable")
        return token


def _is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
