"""Finds, or else installs, the Chromium that the browser tests drive."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from . import environment
from .shell import BuildError, run, say

SETTING = "SERIALCOUNT_CHROMIUM"
_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_PACKAGES = {
    "apt-get": (("update",), ("install", "-y", "chromium")),
    "dnf": (("install", "-y", "chromium"),),
    "pacman": (("-S", "--noconfirm", "chromium"),),
}
_ASK_PLAYWRIGHT = (
    "from playwright.sync_api import sync_playwright\n"
    "with sync_playwright() as p: print(p.chromium.executable_path)"
)


def chromium() -> str:
    if stated := os.environ.get(SETTING):
        if found := shutil.which(stated):
            return found
        raise BuildError(f"{SETTING} names {stated}, which is not a program. Correct or unset it.")
    found = _on_path() or _playwrights() or _install_playwrights() or _install_systems()
    if not found:
        raise BuildError(
            f"The browser tests need Chromium, and none was installed. Install Chromium or "
            f"Chrome, then put it on PATH or name it in {SETTING}."
        )
    return found


def _on_path() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def _playwrights() -> str | None:
    asked = subprocess.run(
        [environment.python(), "-c", _ASK_PLAYWRIGHT], capture_output=True, text=True
    )
    path = asked.stdout.strip()
    if not path or not Path(path).exists():
        return None
    # On a minimal Linux, the browser may be installed but lack the libraries that it needs.
    runs = (
        os.name == "nt" or not subprocess.run([path, "--version"], capture_output=True).returncode
    )
    return path if runs else None


def _install_playwrights() -> str | None:
    say("Installing Playwright's Chromium")
    try:
        run(environment.python(), "-m", "playwright", "install", "--no-shell", "chromium")
    except BuildError:
        return None
    return _playwrights()


def _install_systems() -> str | None:
    for manager, steps in _PACKAGES.items():
        if shutil.which(manager):
            sudo = ["sudo"] if os.geteuid() else []
            commands = [[*sudo, manager, *step] for step in steps]
            say("Chromium is missing. These commands install it for the whole machine:")
            for command in commands:
                print(f"    {' '.join(command)}", flush=True)
            if not _agreed():
                return None
            for command in commands:
                run(*command, env={"DEBIAN_FRONTEND": "noninteractive"})
            return _on_path()
    return None


def _agreed() -> bool:
    """Return True if the user agrees, or if there is no terminal to ask at, as in CI."""
    if not sys.stdin.isatty():
        return True
    try:
        return input("Run them? [y/N] ").strip().lower() in ("y", "yes")
    except EOFError:
        return False
