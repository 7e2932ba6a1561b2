"""Every choice in every view works from every example."""

import pytest

from serialcount.drafts.link import write_link
from serialcount.views.estimate.examples import EXAMPLES
from serialcount.views.problems import endpoint, shapes

# Gives how many choices there were, and those that were refused. Asking for a value is no refusal.
TRY_EACH = """async link => {
  const busy = () => document.documentElement.hasAttribute("data-busy");
  const idle = async () => { do await new Promise(done => setTimeout(done, 2)); while (busy()); };
  async function open() {
    history.replaceState(null, "", link);
    dispatchEvent(new PopStateEvent("popstate"));
    await idle();
  }
  await open();
  const view = document.querySelector("[data-view]:not([hidden])"), faults = [];
  const fields = [...view.querySelectorAll("select, [type=checkbox], [type=radio]")];
  const choices = fields.filter(field => !field.closest("[hidden], .preview")).flatMap(field => {
    const others = [...field.options ?? []].filter(one => !one.selected && !one.disabled);
    return field.options ? others.map(({value}) => [field, value]) : [[field, null]];
  });
  for (const [field, value] of choices) {
    await open();
    if (value === null) field.click();
    else Object.assign(field, {value}).dispatchEvent(new Event("input", {bubbles: true}));
    await idle();
    const refusal = () => view.querySelector(".problem:not(.prompt)");
    if (!refusal()) continue;
    const words = refusal().textContent;
    refusal().querySelector("button")?.click();
    await idle();
    const isFixed = !refusal() && Boolean(view.querySelector("[data-result=median]"));
    faults.push(`${field.name || "prior"} ${value}${isFixed ? "" : `, with no fix: ${words}`}`);
  }
  return [choices.length, faults];
}"""
STARTS = {
    **{example.title: example.draft for example in EXAMPLES},
    **{name: {**draft, "view": "endpoint"} for name, (_, draft) in endpoint.EXAMPLES.items()},
    **{
        f"{shape}{' on a grid' * grid}": {
            "view": "shapes",
            "shape": shape,
            "points": points,
            "grid": grid,
        }
        for grid, examples in ((False, shapes.EXAMPLES), (True, shapes.GRID_EXAMPLES))
        for shape, points in examples.items()
    },
}
LINKS = {name: write_link(draft) for name, draft in STARTS.items()}
PLAIN_VIEWS = ("classroom", "rules", "discover", "recapture")
LINKS |= {view: f"view={view}" for view in PLAIN_VIEWS}
# These start from each view that has choices, and from points on a grid.
ALWAYS = [EXAMPLES[0].title, "Dodo", "square", "interval on a grid", *PLAIN_VIEWS]
# These choices contradict a setting of the example. Each is refused, and its first button fixes it.
CONFLICTS = {
    "Two years, a serial or two a month": [
        "prior uniform",
        "prior flat",
        "combine parts",
        "pooling none",
    ],
    "Accounts, some of them closed": ["split prefix", "split blocks"],
}
FURTHER = [pytest.param(name, marks=pytest.mark.thorough) for name in LINKS if name not in ALWAYS]


@pytest.mark.parametrize("name", [*ALWAYS, *FURTHER])
def test_no_choice_leads_to_a_fault(app, name):
    tried, faults = app.page.evaluate(TRY_EACH, f"#{LINKS[name]}")
    assert (tried > 0, faults) == (True, CONFLICTS.get(name, []))


def test_points_of_ones_own_stay_when_the_shape_changes(app):
    app.follow("#view=shapes").choose("The shape", "An interval from 0")
    assert 9.4 <= app.result("median") < 12
    app.type("Points, one a line", "3, 4").choose("The shape", "A disc around 0")
    assert app.field("Points, one a line").input_value() == "3, 4"
