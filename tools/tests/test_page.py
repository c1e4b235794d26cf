"""The web page in headless Chromium, which CHROMIUM names."""

import csv
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

SCRIPT = "<script>window.ran=1</script>"

# For each view: its fields, and something that its results must show.
VIEWS = {
    "search": ({"query": "cuchara"}, "30 matches"),
    "trend": ({"query": "cuchara"}, "Matches per million words, by year"),
    "words": ({"pattern": "cuch.*"}, "cucharón"),
    "ngrams": ({"length": "3"}, "con una cuchara"),
    "keywords": ({"where": "year=2002"}, "trasladó"),
    "sketch": ({"word": "come"}, "comer con …"),
    "compare": ({"word": "beber", "other": "tomar"}, "objects of beber/tomar"),
    "similar": ({"word": "agua", "class": "noun"}, "verbs with ~ as object: beber"),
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
    expect(page.locator("main form").first).to_be_visible()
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
        if view not in ("words", "ngrams"):
            page.locator(".example").first.click()
        expect(page.locator(".headword, [role=alert]").first).to_be_visible()


def test_by_keyboard_from_a_search_to_a_sketchs_sentences(page):
    visit(page, "search")
    page.keyboard.type("con\n")
    expect(page.locator(".kwic tr")).to_have_count(25)
    page.get_by_role("link", name="Next").press("Enter")
    expect(page.locator(".pages")).to_contain_text("26–50 of 90")
    for shown in ["51–75", "76–90"]:
        expect(page.get_by_role("link", name="Next")).to_be_focused()
        page.keyboard.press("Enter")
        expect(page.locator(".pages")).to_contain_text(shown)
    expect(page.locator(".pages")).to_be_focused()
    page.locator("nav").get_by_role("link", name="Sketch").press("Enter")
    expect(page.get_by_label("Word", exact=True)).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type("/comer\n")
    page.locator("summary", has_text="tenedor").press("Enter")
    expect(page.locator(".sentences li").first).to_contain_text("El abuelo come con un tenedor.")
    page.go_back()
    page.go_back()
    expect(page.locator(".pages")).to_contain_text("76–90 of 90")


def test_markup_in_the_corpus_and_in_a_url_stays_text(page):
    visit(page, "search", query="cucharón", field="year")
    expect(page.locator("main")).to_contain_text("<img src=x onerror=window.ran=1>")
    expect(page.locator(".kwic tr").first).to_contain_text("</script> come con un")
    visit(page, "sketch", word="comer")
    page.locator("summary", has_text="cucharón").first.click()
    expect(page.locator(".sentences li").first).to_contain_text(f"El perro {SCRIPT} come")
    for view, (fields, _) in VIEWS.items():
        visit(page, view, **dict.fromkeys(fields, SCRIPT))
        assert view in ("ngrams", "keywords") or page.locator("input, textarea").first.input_value() == SCRIPT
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


def turn_to(page, view):
    page.locator("nav").get_by_role("link", name=view, exact=True).click()
    expect(page.locator("nav [aria-current]")).to_have_text(view)
    settle(page)


def test_writing_a_dictionary_entry_for_a_verb(page):
    visit(page, "sketch", word="bebe")
    expect(page.locator(".headword")).to_contain_text("40 times")
    objects = page.locator(".card", has_text="objects of beber")
    objects.locator("summary", has_text="bebe agua").click()
    objects.get_by_role("button", name="Open this line").first.click()
    expect(objects.locator("mark").first).to_have_text("bebe")
    expect(page.locator(".passage")).to_contain_text(re.compile("^El niño come con .* con una cuchara. More"))
    expect(page.locator(".passage b")).to_have_text("La niña bebe agua fría.")
    expect(page.locator(".opened .arc text")).to_have_count(6)
    assert {"agua", "leche", "café"} <= {row["partner"] for row in saved(page) if row["relation"] == "OBJ"}
    turn_to(page, "Frames")
    expect(page.locator("h1")).to_have_text("beber")
    page.get_by_role("link", name="Good examples").click()
    expect(page.locator("h1")).to_have_text("40 matches")
    expect(page.locator(".sentences li")).to_have_count(4)
    page.get_by_role("link", name="Right", exact=True).click()
    expect(page.locator(".kwic .right").first).to_contain_text("agua fría")
    page.get_by_text("Keep or drop lines").click()
    page.get_by_label("Lines").select_option("not_near")
    page.get_by_label("A word or query").fill("fría")
    page.get_by_role("button", name="Apply").click()
    expect(page.locator("h1")).to_have_text("20 matches")
    assert [row["right"].split()[0] for row in saved(page)] == 10 * ["café."] + 10 * ["vino"]


def test_comparing_two_periods(page):
    visit(page, "keywords")
    page.get_by_role("button", name="Choose documents").click()
    expect(page.locator("#values option").first).to_have_attribute("value", "2001")
    page.get_by_label("Value, or a range").fill("1990-2001")
    page.get_by_role("button", name="Add filter").click()
    expect(page.locator(".warning")).to_contain_text("`year` has the values 2001, 2002")
    page.get_by_role("link", name="Remove year=1990-2001").click()
    page.get_by_role("link", name="year=2001").click()
    expect(page.locator("h1")).to_contain_text("against the rest")
    page.get_by_label("Against").fill("year=2002..2010")
    page.get_by_label("Against").press("Enter")
    expect(page.locator("h1")).to_have_text("Typical of year=2001, against year=2002..2010")
    row = next(row for row in saved(page) if row["item"] == "bebe")
    assert (row["count"], row["reference_count"]) == ("40", "0")
    page.locator(".list").get_by_role("link", name="café", exact=True).click()
    expect(page.locator("h1")).to_have_text("40 matches")
    for view in ["Trend", "Words", "Frames", "Sketch"]:
        turn_to(page, view)
    expect(page.locator(".filters")).to_contain_text("year=2001")
    visit(page, "trend", query="con", step="1")
    expect(page.locator(".chart rect")).to_have_count(2)
    page.locator(".list").get_by_role("link", name="2002", exact=True).click()
    expect(page.locator("h1")).to_have_text("20 matches")


def test_uploading_files_and_searching_them(page, serve, tmp_path):
    name, title = "=1+1 <img src=x onerror=window.ran=1>.jsonl", f"@SUMA(A1) AC/DC {SCRIPT}"
    document = {"title": title, f"={SCRIPT}": "+1", "text": f"=SUMA(A1) dijo el loro {SCRIPT} verde."}
    files = {name: json.dumps(document), "b.txt": "El loro come pan."}
    page.goto(serve("--corpora", str(tmp_path)) + "/#/corpora")
    drop = """files => {
      const transfer = new DataTransfer();
      Object.entries(files).forEach(([name, text]) => transfer.items.add(new File([text], name)));
      return transfer;
    }"""
    page.locator(".drop").dispatch_event("drop", {"dataTransfer": page.evaluate_handle(drop, files)})
    page.get_by_label("Name").fill("loros")
    page.get_by_label("Language code").fill("es")
    page.get_by_role("button", name="Build").click()
    expect(page.locator(".entry .kind")).to_have_text("ready", timeout=120_000)
    page.get_by_role("link", name="loros").click()
    page.get_by_label("Words or CQL").fill("loro")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("2 matches")
    page.get_by_role("button", name=title).click()
    expect(page.locator(".opened")).to_contain_text(f"file {name}")
    row = next(row for row in saved(page) if row["doc.title"])
    cells = [row[column] for column in ("left", "doc.file", "doc.title", f"doc.={SCRIPT}")]
    assert cells == ["'=SUMA(A1) dijo el ", f"'{name}", f"'{title}", "'+1"]
    assert [path.name for path in tmp_path.iterdir()] == ["loros"]


def test_two_words_in_the_box_for_one_are_not_cut_to_the_first(page):
    for view in ["sketch", "prefers", "frames", "lexicon"]:
        visit(page, view, word="beber tomar")
        page.get_by_role("link", name="Compare beber with tomar").click()
        expect(page.locator("h1")).to_have_text("beber / tomar")
    visit(page, "attach", **{**VIEWS["attach"][0], "verb": "beber tomar"})
    expect(page.locator(".warning")).to_contain_text("only its first word")


def test_every_word_of_a_relation_is_marked_and_its_rows_lead_to_their_lines(page):
    visit(page, "search", query='[lemma="trasladar"] -obj-> _ ; -nsubj-> _')
    expect(page.locator("h1")).to_have_text("30 matches")
    page.get_by_role("link", name="trasladó oficina gobierno").click()
    expect(page.locator("h1")).to_have_text("10 matches")
    words = ["gobierno", "trasladó", "oficina"]
    expect(page.locator(".kwic tr").first.locator("mark")).to_have_text(words)
    page.locator("button.source").first.click()
    expect(page.locator(".word.matched .form")).to_have_text(words)


def test_a_relations_total_leads_to_all_its_rows(page):
    visit(page, "sketch", word="comer")
    page.locator(".card", has_text="comer con …").locator(".heading a").click()
    expect(page.locator(".card h2")).to_have_text(["comer con …"])
    assert {"SUBJ", "OBJ", "con"} <= {row["relation"] for row in saved(page)}


def test_every_piece_of_evidence_has_a_sentence(page, client):
    visit(page, "attach")
    methods = page.locator("[name=method] option").evaluate_all("all => all.map(({ value }) => value)")
    cases = [("beber", "café", "con", "leche"), ("comer", "sopa", "con", "leche")]
    answers = [client.attach(*case, method=method, explain=True) for case in cases for method in methods]
    names = sorted({piece["name"] for answer in answers for piece in answer["evidence"]})
    explain = "async (names) => names.map((await import('./evidence.js')).explained)"
    assert len(names) > 30 and [text for text in page.evaluate(explain, names) if text[-1] != "."] == []


@pytest.mark.parametrize(("language", "word"), [("pt", "decisão"), ("en", "decision"), ("xx", "etxe")])
def test_the_examples_are_in_the_language_of_the_corpus(page, serve, binary, tmp_path, language, word):
    (tmp_path / "a.vrt").write_text(f"<doc>\n<s>\n{word}\tNOUN\t{word}\n</s>\n</doc>\n", encoding="utf-8")
    subprocess.run([binary, "build", "a.vrt", "--lang", language, "-o", "idx"], cwd=tmp_path, check=True)
    page.goto(serve(index=tmp_path / "idx") + "/#/sketch")
    page.locator(".example").first.click()
    expect(page.locator("h1")).to_have_text(word)


def test_a_long_tree_is_drawn_whole_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    visit(page, "parse", text="El gobierno trasladó la oficina del pueblo a la capital de la provincia.")
    box = page.locator(".diagram").bounding_box()
    assert box["x"] + box["width"] <= 360 and page.locator(".diagram .form").count() == 15


def test_every_text_is_in_three_languages(page):
    folder = Path(__file__).parents[2] / "src/serve/page"
    table = (folder / "translations.js").read_text(encoding="utf-8")
    rows = [json.loads(row) for row in re.findall(r"^  (\[.*\]),$", table, re.MULTILINE)]
    scripts = "".join(file.read_text(encoding="utf-8") for file in folder.glob("*.js"))
    assert {row[0] for row in rows} == set(re.findall(r'\bt\("([^"]*)"', scripts))
    for row in rows:
        assert len(row) == 3 and len({tuple(sorted(re.findall(r"\{\d\}|~", text))) for text in row}) == 1, row
    visit(page, "search", query="cuchara")
    for code, shown in [("es", "30 casos"), ("pt", "30 ocorrências")]:
        page.locator("header select").select_option(code)
        expect(page.locator("h1")).to_have_text(shown)
        expect(page.locator("html")).to_have_attribute("lang", code)


@pytest.mark.skipif("AXE_CORE" not in os.environ, reason="AXE_CORE names axe.min.js, from npm's axe-core")
@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_no_view_has_a_serious_fault_of_accessibility(page, serve, tmp_path, scheme, width):
    def check():
        settle(page)
        page.evaluate(Path(os.environ["AXE_CORE"]).read_text(encoding="utf-8") + ";0")
        faults = page.evaluate(
            "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations)"
        )
        serious = [fault for fault in faults if fault["impact"] in ("serious", "critical")]
        assert not [(page.url, fault["id"], fault["nodes"][0]["html"]) for fault in serious]

    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    for view, (fields, _) in VIEWS.items():
        visit(page, view, **fields)
        for selector in [".filters button", "main summary", "button.source"]:
            settle(page)
            for element in page.locator(selector).all()[:1]:
                element.click()
        check()
    page.goto(serve("--corpora", str(tmp_path)) + "/#/corpora")
    check()
