"""The package's layers import only downwards. docs/architecture.md lists them."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from tooling.shell import ROOT

PACKAGE = ROOT / "py/serialcount"
# From the bottom up. Two names in one layer do not import each other.
LAYERS = [
    {"errors"},
    {"basics"},
    {"numerics"},
    {"distribution"},
    {"priors", "likelihoods"},
    {"schema", "dating"},
    {"model"},
    {"diagnostics"},
    {"timeline", "pooling"},
    {"analysis"},
    {"reader"},
    {"drafts"},
    {"classroom", "problems"},
    {"views"},
    {"web", "cli", "library"},
    {"moved_modules"},
    {"__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}


def names_imported(source, package):
    """Return the full name of all that the source imports, even inside a function."""
    modules = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            modules += [f"{origin}.{alias.name}" for alias in node.names]
    return modules


def layers_imported(source, package):
    modules = names_imported(source, package)
    inside = {name.split(".")[1] for name in modules if name.startswith("serialcount.")}
    return inside - {"__version__"}


def test_imports_are_found_in_each_form():
    source = "from .. import views\nimport serialcount.cli\ndef f():\n from ..web.bridge import B"
    assert layers_imported(source, "serialcount.model") == {"views", "cli", "web"}


def test_every_import_points_down():
    upward = []
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        package = ".".join(["serialcount", *parts[:-1]])
        for layer in layers_imported(path.read_text("utf-8"), package) - {parts[0]}:
            if HEIGHT[layer] >= HEIGHT[parts[0]]:
                upward.append(f"{'/'.join(parts)} imports {layer}")
    # This public function draws. The views that it uses import nothing from its layer.
    assert upward == ["problems/dated imports views"]


def test_no_modules_import_each_other_in_a_circle():
    paths = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = {}
    for name, path in paths.items():
        package = name if path.stem == "__init__" else name.rpartition(".")[0]
        wanted = names_imported(path.read_text("utf-8"), package)
        graph[name] = {each if each in paths else each.rpartition(".")[0] for each in wanted}
    TopologicalSorter(graph).prepare()
    assert "serialcount.model.serial_posterior" in graph["serialcount.library.posterior"]


def test_few_modules_lie_loose():
    assert len(list(PACKAGE.glob("*.py"))) <= 8


def test_the_architecture_page_names_every_layer():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    assert [name for name in HEIGHT if f"`{name}" not in page and "__" not in name] == []
