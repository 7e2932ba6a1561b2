"""The summary, the saved picture and the citation."""

import re
from xml.etree import ElementTree

from fleets import F28
from serialcount.cli import main


def texts_and_marks(svg):
    nodes = list(ElementTree.fromstring(svg).iter())
    texts = [node.text for node in nodes if node.tag.endswith("}text")]
    triangles = [node for node in nodes if re.search(r"l5 9h-10Z", node.get("d", ""))]
    return texts, len(triangles)


def test_the_summary_stands_alone_and_its_link_gives_the_answer(app):
    app.follow(f"#serials={','.join(map(str, [*F28, F28[0]]))}&noun=aircraft")
    headline, median = app.text(".headline"), app.result("if_broken.median")
    summary = app.press("Share").press("Copy summary").page.input_value("#share-summary")
    assert (summary.startswith(f"{headline}. 90% probability of"), app.text("#share-said")) == (
        True,
        "Copied.",
    )
    for part in ("22 serial numbers", "no idea", "11993 is a likely typo", "Warning: "):
        assert part in summary
    assert "10.1007/s00283-023-10274-6" in app.page.input_value("#citation")
    app.press("Close").follow("#").follow("#" + summary.rpartition("#")[2])
    assert app.result("if_broken.median") == median


def test_the_summary_and_the_picture_keep_the_rate_and_the_slip(app):
    rows = [f"{5000 + 100 * n + 17 * (n % 3)},{2001 + n}-06" for n in range(12)]
    app.follow("#serials=1").type(
        "Serial numbers", "\n".join(["serial,date", *rows, "55880,2005-01"])
    )
    rate = app.text('[data-panel="over-time"] .claim')
    assert rate in app.press("Share").page.input_value("#share-summary")
    app.press("Close").press("Table and downloads: How probable")
    words = " ".join(texts_and_marks(app.download("Save SVG"))[0])
    app.press("Table and downloads: How probable")
    assert (rate in words, "55880 is a likely typo" in words) == (True, True)


def test_there_is_no_summary_of_no_answer(app):
    app.follow("#serials=3,3&repeats=refuse").press("Share")
    assert not app.page.is_visible("#share-brief")


def test_the_saved_picture_stands_alone_and_is_the_terminals(app, tmp_path):
    assert app.press("Share").download("Save the picture").startswith(b"\x89PNG")
    app.press("Close").press("Table and downloads: How probable")
    texts, triangles = texts_and_marks(app.download("Save SVG"))
    assert texts[:3] == [
        "About 19 tanks",
        "80% probability of 15 to 25. More than 30: 6.6%.",
        "From 3 serial numbers: 15, 14, 3.",
    ]
    assert ("highest seen: 15" in texts, triangles) == (True, 1)
    app.press("Table and downloads: How probable")
    assert main(["estimate", "--link", app.page.url, "--plot", str(tmp_path / "a.svg")]) == 0
    assert texts_and_marks((tmp_path / "a.svg").read_bytes()) == (texts, triangles)
