"""Assembles dist/: the hosted page, its service worker, and the one-file copy."""

import json
import shutil
from base64 import b64encode
from hashlib import sha256
from html import escape
from pathlib import Path

from serialcount.basics.plain_data import Json

from . import environment, languages, manual, markup, oldest_browsers, page_settings
from .assets import PACKAGE, PARTS, Asset, fetched_assets, integrity
from .environment import WHEELS
from .notices import notices
from .shell import ROOT, BuildError, files_in, unless_done

DIST = ROOT / "dist"
_TOOLS = ROOT / "py" / "tooling"
_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src 'self' data: blob:"
_UNSTARTED = (ROOT / "static/unstarted.js").read_text(encoding="utf-8")
_EARLY_WORKER = (ROOT / "static/early-worker.js").read_text(encoding="utf-8")
# static/offline/one-file.js fills this too.
_PARTS_SLOT = "<!-- build: parts -->"
_MANIFEST = {
    "name": "serialcount",
    "short_name": "serialcount",
    "description": "How many are there, given the serial numbers you saw?",
    "start_url": "./",
    "display": "standalone",
    "background_color": "#f3f5f8",
    "theme_color": "#0b63b6",
    "icons": [
        {"src": f"icon-{s}.png", "sizes": f"{s}x{s}", "type": "image/png"} for s in (192, 512)
    ],
}


def build(public_url: str) -> None:
    if public_url and not public_url.startswith(("https://", "http://")):
        raise BuildError(f"The public address {public_url} must start with https:// or http://.")
    environment.fetch_wheels()
    PARTS.mkdir(parents=True, exist_ok=True)
    lock = ROOT / "package-lock.json"
    python = [*files_in(PACKAGE, "*.py"), *files_in(_TOOLS), lock]
    page = [*python, *files_in(ROOT / "static"), ROOT / "index.html"]
    unless_done(
        "Compiling the engine for Pyodide",
        python,
        PARTS / "engine.zip",
        lambda: environment.node(_TOOLS / "node/compile.mjs", PARTS),
    )
    unless_done("Bundling the page", page, PARTS / "app.js", _bundle)
    manual.build()
    catalogues = files_in(languages.SOURCES, "*.po")
    unless_done(
        "Compiling the translations",
        [*catalogues, *page],
        languages.COMPILED / "index.json",
        languages.compile_all,
    )
    inputs: list[Path | str] = [
        *page,
        *catalogues,
        *manual.inputs(),
        *files_in(WHEELS),
        ROOT / "LICENSE",
        ROOT / "NOTICE",
        *files_in(ROOT / "licences"),
        public_url,
    ]
    unless_done("Writing dist/", inputs, DIST / "serialcount.html", lambda: write(DIST, public_url))


def _bundle() -> None:
    (PARTS / "page.html").write_text(markup.page(), encoding="utf-8")
    oldest = {"versions": oldest_browsers.VERSIONS, "targets": oldest_browsers.TARGETS}
    environment.node(_TOOLS / "node/bundle.mjs", PARTS, json.dumps(oldest))


def write(folder: Path, public_url: str, catalogues: Path = languages.COMPILED) -> None:
    """Write the site to a folder, from the parts that `build` has made."""
    files = _files(public_url.partition("#")[0], catalogues)
    shutil.rmtree(folder, ignore_errors=True)
    for path, data in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(data)


