"""Building and changing an index from Python."""

import datetime
import os
import shutil
from pathlib import Path

import numpy
import pandas
import pytest

import acervo

pytestmark = pytest.mark.usefixtures("native")

TEXTS = ["Los niños comen con cuchara.", "La abuela come con cuchara.\nEl gato duerme."]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mis textos").mkdir()
    for name, text in zip("ab", TEXTS, strict=True):
        Path(f"mis textos/{name}.txt").write_text(text, encoding="utf-8")


@pytest.mark.parametrize(
    "source",
    [
        lambda: "mis textos",
        lambda: ["mis textos/"],
        lambda: Path("mis textos").glob("*.txt"),
        lambda: TEXTS,
        lambda: ({"text": text, "n": numpy.int64(1)} for text in TEXTS),
        lambda: pandas.Series([*TEXTS, None]),
        lambda: numpy.array(TEXTS),
        lambda: pandas.DataFrame({"texto": TEXTS, 3: [1, 2]}),
    ],
)
def test_each_kind_of_source(source):
    info = acervo.build(source(), "i").info()
    assert (info["documents"], info["sentences"], info["words"]) == (2, 3, 16)
    assert acervo.open("i").triple_count("comer", "con", "cuchara") == 2


def test_columns_become_fields_that_their_own_values_find():
    table = pandas.DataFrame(
        {
            "post": ["Dogs bark.", "Cats sleep.", None],
            "year": [2001, None, 2003],
            "day": pandas.to_datetime(["2001-02-03", None, None]),
            "match": [True, False, True],
            "score": pandas.array([pandas.NA, 0.1, 1], dtype="Float64"),
            "tags": [["a", "b"], [], []],
        }
    )
    corpus = acervo.build(table, "i", lang="en", text_field="post", memory="256M", threads=numpy.int8(1))
    first, second = (line["metadata"] for line in corpus.find('[pos="VERB"]'))
    assert first.pop("file") == second.pop("file")
    assert first == {"year": "2001", "day": "2001-02-03", "match": "True", "tags": "a|b"}
    assert second == {"match": "False", "score": "0.1"}
    for name in ("year", "day", "match"):
        for value in (table[name][0], table[name][:1]):
            assert corpus.count("dog", lemma=True, where={name: value}) == 1
    assert corpus.count("bark", where={"day": datetime.date(2001, 2, 3)}) == 1
    assert corpus.find("bark").to_pandas().loc[0, ["match", "doc.match"]].tolist() == ["bark", "True"]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (["mis textso/"], {}, "no file or folder 'mis textso/'"),
        (["mis textos", "otros"], {}, "no file or folder 'otros'"),
        (["mis textos/c.txt"], {}, "no file or folder"),
        ("El gato duerme.", {}, "give a text as"),
        ([], {}, "nothing to index"),
        ({"text": "Hola."}, {}, "in a list"),
        (["Hola.", 3], {}, "document 1: expected a string"),
        ([{"text": b"Hola."}], {}, "document 0: it holds bytes"),
        (["Hola \ud800."], {}, "document 0"),
        ([{"text": "Hola."}, {"txet": "Adiós."}], {}, "document 1: .* with `text_field`"),
        ([" "], {}, "the input: it is empty"),
        (TEXTS, {"memroy": "1G"}, "`memroy`.*similar argument exists: `memory`"),
        (TEXTS, {"memory": "much"}, "`memory`: expected a size"),
        (TEXTS, {"lang": "fi"}, "no model for `fi`"),
    ],
)
def test_a_wrong_source_or_option_says_so_and_leaves_nothing(source, options, message):
    with pytest.raises(acervo.RequestError, match=message):
        acervo.build(source, "i", **options)
    assert os.listdir() == ["mis textos"]


def test_an_index_is_replaced_only_when_asked():
    with pytest.raises(acervo.RequestError, match="no index at"):
        acervo.open("-i")
    old = acervo.build(TEXTS, "-i")
    with pytest.raises(acervo.RequestError, match="give `force`"):
        acervo.build(TEXTS[:1], "-i")
    assert acervo.build(TEXTS[:1], "-i", force=True).count("cuchara") == 1
    os.chdir("mis textos")
    assert old.triple_count("comer", "con", "cuchara") == 2
    old.close()
    assert old.count("cuchara") == 1


def test_adding_learning_and_removing():
    corpus = acervo.build([{"text": text, "year": 2001} for text in TEXTS], "i")
    with pytest.raises(acervo.MissingModelError):
        corpus.frames("comer")
    wordnet = Path(__file__).parents[2] / "tests/data/wordnet"
    assert [row["model"] for row in corpus.learn("frames", wordnet=[wordnet])] == ["taxonomy", "frames"]
    assert corpus.frames("comer")[0]["combination"] == ["con"]
    with pytest.warns(acervo.AcervoWarning, match="acervo learn"):
        corpus.add(pandas.DataFrame({"text": ["Ana come con cuchara."], "year": [2002]}))
    assert corpus.triple_count("comer", "con", "cuchara") == 3
    corpus.save_subcorpus("new", {"year": 2002})
    assert corpus.count("cuchara", where="@new") == 1
    for nothing in (None, {}, {"year": []}):
        with pytest.raises(acervo.RequestError, match="names no documents"):
            corpus.remove(nothing)
    assert corpus.remove("@new", dry_run=True) == 1
    with pytest.warns(acervo.AcervoWarning, match="acervo learn"):
        assert corpus.remove({"year": 2001}) == 2
    assert corpus.triple_count("comer", "con", "cuchara") == 1


def test_keywords_against_another_index(opened):
    corpus = acervo.build(TEXTS, "i")
    for reference in (opened, opened.path):
        rows = corpus.keywords(reference=reference, limit="all").to_pandas().set_index("item")
        assert rows.loc["cuchara", ["count", "reference_count"]].tolist() == [2, 30] and len(rows) == 11


def test_progress_is_reported_and_ctrl_c_leaves_the_index_as_it_was(index):
    reports = []
    acervo.build(TEXTS, "i", progress=lambda *report: reports.append(report))
    assert any(stage == "indexing" and done == total for stage, done, total in reports)

    def interrupt(stage, done, total):
        if total:
            raise KeyboardInterrupt

    corpus = acervo.open(shutil.copytree(index, "served"))
    with pytest.raises(KeyboardInterrupt):
        corpus.add(TEXTS * 50_000, progress=interrupt)
    assert corpus.count("cuchara") == 30
    with pytest.warns(acervo.AcervoWarning):
        corpus.add(TEXTS)
    assert corpus.count("cuchara") == 32
