import re

import pytest

from browser.driving import PATIENCE_MS, serving
from serialcount import LogNormal, estimate
from serialcount.classroom import simulate
from serialcount.classroom.codes import Lesson, read_code


def guess(app, *numbers):
    for _ in range(5):
        app.press("Draw one")
    assert not app.answered()
    for label, number in zip(("Guess", "Low end", "High end"), numbers, strict=True):
        app.type(label, str(number))
    return app.press("Commit to this guess")


def test_a_whole_lesson_with_the_network_off(new_app):
    teacher = new_app(service_workers="allow")
    with serving() as address:
        teacher.page.goto(address)
        teacher.page.get_by_text("Offline ✓").wait_for(timeout=PATIENCE_MS)
    teacher.page.context.set_offline(True)
    teacher.go("Classroom").choose("The story", "taxis")
    # Pressed at once, while the button on show was made for the number before.
    teacher.field("The true number").fill("7342")
    teacher.page.get_by_role("button", name="Make the class code").click()
    code = teacher.settle().result("code")
    lesson, link = read_code(code), teacher.field("Or open this link").input_value()
    assert (lesson.size, lesson.noun) == (7342, "taxis")
    assert "7342" not in teacher.text() + teacher.page.url.partition("#")[2]

    guesses, tokens = {1: (5000, 4000, 6000), 2: (7000, 6500, 8000)}, []
    for group, numbers in guesses.items():
        student = new_app(beside=teacher)
        student.page.set_viewport_size({"width": 360, "height": 700})
        student.page.goto(link if group == 1 else f"{address}#join")
        if group == 2:
            student.settle().type("Class code", code.lower())
        guess(student.settle().type("Group number", str(group)), *numbers)
        assert student.result("drawn") == lesson.sample(group)
        tokens.append(student.result("token"))
        assert not student.answered()
        student.type("Later, your teacher's password", lesson.password)
        assert student.result("median") >= max(lesson.sample(group))
        assert not any(word in student.text("body") for word in ("German", "7342", "/k", "Method"))
        assert student.press("Change group or code").field("Group number").input_value() == ""
        student.page.close()

    teacher.type("The groups' guesses", " ".join(tokens))
    teacher.go("Invent a rule").page.reload()
    teacher.settle().go("Lead a lesson").press("Reveal the guesses")
    assert teacher.result("password") == lesson.password
    teacher.press("Reveal the pooled answer").press("Reveal the truth")
    assert (teacher.result("truth"), teacher.result("ranking")) == (
        7342,
        [[2, 1500], [1, 2000 + 13_420]],
    )


def test_the_bayesian_lesson_with_the_network_off(new_app):
    teacher = new_app(service_workers="allow", permissions=["clipboard-read", "clipboard-write"])
    with serving() as address:
        teacher.page.goto(address)
        teacher.page.get_by_text("Offline ✓").wait_for(timeout=PATIENCE_MS)
    teacher.page.context.set_offline(True)
    teacher.go("Classroom").page.get_by_label("Update a belief").check()
    lesson = read_code(
        teacher.type("The true number", "642").press("Make the class").result("code")
    )
    link = teacher.press("Share").field("Link to what you see").input_value()
    teacher.press("Close")

    chat, medians = [], []
    for group in (1, 2):
        student = new_app(beside=teacher)
        student.page.goto(link)
        student.settle().type("Group number", str(group))
        if group == 1:
            low, high = student.press("Use the briefing").result("briefing")
        else:
            low, high = 900, 2500
            student.type("At least", str(low)).type("At most", str(high))
        student.press("Commit to this prior")
        for drawn in range(1, 6):
            expected = estimate(lesson.sample(group)[:drawn], prior=LogNormal(low, high, 0.8))
            assert student.press("Draw one").result("median") == expected.median()
        assert "likelihood" in student.text()
        medians.append(expected.median())
        student.press("Copy").page.get_by_text("Copied.").wait_for()
        chat.append(
            f"10:15 Table {group}: {student.page.evaluate('navigator.clipboard.readText()')}"
        )
        student.page.close()

    before = (
        teacher.type("The groups' guesses", "\n".join(chat))
        .press("Reveal the priors")
        .result("medians")
    )
    assert before[0] < 642 < before[1]
    assert teacher.press("Reveal the posteriors").result("medians") == medians
    assert "There are" not in teacher.press("Reveal the pooled posterior").text()
    assert teacher.press("Reveal the truth").result("truth") == 642


def test_each_worksheet_fits_one_page(app):
    app.follow(f"#view=classroom&code={Lesson(342, 8, 7, 'tanks', True).code}&groups=3&open=sheets")
    app.page.evaluate("() => { window.print = () => {}; }")
    app.press("Print the sheets").page.emulate_media(media="print")
    pages = len(re.findall(rb"/Type /Page\b", app.page.pdf(format="Letter")))
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert pages == 3


def test_sheets_print_without_the_key(app):
    lesson = Lesson(7342, 5, 7, "tanks")
    app.follow(f"#view=classroom&code={lesson.code}&groups=3&open=sheets,key")
    assert "there are 7342 tanks" in app.text()
    app.page.evaluate("() => { window.print = () => {}; }")
    app.press("Print the sheets").page.emulate_media(media="print")
    paper = " ".join(app.text("body").split())
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert (paper.count("Our guess"), "7342" in paper) == (3, False)
    assert " ".join(map(str, lesson.sample(3))) in paper


