"""Runs tools, and skips steps whose inputs have not changed."""

import hashlib
import os
import subprocess
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / ".work"


class BuildError(Exception):
    """A step of the build failed. The message says which, and what to do about it."""


def say(step: str) -> None:
    print(f"==> {step}", flush=True)


def run(*command: str | Path, env: Mapping[str, str] | None = None, advice: str = "") -> None:
    words = list(map(str, command))
    try:
        code = subprocess.call(words, cwd=ROOT, env=os.environ | dict(env or {}))
    except OSError as error:
        raise BuildError(f"Could not run {words[0]}: {error.strerror}. {advice}") from None
    if code:
        name = " ".join(Path(word).name for word in words[:4])
        raise BuildError(f"`{name}` failed with status {code}. {advice}")


def digest(inputs: Iterable[Path | str]) -> str:
    found = hashlib.sha256()
    for item in inputs:
        found.update(str(item).encode() + (item.read_bytes() if isinstance(item, Path) else b""))
    return found.hexdigest()


def unless_done(
    step: str, inputs: Iterable[Path | str], made: Path, work: Callable[[], None]
) -> None:
    """Do `work` unless it was last done with these inputs, and what it `made` is still there."""
    stamp = WORK / "stamps" / digest([step, str(made)])[:16]
    state = digest(inputs)
    if made.exists() and stamp.exists() and stamp.read_text() == state:
        return
    say(step)
    stamp.unlink(missing_ok=True)
    stamp.parent.mkdir(parents=True, exist_ok=True)
    work()
    stamp.write_text(state)


def files_in(folder: Path, pattern: str = "*") -> list[Path]:
    found = folder.rglob(pattern)
    return sorted(path for path in found if path.is_file() and "__pycache__" not in path.parts)
