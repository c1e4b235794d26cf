"""The web page in headless Chromium, which CHROMIUM names."""

import csv
import os
import re
import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

SCRIPT = "<script>window.ran=1</script>"

# For each view: its fields, and something that its results must show.
VIEWS = {
    "search": ({"query": "cuchara"}, "30 matches"),
    "sketch": ({"word": "come"}, "comer con …"),
    "similar": ({"word": "agua", "class": "noun"}, "object of beber"),
    "synonyms": ({"text": "Come con una cuchara."}, "cucharón"),
    "prefers": ({"word": "comer", "relation": "con"}, "cubierto"),
    "frames": ({"word": "trasladar"}, "Actants"),
    "lexicon": ({"word": "beber"}, "agua"),
    "attach": ({"verb": "beber", "noun1": "café", "preposition": "con", "noun2": "leche"}, "goes with café"),
    "parse": ({"text": "Un perro grande ladra"}, "nsubj"),
}

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert path, "install Chromium, or name it in CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, url):
    """Fails if a script throws, runs from the corpus, or asks for anything beyond the test's servers."""
    page, faults = browser.new_page(base_url=url), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    page.on("request", lambda request: "//127.0.0.1:" in request.url or faults.append(request.url))
    yield page
    assert not faults and page.evaluate("window.ran") is None
    expect(page.locator("main :is(script, img)")).to_have_count(0)
    page.close()


def settle(page):
    expect(page.locator("main form")).to_be_visible()
    expect(page.locator("[aria-busy]")).to_have_count(0)


def visit(page, view, **fields):
    page.goto("about:blank")
    page.goto(f"/#/{view}?{urlencode(fields)}")
    settle(page)


def saved(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="as CSV").first.click()
    assert download.value.path().read_bytes().startswith(b"\xef\xbb\xbf")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("view", VIEWS)
def test_a_view_has_a_url_a_download_and_a_narrow_layout(page, view):
    fields, shown = VIEWS[view]
    page.set_viewport_size({"width": 360, "height": 700})
    visit(page, view, **fields)
    expect(page.locator("main")).to_contain_text(shown)
    expect(page.get_by_role("alert")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert saved(page)


def test_every_view_is_tested_and_opens_an_example(page):
    visit(page, "")
    links = page.locator("nav a").evaluate_all("links => links.map((link) => link.hash)")
    assert [re.search(r"\w+", link)[0] for link in links] == list(VIEWS)
    for view in VIEWS:
        visit(page, view)
        page.locator(".example").first.click()
        expect(page.locator(".headword, [role=alert]").first).to_be_visible()


def test_by_keyboard_from_a_search_to_a_sketchs_sentences(page):
    visit(page, "search")
    page.keyboard.type("con\n")
    expect(page.locator(".kwic tr")).to_have_count(25)
    page.get_by_role("link", name="Next").press("Enter")
    expect(page.locator(".pages")).to_contain_text("26–50 of 90")
    page.get_by_role("link", name="Sketch").press("Enter")
    expect(page.get_by_label("Word")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type("/comer\n")
    page.locator("summary", has_text="tenedor").press("Enter")
    expect(page.locator(".sentences li").first).to_contain_text("El abuelo come con un tenedor.")
    page.go_back()
    page.go_back()
    expect(page.locator(".pages")).to_contain_text("26–50 of 90")


def test_markup_in_the_corpus_and_in_a_url_stays_text(page):
    visit(page, "search", query="cucharón", field="year")
    expect(page.locator("main")).to_contain_text("<img src=x onerror=window.ran=1>")
    expect(page.locator(".kwic tr").first).to_contain_text("</script> come con un")
    visit(page, "sketch", word="comer")
    page.locator("summary", has_text="cucharón").click()
    expect(page.locator(".sentences li").first).to_contain_text(f"El perro {SCRIPT} come")
    for view, (fields, _) in VIEWS.items():
        visit(page, view, **dict.fromkeys(fields, SCRIPT))
        assert page.locator("input, textarea").first.input_value() == SCRIPT
        assert page.evaluate("window.ran") is None and page.locator("main script").count() == 0


def test_a_download_has_every_line_and_no_formula(page):
    visit(page, "search", query="con")
    assert len(saved(page)) == 90
    visit(page, "search", query="prisa")
    row = saved(page)[0]
    assert (row["left"], row["doc.year"]) == ("'=SUMA(A1) dijo, \"sin ", "'=1+1")


def test_a_wrong_query_is_pointed_at(page):
    visit(page, "search", query='"a" [colour="b"]')
    expect(page.get_by_role("alert")).to_contain_text("Column 6")
    expect(page.locator(".fault mark")).to_have_text("c")


def test_a_tree_has_an_arc_for_each_word(page):
    visit(page, "parse", text="Un perro grande ladra")
    assert sorted(page.locator(".arc text").all_text_contents()) == ["amod", "det", "nsubj", "root"]


def test_it_asks_for_a_token(page, serve):
    page.goto(serve(token="0123456789abcdef") + "/#/search?query=cuchara")
    expect(page.get_by_label("token")).to_be_focused()
    page.keyboard.type("0123456789abcdef\n")
    expect(page.locator("h1")).to_have_text("30 matches")
