"""build.py's command line."""

import os
import sys
from argparse import ArgumentParser, Namespace

from . import browsers, environment, languages, server, site, typescript
from .environment import MODULES
from .shell import ROOT, BuildError, run, say

_COMMANDS = {
    "build": "write the site to dist/ (the default)",
    "serve": "build, then serve the site",
    "test": "lint, check types, and run the engine's and the browser's tests",
    "lint": "lint and check types",
    "messages": "bring the catalogues in locales/ up to date, and start any that are named",
    "bench": "measure speed, size and memory against baselines",
}


def main() -> int:
    parser = ArgumentParser(
        prog="build.py",
        allow_abbrev=False,
        epilog="Further arguments to test go to pytest; to bench, they name the benchmarks to run.",
    )
    commands = "; ".join(f"{name}: {meaning}" for name, meaning in _COMMANDS.items())
    parser.add_argument("command", nargs="?", default="build", choices=_COMMANDS, help=commands)
    parser.add_argument(
        "--public-url",
        default=os.environ.get("SERIALCOUNT_PUBLIC_URL", ""),
        help="the hosted page's address, for links made from the one-file copy",
    )
    parser.add_argument(
        "--host",
        nargs="?",
        const="0.0.0.0",
        default="127.0.0.1",
        help="serve the local network too, or on this one address",
    )
    parser.add_argument("--port", type=int, help=f"default: {server.USUAL_PORT}, or the next free")
    parser.add_argument("--all-browsers", action="store_true", help="also test Firefox and WebKit")
    options, rest = parser.parse_known_args()
    if rest and options.command not in ("test", "bench", "messages"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        _do(options, rest)
    except BuildError as error:
        print(f"build.py: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _do(options: Namespace, rest: list[str]) -> None:
    if options.command in ("test", "lint", "bench"):
        environment.install("dev", "Fetching the test and lint tools")
    if options.command in ("test", "lint"):
        _lint()
    if options.command != "lint":
        site.build(options.public_url)
    if options.command == "build":
        print("The site is in dist/, and the one-file copy is dist/serialcount.html.")
    elif options.command == "messages":
        languages.update(rest)
    elif options.command == "serve":
        server.serve(site.DIST, options.host, options.port)
    elif options.command == "test":
        env = {browsers.SETTING: browsers.chromium()}
        say("Running the tests")
        flags = ["--all-browsers"] if options.all_browsers else []
        run(
            environment.python(),
            "-m",
            "pytest",
            "-q",
            "-n",
            "2",
            "--dist=worksteal",
            *flags,
            *rest,
            env=env,
        )
    elif options.command == "bench":
        paths = os.pathsep.join(str(ROOT / folder) for folder in ("py", "tests", "tests/support"))
        env = {browsers.SETTING: browsers.chromium(), "PYTHONPATH": paths}
        run(environment.python(), "-m", "benchmarks", *rest, env=env)


def _lint() -> None:
    python = environment.python()
    say("Linting Python")
    run(python, "-m", "ruff", "check")
    run(python, "-m", "ruff", "format", "--check")
    say("Checking Python's types")
    run(python, "-m", "mypy")
    say("Linting JavaScript and CSS")
    environment.node(MODULES / "@biomejs/biome/bin/biome", "ci", "--error-on-warnings")
    say("Checking JavaScript's types")
    typescript.write_declarations()
    environment.node(MODULES / "typescript/bin/tsc", "--project", ROOT)
