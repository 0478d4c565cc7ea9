"""`almanac serve`: the output folder on loopback, for a look before publishing."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from almanac.errors import AlmanacError, InputError


class _Handler(SimpleHTTPRequestHandler):
    extensions_map = {  # noqa: RUF012
        f".{suffix}": f"text/{kind}; charset=utf-8"
        for suffix, kind in {"md": "plain", "txt": "plain", "csv": "csv", "ics": "calendar"}.items()
    }

    def send_head(self) -> Any:
        if "/." in unquote(self.path) or "\0" in unquote(self.path):  # the manifest is not part of the site
            return self.send_error(404)
        return super().send_head()

    def log_message(self, format: str, *args: Any) -> None:
        pass


def preview_server(output: Path, port: int) -> ThreadingHTTPServer:
    if not (output / "index.html").is_file():
        raise InputError(f"{output} has no website yet. Run `almanac build` first.")
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=str(output)))
    except OSError as error:
        raise AlmanacError(f"Port {port} cannot be used ({error.strerror}). Choose another with --port.") from None