def _files(public_url: str, catalogues: Path) -> dict[str, bytes]:
    marked = markup.marked_page()
    html = markup.filled(marked.html, languages=languages.menu(catalogues))
    assets = fetched_assets() | languages.assets(catalogues, marked.messages)
    script, style = (Asset(name, (PARTS / name).read_bytes()) for name in ("app.js", "app.css"))
    settings: Json = {
        **page_settings.settings(public_url),
        "languages": list(languages.names(catalogues)),
    }
    licences = Asset("NOTICES.txt", notices().encode())

    # The one-file copy is a shell and these parts, which the hosted page has anyway.
    parts = {key: asset for key, asset in assets.items() if asset.served_gzipped}
    shell = _one_file_shell(
        html, settings, assets | {"notices": licences}, set(parts), script, style
    )
    before, _, after = shell.rpartition(_PARTS_SLOT.encode())
    one_file = before + _packed(parts).encode() + after
    assets["shell"] = Asset("shell.html", shell)

    needed = {asset.path: asset.served for asset in (*assets.values(), script, style)}
    # The app works without these, so a host that refuses or recompresses one does no harm.
    optional = {path.name: path.read_bytes() for path in files_in(ROOT / "static/icons")}
    optional |= {licences.name: licences.data, "manifest.json": json.dumps(_MANIFEST).encode()}
    hashes = {path: integrity(data) for path, data in (needed | optional).items()}

    def page(release: str) -> bytes:
        stated = settings | {"parts": list(parts), "release": release}
        return _hosted_page(html, stated, assets, script, style)

    code = (PARTS / "service-worker.js").read_bytes()
    name = sha256(json.dumps(hashes).encode() + page("") + code).hexdigest()[:16]
    release = {"name": name, "files": hashes | {"index.html": name}, "optional": list(optional)}
    return {
        **needed,
        **optional,
        **manual.files(public_url),
        "index.html": page(name),
        "service-worker.js": f"const RELEASE={json.dumps(release)};".encode() + code,
        # Written last, as its presence marks a finished build.
        "serialcount.html": one_file,
    }


def _page(html: str, policy: str, head: str, scripts: str) -> bytes:
    policy = policy.replace("script-src", f"script-src '{integrity(_UNSTARTED.encode())}'")
    head = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}; {policy}">\n{head}'
    scripts = f"<script>{_UNSTARTED}</script>{scripts}"
    return markup.filled(html, head=head, scripts=scripts).encode()


def _hosted_page(
    html: str, settings: Json, assets: dict[str, Asset], script: Asset, style: Asset
) -> bytes:
    listed = {key: asset.hosted() for key, asset in assets.items()}
    first = {key: listed[key] for key in ("worker", "runtime", "wasm", "library", "lock", "engine")}
    return _page(
        html,
        f"script-src 'self' '{integrity(_EARLY_WORKER.encode())}' 'wasm-unsafe-eval'; "
        "style-src 'self'; connect-src 'self'; manifest-src 'self'",
        f'<script data-assets="{escape(json.dumps(first))}">{_EARLY_WORKER}</script>\n'
        f'<link rel="stylesheet" href="{style.path}">\n'
        f'<script defer src="{script.path}"></script>\n'
        '<link rel="icon" href="icon.svg">\n<link rel="apple-touch-icon" href="icon-192.png">\n'
        '<link rel="manifest" href="manifest.json">',
        markup.json_script("build", {"oneFile": False, "assets": listed} | settings),
    )


def _one_file_shell(
    html: str,
    settings: Json,
    assets: dict[str, Asset],
    left_out: set[str],
    script: Asset,
    style: Asset,
) -> bytes:
    listed = {key: asset.listed() for key, asset in assets.items()}
    code = script.data.decode().replace("<!--", "\\x3C!--")
    icon = b64encode((ROOT / "static/icons/icon.svg").read_bytes()).decode()
    packed = _packed({key: asset for key, asset in assets.items() if key not in left_out})
    # Workers made from data: inherit this policy, and the Python panel's may fetch packages and
    # load their compiled parts, which takes eval.
    return _page(
        html,
        f"script-src '{integrity(code.encode())}' 'unsafe-eval' data:; worker-src data:; "
        f"style-src '{integrity(style.data)}'; connect-src https: http:",
        f"<style>{style.data.decode()}</style>\n"
        f'<link rel="icon" href="data:image/svg+xml;base64,{icon}">',
        markup.json_script("build", settings | {"oneFile": True, "assets": listed})
        + f"\n<script>{code}</script>\n{packed}{_PARTS_SLOT}",
    )


def _packed(assets: dict[str, Asset]) -> str:
    return "".join(
        f'<script type="application/gzip" id="asset-{key}">'
        f"{b64encode(asset.gzipped).decode()}</script>\n"
        for key, asset in assets.items()
    )
