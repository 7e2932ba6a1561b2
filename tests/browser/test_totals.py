from serialcount import analyze

MONTHS = "Jan 1943: 83, 167\nFeb 1943: 140\nMar 1943: 61, 212\nMay 1943: 199\nJun 1943: 20, 131"


def test_months_are_pooled_and_a_missing_one_is_filled_in(app):
    pooled = app.type("Serial numbers", MONTHS).result("headline.median")
    lists = [line.partition(": ")[2].split(", ") for line in MONTHS.splitlines()]
    answer = analyze({"series": [{"serials": list(map(int, each))} for each in lists]})
    assert (pooled, app.result("median")) == (answer["headline"]["median"], answer["median"])
    filled = app.press("Estimate them from the others").result("headline.median")
    assert (1.1 < filled / pooled < 1.3, app.warnings()) == (True, [])
    assert app.result("series")[3]["name"] == "Apr 1943"
    assert (app.field("Serial numbers").input_value(), "missing=fill" in app.page.url) == (
        MONTHS,
        True,
    )


def test_ticked_look_ups_give_the_units_that_exist(app):
    app.type("Serial numbers", "1903, 4011, 4207, 6001, 511").unfold("Are some numbers unused?")
    app.unfold("Get random numbers").type("How many to list", "10")
    for box in app.page.locator(".checklist [type=checkbox]").all()[:7]:
        box.check()
    app.settle().press("Use my ticks: 7 of 10 exist")
    serials = [1903, 4011, 4207, 6001, 511]
    expected = analyze({"serials": serials, "probes": [10, 7]})["existing"]["median"]
    assert app.result("existing.median") == expected
    assert " exist, of 6,900 numbers issued" in app.text(".headline")
    app.follow("#" + app.page.url.partition("#")[2].replace("end=1", "noun=cars&end=1"))
    assert app.page.locator(".checklist :checked").count() == 7
    assert "More were found" in app.type("Found to exist", "11").alerts()
