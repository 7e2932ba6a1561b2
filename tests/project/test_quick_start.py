"""The modules that the page puts off are not needed for a first headline."""

import subprocess
import sys

from tooling.quick_start import NOT_YET
from tooling.shell import ROOT

# Annotations are lazy in the page's Python, so this one must be told to leave them alone.
SCRIPT = """
import __future__, json, sys
from importlib.machinery import SourceFileLoader
from tooling import quick_start

lazy = __future__.annotations.compiler_flag
SourceFileLoader.get_code = lambda self, name: compile(
    b"" if name == "serialcount" else self.get_data(self.path),
    self.path, "exec", lazy if "serialcount" in name else 0, True
)
before = set(sys.modules)
quick_start.put_off_the_rest_of_the_engine()
stand_ins = {name: sys.modules[name] for name in set(sys.modules) - before}
from serialcount.web.bridge import Bridge

bridge = Bridge()
opened = json.loads(bridge.handle(json.dumps(["open_link", {"link": "#serials=19,40,42,60"}])))
assert "About" in bridge.handle(json.dumps(["show", opened]))
print([name for name, module in stand_ins.items() if sys.modules[name] is not module])
assert "highest seen" in bridge.handle(json.dumps(["panel", opened | {"name": "chart"}]))
print(sys.modules["serialcount.views.kit.curves"] is not stand_ins["serialcount.views.kit.curves"])
"""


def test_a_headline_loads_none_of_them_and_a_chart_loads_its_own():
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=ROOT / "py", capture_output=True, text=True, check=False
    )
    assert (done.stdout.split(), done.stderr) == (["[]", "True"], "")


def test_each_is_a_plain_module():
    names = [f"{package}.{name}" for package, names in NOT_YET.items() for name in names.split()]
    assert [
        name for name in names if not (ROOT / f"py/{name.replace('.', '/')}.py").is_file()
    ] == []