@pytest.mark.parametrize(
    ("bayesian", "expected"), [(False, "good or lucky"), (True, "1/400, and 0")]
)
def test_the_plan_is_in_the_teachers_view_and_in_the_printed_key(app, bayesian, expected):
    app.follow(f"#view=classroom&code={Lesson(734, 5, 7, 'tanks', bayesian).code}&open=key")
    plan = app.unfold("The 50-minute plan").text("#plan")
    assert (expected in plan, plan.count("Before class")) == (True, 1)
    app.page.evaluate("() => { window.print = () => {}; }")
    app.press("Print the key and the plan").page.emulate_media(media="print")
    printed = app.text()
    app.page.evaluate("dispatchEvent(new Event('afterprint'))")
    app.page.emulate_media(media="screen")
    assert (expected in printed, printed.count("Before class")) == (True, 1)
    assert "Teacher's key" in printed


@pytest.mark.parametrize("bayesian", [False, True])
def test_each_stage_of_the_reveal_fits_a_projector(app, bayesian):
    code = Lesson(7342, 5, 7, "raffle tickets", bayesian).code
    numbers = "4000, 9000" if bayesian else "7000, 4000, 9000"
    guesses = "%0A".join(f"{group}, {numbers}" for group in range(1, 13))
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    foot = "card => card.getBoundingClientRect().bottom + scrollY"
    for stage in range(1, 5 if bayesian else 4):
        app.follow(f"#view=classroom&code={code}&guesses={guesses}&stage={stage}")
        assert 600 < app.page.eval_on_selector(".projected", foot) <= 1080


def test_leaving_the_game_goes_to_the_front_page(app):
    app.follow("#view=student").go("Leave the game")
    assert app.field("Serial numbers").is_visible()


def test_playing_alone_keeps_score(app):
    app.follow("#view=play").press("New game")
    guess(app, 500, 20, 2000).press("Next round")
    assert guess(app, 500, 20, 2000).result("score") == 2 * 1980


def test_rules_are_ranked_as_the_library_ranks_them(app):
    app.follow("#view=rules").type("Your rules, one a line", "MAX × 1.1\n2 meen")
    assert "character 3" in app.alerts()
    app.type("Your rules, one a line", "MAX × 1.1\nmax/(x2 - x1 - 1)").unfold(
        "Add a usual rule"
    ).press("max + max/k - 1")
    app.field("100,000").check()
    expected = simulate(
        (100, 900), 5, ["max + max/k - 1", "MAX × 1.1", "max/(x2 - x1 - 1)"], 100_000, 1
    )["rules"]
    assert app.settle().result("rules") == [
        pytest.approx(rule) for rule in sorted(expected, key=lambda rule: rule["rmse"])
    ]
    assert f"{expected[2]['failures']} of 100,000" in app.text()


def test_discovering_the_slope_and_testing_the_intervals(app):
    app.follow("#view=discover").page.get_by_role("slider").fill("4")
    assert app.settle().result("slope") == pytest.approx(1.25, abs=0.05)
    app.follow("#view=intervals").press("Draw 100 more")
    assert 85 <= app.result("confidence_hits") <= 110
    assert app.result("study")[0][1] == [22, pytest.approx(0.8947, abs=5e-5)]


def test_more_problems_give_the_reference_figures(app):
    assert app.follow("#view=endpoint").result("optimal_linear")["estimate"] == pytest.approx(
        1690.418, abs=1e-3
    )
    app.unfold("Optimal linear estimation").type("Outermost sightings to use", "5")
    assert app.result("lead")["sightings"] == 5
    assert app.press("Ferret").result("lead")["sightings"] == 28
    assert app.result("declining_rate")["p"] == pytest.approx(0.0698474)
    # A long record, whose sum is found by another route. The figure is from exact fractions.
    app.type("Sightings, as years or dates", " ".join(str(n * n // 1100) for n in range(500)))
    assert app.result("declining_rate")["p"] == pytest.approx(0.1638466)
    assert app.press("Monk seal").result("solow")["p"] == pytest.approx(0.05331433)
    assert app.follow("#view=recapture").result("median") == 149
    app.follow("#view=shapes").choose("The shape", "square").type(
        "Points, one a line", "1, 8\n3, 2"
    )
    assert app.result("unbiased") == 10
    assert app.follow("#view=defend").result("schemes")["encrypted"]["informed"]["factor"] > 2


def test_a_half_typed_guess_leaves_the_teachers_screen_still(app):
    app.follow(f"#view=classroom&code={Lesson(342, 5, 7, 'tanks').code}")
    place = app.field("The groups' guesses").bounding_box()["y"]
    assert "four numbers" in app.type("The groups' guesses", "1, 300, 250").alerts()
    assert app.field("The groups' guesses").bounding_box()["y"] == place


def test_back_does_not_undo_a_committed_guess(app):
    app.follow("#view=play&seed=1")
    guess(app, 500, 20, 2000).page.go_back()
    assert app.settle().field("Serial numbers").input_value() == "15, 14, 3"
