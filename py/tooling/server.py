"""Serves the files in dist/, to this machine alone or to a classroom's network."""

import gzip
import mimetypes
import re
import socket
from contextlib import suppress
from functools import lru_cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from .shell import BuildError

USUAL_PORT = 8000
# The types are listed here, as Windows takes them from its registry, where they are often wrong.
_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript",
    ".css": "text/css",
    ".wasm": "application/wasm",
    ".bin": "application/octet-stream",
    ".txt": "text/plain; charset=utf-8",
    ".svg": "image/svg+xml",
    ".json": "application/json",
}


@lru_cache(maxsize=64)
def _gzipped(path: Path, modified: int) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def guess_type(self, path: Any) -> str:
        return (
            _TYPES.get(Path(path).suffix)
            or mimetypes.guess_type(path)[0]
            or "application/octet-stream"
        )

    def send_head(self) -> BinaryIO | None:
        path = Path(self.translate_path(self.path))
        # A classroom shares one access point, so other machines get compressed files. For this
        # machine, compressing would take longer than it saves.
        remote = not self.client_address[0].startswith("127.")
        accepted = "gzip" in self.headers.get("Accept-Encoding", "")
        if not (remote and accepted and path.is_file() and path.suffix != ".bin"):
            return super().send_head()
        body = _gzipped(path, path.stat().st_mtime_ns)
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return BytesIO(body)

    def end_headers(self) -> None:
        # An asset's name changes with its contents, so a browser can cache it for ever.
        self.send_header(
            "Cache-Control", "max-age=31536000" if "/assets/" in self.path else "no-cache"
        )
        # A notebook that runs in a browser fetches the wheel from another origin.
        if self.path.endswith(".whl"):
            self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128
    # On Windows this would let two servers share a port without either knowing.
    allow_reuse_address = not hasattr(socket, "SO_EXCLUSIVEADDRUSE")


def serve(folder: Path, host: str, port: int | None) -> None:
    """Serve the folder until Ctrl+C. Without a `port`, use the usual one or the next free one."""
    for attempt in [port] if port is not None else range(USUAL_PORT, USUAL_PORT + 20):
        try:
            server = Server((host, attempt), partial(Handler, directory=str(folder)))
            break
        except (OSError, OverflowError) as error:
            problem = (
                f"Cannot serve on {host}, port {attempt}: {error}. Choose another with --port."
            )
    else:
        raise BuildError(problem)
    everywhere = host == "0.0.0.0"
    here = "localhost" if everywhere or host == "127.0.0.1" else host
    print(f"serialcount is at http://{here}:{server.server_port}/", flush=True)
    if everywhere:
        for address in _own_addresses():
            print(
                f"Others on this network can open http://{address}:{server.server_port}/",
                flush=True,
            )
    print("Press Ctrl+C to stop.", flush=True)
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


def _own_addresses() -> list[str]:
    name, found = socket.gethostname(), set()
    with suppress(OSError):
        found.update(socket.gethostbyname_ex(name)[2])
    # Linux often maps its own name to loopback, but lists its real addresses here.
    with suppress(OSError):
        table = Path("/proc/net/fib_trie").read_text()
        found.update(re.findall(r"\|-- ([\d.]+)\s+/32 host LOCAL", table))
    return sorted(address for address in found if not address.startswith("127.")) or [name]
