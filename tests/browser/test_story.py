import pytest


def idle(app):
    app.page.wait_for_selector("#story:not([data-moving], [data-playing])", state="attached")
    return app


def tab_to(app, name):
    """By the Tab key alone, to the control whose label starts with this."""
    label = "(node => (node.labels?.[0] ?? node).textContent.trim())(document.activeElement)"
    for _ in range(40):
        if app.page.evaluate(label).startswith(name):
            return app
        app.page.keyboard.press("Tab")
    pytest.fail(f"The keyboard never reached {name}")


def press(app, name, *keys):
    tab_to(app, name)
    for key in keys or ["Enter"]:
        app.page.keyboard.press(key)
    return idle(app.settle())


def said(app, step):
    return app.text(f'[data-scene="{step} said"]')


def test_the_story_by_keyboard_alone_with_no_motion(new_app, site):
    app, fetched = new_app(reduced_motion="reduce"), []
    app.page.on("request", lambda request: fetched.append(request.url))
    app.page.goto(site)
    app.settle()
    assert not any("story" in url or "more_views" in url for url in fetched)
    press(press(app, "Why?"), "See the method")
    app.page.evaluate(
        """() => new MutationObserver(([{target}]) => window.moved ||= "playing" in target.dataset)
            .observe(document.getElementById("story"), {attributes: true})"""
    )

    def predict_and_turn(choice):
        assert press(app, choice).result("story.predicted") is True
        press(app, "Next")
        assert app.page.locator(".step:visible").count() <= 1

    press(app, "Capture one", "Enter", "Space")
    assert len(app.result("story.captured")) == 2
    assert press(app, "Your guess", *"99", "Enter").result("story.truth") < 99
    predict_and_turn("Usually below")

    press(app, "Candidate N", *["ArrowLeft"] * 5)
    assert app.result("story.kept")[:2] == [14, 0]
    press(app, "Candidate N", "ArrowRight")
    press(app, "Run 1,000")
    size, kept, tried = press(app, "Sweep every N").result("story.kept")
    assert (size, kept / tried) == (15, pytest.approx(0.2, abs=0.06))
    assert "1 in 455" in said(press(app, "Why only"), "likelihood")
    predict_and_turn("Exactly 15")

    assert press(app, "Probably few").result("story.prior_median") < 14
    app.page.keyboard.press("Shift+Tab")
    assert press(app, "All alike").result("story.prior_median") == 18
    press(app, "Brush at", "Home")
    assert press(app, "Paint to", "Home").result("story.prior_median") == 19
    predict_and_turn("About half")

    press(app, "Draw one N")
    kept, tried = press(app, "Draw 5,000").result("story.survivors")
    assert (tried, 100 < kept < 300) == (5001, True)
    predict_and_turn("None")

    followed = press(app, "Follow the bar", *["ArrowLeft"] * 4).result("story.posterior")
    assert followed == [15, pytest.approx(0.157407407)]
    predict_and_turn("Zero")

    assert "sides balance" not in said(app, "median")
    assert press(app, "Split at", *["ArrowLeft"] * 10).result("story.median") == 19
    predict_and_turn("Above 15")

    assert press(app, "Waterline", "Home").result("story.high_mass_set") == [[15, 35]]
    assert press(app, "Lower it until").result("story.high_mass_set") == [[15, 25]]
    predict_and_turn("The high end")

    few, many = app.result("story.medians")
    assert many - few > 15
    assert press(app, "Capture five more", *["Enter"] * 4).result("story.medians") == [20, 20]
    assert not app.page.evaluate("window.moved")
    assert press(app, "Next").page.locator('[data-scene="paper"] canvas:visible').count() == 7


def test_a_step_has_its_own_link_and_can_be_embedded(app):
    idle(app.follow("#view=method&serials=9,12").go("5 Multiply"))
    link = app.page.url.partition("#")[2]
    idle(app.press("Next")).page.go_back()
    assert (idle(app.settle()).text(".step:visible h3"), "serials=9,12" in link) == (
        "5. Multiply",
        True,
    )
    idle(app.follow("#" + link.replace("&end=1", "&embed=true&end=1")))
    assert app.page.locator('[data-scene="multiply"] canvas').is_visible()
    assert app.page.locator("nav:visible").count() == 0


def test_a_number_is_seen_to_leave_the_prior_before_the_words_tell_its_fate(new_app, site):
    app = new_app(reduced_motion="no-preference")
    app.page.goto(f"{site}#view=method&chapter=posterior&serials=9,12")
    idle(app.settle()).page.click('[data-move="posterior one"]')
    app.page.wait_for_selector("#story[data-playing]")
    picture = "document.querySelector('[data-scene=posterior] canvas').toDataURL()"
    early = app.page.evaluate(picture)
    assert idle(app).result("story.survivors")[1] == 1
    assert app.page.evaluate(picture) != early


def plot_of(app, step):
    plot = app.page.locator(f'[data-scene="{step}"] .plot')
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()
    return lambda x, y: (box["x"] + x * box["width"], box["y"] + y * box["height"])


def test_dragging_with_a_mouse(app):
    idle(app.type("Serial numbers", "9, 12").unfold("Why?").go("See the method, step by step"))
    assert "your own 2 serials" in app.text("#story")
    at, mouse = plot_of(idle(app.go("2 Likelihood")), "likelihood"), app.page.mouse
    mouse.move(*at(0.5, 0.5))
    mouse.down()
    mouse.move(*at(1.05, 0.5), steps=6)
    mouse.up()
    assert idle(app).result("story.kept")[0] == 36
    mouse.click(*plot_of(idle(app.go("7 Range")), "range")(0.5, 0.97))
    assert idle(app).result("story.high_mass_set") == [[12, 36]]


def test_painting_with_a_finger(new_app, site):
    app = new_app(has_touch=True, viewport={"width": 360, "height": 740})
    app.page.goto(f"{site}#view=method&chapter=prior&serials=5000,7000")
    idle(app.settle())
    assert "too large to draw" in app.text("#story")
    at, touch = plot_of(app, "prior"), app.page.context.new_cdp_session(app.page)
    scrolled = app.page.evaluate("scrollY")
    for kind, places in (
        ("Start", [(0.05, 0.8)]),
        ("Move", [(0.4, 0.9)]),
        ("Move", [(0.99, 0.95)]),
        ("End", []),
    ):
        points = [dict(zip("xy", at(*place), strict=True)) for place in places]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert idle(app).page.evaluate("scrollY") == scrolled
    assert "Go back to step 3" in said(idle(app.press("Next")), "posterior")
