"""Runs inside Pyodide. Writes the engine, and the standard library that it uses, as bytecode.

Stock Pyodide spends most of its start compiling the standard library from source.
"""

import sys
from importlib import import_module
from os import walk

SOURCE, OUT = "/source", "/out"
_FRONT = "serialcount/__init__.py"
# The page's engine never imports these.
NOT_SHIPPED = (
    "serialcount.cli",
    "serialcount.__main__",
    "serialcount.library",
    "serialcount.moved_modules",
    *(
        f"serialcount.views.pictures.{name}"
        for name in ("bars", "notebook", "plots", "report", "text")
    ),
    "serialcount.web.python_panel",
)
# These load only when one of their views is opened, or there are dates.
MORE_VIEWS = (
    "serialcount.classroom",
    "serialcount.problems",
    "serialcount.timeline",
    "serialcount.views.over_time",
    "serialcount.views.classroom",
    "serialcount.views.problems",
    "serialcount.views.story",
)
# Imported inside functions, here or by the standard library, so that no import below finds them.
IMPORTED_LATE = (
    "gettext",
    "struct",
    *("statistics", "difflib", "encodings.utf_8_sig", "encodings.utf_16", "encodings.utf_16_le"),
    *("encodings.utf_16_be", "encodings.utf_32", "encodings.latin_1", "encodings.ascii"),
    *("encodings.cp437", "encodings.unicode_escape", "_py_warnings"),
)
# These run only once the page has fetched the whole standard library, to open a workbook.
WITH_WHOLE_LIBRARY = {f"serialcount.reader.formats.{name}" for name in ("workbooks", "xlsx", "ods")}
# Pyodide imports these at its start, for asyncio alone. See quick_start.py.
FOR_ASYNCIO = (
    *("asyncio/", "concurrent/", "logging/", "pyodide/webloop.py", "selectors.py"),
    *("signal.py", "socket.py", "ssl.py", "_ssl.py", "subprocess.py"),
)


def engine_modules() -> dict[str, str]:
    """Return the path below SOURCE of each module that the page needs, by its name."""
    paths = [
        f"{folder}/{name}".removeprefix(f"{SOURCE}/")
        for folder, _, names in walk(f"{SOURCE}/serialcount")
        for name in names
        if name.endswith(".py")
    ]
    named = {p.removesuffix(".py").removesuffix("/__init__").replace("/", "."): p for p in paths}
    return {name: path for name, path in named.items() if not name.startswith(NOT_SHIPPED)}


def compiled_patterns() -> dict[tuple[str, int], tuple[object, ...]]:
    """Return what `re` passed on to its C core, for each pattern compiled so far."""
    compiler, cache = vars(import_module("re._compiler")), vars(import_module("re"))["_cache"]
    core, found = compiler["_sre"], {}

    class Recorder:
        def __getattr__(self, name: str) -> object:
            return getattr(core, name)

        def compile(self, _: str, flags: int, code: list[int], *rest: object) -> tuple[object, ...]:
            return int(flags), [int(word) for word in code], *rest

    compiler["_sre"] = Recorder()
    for kind, pattern, flags in list(cache):
        if kind is str:
            found[pattern, int(flags)] = compiler["compile"](pattern, flags)
    compiler["_sre"] = core
    return found


def main() -> None:
    sys.path.insert(0, SOURCE)
    modules = engine_modules()
    for name in (*modules, *IMPORTED_LATE):
        if name not in WITH_WHOLE_LIBRARY:
            import_module(name)
    for page in import_module("serialcount.reader.decoding").CODE_PAGES:
        import_module(f"encodings.{page}")
    # A module that is frozen into the interpreter has no origin in the archive, and needs no copy.
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    origins = [spec.origin for spec in specs if spec and spec.origin]
    patterns = compiled_patterns()

    import marshal
    from importlib.util import MAGIC_NUMBER
    from pathlib import Path
    from zipfile import ZipFile, ZipInfo

    def write(name: str, sources: dict[str, bytes]) -> None:
        with ZipFile(f"{OUT}/{name}.zip", "w") as archive:
            for path, source in sorted(sources.items()):
                # A dataclass with no docstring writes itself one, slowly, so those keep theirs.
                level = 1 if b"@dataclass" in source else 2
                code = compile(source, path, "exec", dont_inherit=True, optimize=level)
                archive.writestr(
                    ZipInfo(f"{path}c"), MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
                )

    stock = next(path for path in sys.path if path.endswith(".zip"))
    with ZipFile(stock) as library:
        used = {origin.removeprefix(f"{stock}/") for origin in origins} & set(library.namelist())
        sources = {path: library.read(path) for path in used if not path.startswith(FOR_ASYNCIO)}
    quick_start = Path(SOURCE, "tooling/quick_start.py").read_text(encoding="utf-8")
    quick_start = quick_start.replace('PATTERNS = b""', f"PATTERNS = {marshal.dumps(patterns)!r}")
    write("library", sources | {"sitecustomize.py": quick_start.encode()})
    for name, late in (("engine", False), ("more_views", True)):
        paths = [path for module, path in modules.items() if module.startswith(MORE_VIEWS) == late]
        # The package's own module imports the whole library, which the page does not use.
        write(name, {p: b"" if p == _FRONT else Path(SOURCE, p).read_bytes() for p in paths})


if __name__ == "__main__":
    main()
