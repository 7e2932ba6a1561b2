"""The receipt, and the words of the answer that are edited where they stand."""

from views.test_receipt import FORUM

SELECTED = "box => box.value.slice(box.selectionStart, box.selectionEnd)"


def test_an_item_opens_its_explanation_and_selects_its_line(app):
    box = app.type("Serial numbers", FORUM + "\nFX-5900" * 20).field("Serial numbers")
    assert not app.page.is_visible(".explanation")
    app.press("1 likely typo")
    assert "88011 does not fit the others" in app.text(".explanation:visible")
    assert (box.evaluate(SELECTED), box.evaluate("n => n.matches(':focus')")) == ("FX-88011", True)
    line = box.evaluate("n => parseFloat(getComputedStyle(n).lineHeight)")
    top, height = box.evaluate("n => [n.scrollTop, n.clientHeight]")
    assert top < 8 * line < 9 * line < top + height
    assert "more than once" in app.press("repeats").text(".explanation:visible")


def test_by_keyboard_the_focus_stays_until_it_is_sent_to_the_line(app):
    box = app.type("Serial numbers", FORUM).field("Serial numbers")
    item = app.page.get_by_role("button", name="1 repeat")
    item.press("Enter")
    assert (item.evaluate("n => n.matches(':focus')"), item.get_attribute("aria-expanded")) == (
        True,
        "true",
    )
    app.page.get_by_role("button", name="Go to line 6").press("Enter")
    app.page.keyboard.press("Backspace")
    assert "repeat" not in app.settle().text(".receipt")
    assert box.input_value() == FORUM.replace("FX-5344 same as Bob's", "")


def test_a_doubt_is_on_show_until_it_is_closed_and_again_when_it_changes(app):
    app.follow("#serials=15,14,3&prior=uniform:0:16").press("your bound decides it")
    assert not app.reword("noun", "cars").page.is_visible(".explanation")
    assert "upper bound of 17" in app.believe().type("At most", "17").text(".explanation:visible")


def test_the_level_is_typed_over_its_word_and_a_mistake_keeps_the_field(app):
    word, keys = app.page.locator('[data-edits="level"]'), app.page.keyboard
    place = word.bounding_box()
    word.click()
    field = app.field("How sure the range should be")
    assert abs(field.bounding_box()["y"] - place["y"]) < 6
    keys.type("950", delay=40)
    assert "below 100%" in app.settle().alerts()
    keys.press("Backspace")
    app.settle()
    keys.press("Enter")
    assert (word.inner_text(), field.count(), app.result("high_mass_set")) == ("95%", 0, [[15, 32]])
    assert word.evaluate("n => n.matches(':focus')")


def test_a_wrong_noun_or_number_in_a_link_can_be_put_right(app):
    app.follow("#serials=15,14,3&noun=" + "x" * 200).type("What you are counting", "cars")
    assert app.text(".headline") == "About 18 cars"
    app.follow("#serials=15,14,3&exceeds=many").type("Find the chance of more than", "30")
    assert 0 < app.result("p_exceeds") < 0.2
