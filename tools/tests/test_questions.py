"""One suite for both `Client` and an opened index. Counts are those of tests/data/served.jsonl, times ten."""

import copy
import json
import pickle
import typing
from xml.etree import ElementTree

import numpy
import pandas
import pytest

import acervo
from acervo import Client, answers, results

SPOON = ("comer", "sopa", "con", "cuchara")
MILK = ("beber", "café", "con", "leche")

# The arguments of each method that asks a question.
CALLS = {
    "info": [],
    "ask": ["subcorpora"],
    "count": ["fin de año"],
    "count_many": [["año", "zzz"]],
    "find": ["<"],
    "freq": ["con", "lemma,year"],
    "collocates": ["con"],
    "trend": ["con", "year"],
    "show": [12],
    "words": [],
    "ngrams": [3],
    "keywords": ["year=2001"],
    "values": ["year"],
    "subcorpora": [],
    "triples": ["comer", "*", "*"],
    "triple_count": ["comer", "con", "*"],
    "triple_count_many": [[("comer", "con", "cuchara")]],
    "examples": ["comer", "con", "cuchara"],
    "sketch": ["comer"],
    "compare": ["beber", "tomar"],
    "similar": ["agua"],
    "similarity": ["agua", "leche"],
    "prefers": ["comer", "con"],
    "lexicon": ["beber"],
    "frames": ["comer"],
    "attach": SPOON,
    "attach_many": [[SPOON, MILK]],
    "heads": [["comer/v", "sopa/n"], "con", "cuchara"],
    "heads_many": [[(["comer/v"], "con", "cuchara")]],
    "tag": ["Salió del <b>agua</b>."],
    "senses": ["Come sopa."],
    "synonyms": ["Come con una cuchara."],
    "parse": ["Salió del <b>agua</b>. Llueve."],
    "parse_many": [["Come.", "", "Bebe agua."]],
}


@pytest.fixture(params=["client", "opened"])
def corpus(request):
    return request.getfixturevalue(request.param)


def test_the_two_agree_on_every_method(client, opened, tmp_path):
    methods = {name for name in dir(Client) if not name.startswith("_")}
    assert methods == {*CALLS, "batch", "close", "export", "limits"} and methods <= set(dir(opened))
    for name, arguments in CALLS.items():
        served, own = (getattr(corpus, name)(*arguments) for corpus in (client, opened))
        assert type(served) is type(own) and json.dumps(served) == json.dumps(own), name
    questions = [{"word": "comer", "min_share": 0.1}, {"word": "zzz"}, {"word": "comer", "limt": 1}]
    served, own = (
        [getattr(result, "code", result) for result in corpus.batch("frames/actants", questions)]
        for corpus in (client, opened)
    )
    assert served == own and own[1:] == ["unknown_word", "bad_request"]
    client.export("find", tmp_path / "served.csv", query="[]")
    opened.export("find", tmp_path / "own.csv", query="[]")
    assert (tmp_path / "served.csv").read_bytes() == (tmp_path / "own.csv").read_bytes()


def test_counts_and_lists(corpus):
    assert corpus.count("fin de año") == 10
    assert corpus.count("comer con", lemma=True, where={"year": [2001, 2002]}) == 30
    assert corpus.count("comer con", lemma=True, where="year=2002") == 0
    assert [line["right"] for line in corpus.find("fin de", limit=2, sentence=True)] == [" año.", " año."]
    assert corpus.freq('"con" "una" @[]', by="lemma")[0]["values"] == ["cuchara"]
    assert corpus.collocates("vino", left=0, right=1)[0]["collocate"] == "tinto"
    assert corpus.triple_count("comer", "con", "cuchara") == 30
    assert corpus.triples("comer", "con", "*")[0]["dependent"] == "cuchara"
    assert corpus.examples("comer", "con", "tenedor", limit=1)[0]["match"] == "come con un tenedor"
    assert corpus.sketch("cuenta", class_="verb")["lemma"] == "contar"
    assert corpus.frames("contar")[0]["combination"] == ["con"]
    assert corpus.similarity("agua", "agua") == pytest.approx(1)
    assert corpus.senses("Come sopa.")[0]["words"][1]["sense"] == "00000010-n"
    assert corpus.info()["documents"] == 50


def test_lists_subcorpora_and_export(corpus, tmp_path):
    assert [(row["item"], row["count"]) for row in corpus.words("cuch.*")] == [
        ("cuchara", 30),
        ("cucharón", 10),
    ]
    assert corpus.ngrams(4, where="year=..2001", limit=1)[0]["item"] == "come con una cuchara"
    assert corpus.keywords({"year": 2002}, against="year=2001", pos="VERB")[0]["item"] == "trasladó"
    assert [row["count"] for row in corpus.trend("cuchara", "year", step=1)] == [30, 0]
    assert corpus.count("cuchara", near="sopa") == 10 and corpus.subcorpora() == []
    assert corpus.show(corpus.find("tenedor")[0]["position"])["match"] == "El abuelo come con un tenedor."
    with pytest.warns(acervo.AcervoWarning, match="`year` has the values 2001, 2002"):
        assert corpus.count("con", where="year=2001-2002") == 0
    corpus.export("find", tmp_path / "lines.csv", query="comer con", lemma=True, where={"year": 2001})
    assert len((tmp_path / "lines.csv").read_text(encoding="utf-8").splitlines()) == 31
    with pytest.raises(acervo.QueryError):
        corpus.export("find", tmp_path / "wrong.csv", query="[x=")
    assert [file.name for file in tmp_path.iterdir()] == ["lines.csv"]


def test_attachment_and_parsing(corpus):
    assert [answer["decision"] for answer in corpus.attach_many([SPOON, MILK], method="s")] == ["V", "N"]
    assert corpus.heads(["beber/v", "café/n"], "con", "leche")[0]["head"] == "café/n"
    assert [word["lemma"] for word in corpus.tag("Salió del agua")[0]["words"]] == [
        "salir",
        "de",
        "el",
        "agua",
    ]
    (sentence,), nothing = corpus.parse_many(["Un perro grande ladra", " "])
    assert [word["head"] for word in sentence["words"]] == [2, 4, 2, 0] and nothing == []


def test_answers_have_their_declared_types(corpus):
    def check(value, kind):
        if typing.is_typeddict(kind):
            assert kind.__required_keys__ <= value.keys() <= kind.__annotations__.keys()
            for name, inner in value.items():
                check(inner, typing.get_type_hints(kind)[name])
        elif typing.get_origin(kind) in (list, results.Rows):
            for item in value:
                check(item, typing.get_args(kind)[0])
        elif isinstance(kind, type) and issubclass(kind, results.Rows):
            check(value, kind.__orig_bases__[0])
        elif kind in (int, float, str):
            assert isinstance(value, kind)

    triple = ("comer", "con", "cuchara")
    calls = {"find": ["con"], "freq": ["con"], "collocates": ["con"], "triples": triple, "examples": triple}
    calls |= {"sketch": ["comer"], "frames": ["comer"], "tag": ["Come."], "parse": ["Come sopa."]}
    calls |= {
        "similar": ["agua"],
        "prefers": ["comer", "con"],
        "lexicon": ["beber"],
        "senses": ["Come sopa."],
        "synonyms": ["Come con una cuchara."],
    }
    calls |= {
        "words": [],
        "ngrams": [3],
        "keywords": ["year=2001"],
        "trend": ["con", "year"],
        "values": ["year"],
    }
    calls |= {"compare": ["beber", "tomar"]}
    calls |= {"heads": [["comer/v"], "con", "cuchara"]}
    for name, arguments in calls.items():
        answer = getattr(corpus, name)(*arguments)
        assert answer, name
        check(answer, typing.get_type_hints(getattr(Client, name))["return"])
    check(corpus.attach(*SPOON, explain=True), answers.Attachment)


def test_each_failure_has_its_exception(corpus):
    with pytest.raises(acervo.QueryError) as raised:
        corpus.count_many(["año", '"a" [colour="b"]'])
    assert (raised.value.column, raised.value.__notes__) == (6, ["in item 1 of the batch"])
    assert pickle.loads(pickle.dumps(raised.value)).column == 6
    with pytest.raises(acervo.UnknownWordError, match="zzz"):
        corpus.sketch("zzz")
    with pytest.raises(acervo.RequestError, match="limt"):
        corpus.find("año", limt=1)
    with pytest.raises(acervo.RequestError, match="verb, noun1"):
        corpus.attach_many([SPOON[:3]])
    with pytest.raises(acervo.RequestError, match="list"):
        corpus.count_many("año")
    for wrong in (float("nan"), pandas.NA, b"a", "\ud800", object(), {"a": 1}):
        with pytest.raises(acervo.RequestError):
            corpus.count(wrong)
    with pytest.raises(acervo.RequestError, match="no whole result"):
        corpus.values("year", limit="all")


def test_a_filter_that_matches_nothing_is_reported_at_the_callers_line(corpus):
    asks = [
        lambda where: corpus.count("con", where=where),
        lambda where: corpus.count_many(["con"], where=where),
        lambda where: corpus.words(where=where),
        lambda where: corpus.words(where=where, limit="all"),
    ]
    for ask in asks:
        with pytest.warns(acervo.AcervoWarning, match="no document passes `year=2020`") as warned:
            ask({"year": 2020})
        assert [warning.filename for warning in warned] == [__file__]
        with pytest.raises(acervo.RequestError, match="yaer"):
            ask({"yaer": 2001})


def test_arguments_may_come_from_numpy_and_pandas(corpus):
    assert len(corpus.find(numpy.str_("con"), limit=numpy.int64(3), sentence=numpy.True_)) == 3
    assert corpus.keywords("year=2001", smoothing=numpy.float32(2)) == corpus.keywords(
        "year=2001", smoothing=2
    )
    gaps = pandas.Series([2001, None, 2002]).dropna()
    for years in (
        numpy.array([2001, 2002]),
        gaps,
        gaps.unique(),
        range(2001, 2003),
        numpy.int32(2001),
        gaps[0],
    ):
        assert corpus.count("cuchara", where={"year": years}) == 30
    assert corpus.count("cuchara", where=pandas.Series(["year=2001", "year=2002"])) == 30
    assert corpus.count_many(pandas.Series(["año", "cuchara"], index=[7, 3])) == [10, 30]
    triples = corpus.triples("comer", "con", "*").to_pandas()
    slots = triples[["head", "relation", "dependent"]]
    assert corpus.triple_count_many(slots) == corpus.triple_count_many(slots.to_numpy()) == [30, 10, 10]
    assert [answer["count"] for answer in corpus.batch("triples/count", slots)] == [30, 10, 10]
    assert corpus.heads(numpy.array(["beber/v", "café/n"]), "con", "leche")[0]["head"] == "café/n"
    assert corpus.freq("cuchara", by=pandas.Index(["lemma", "year"]))[0]["values"] == ["cuchara", "2001"]


def test_results_come_whole(corpus):
    words = corpus.info()["words"]
    assert len(corpus.find("[]")) == 20 and corpus.find("[]", limit="all") == corpus.find("[]", limit=words)
    assert sum(row["count"] for row in corpus.freq("[]", by="word,year", limit="all")) == words
    assert corpus.words(limit="all") == corpus.words(limit=words)
    counts = [row["count"] for row in corpus.triples("*", "OBJ", "*", limit="all")]
    assert counts == sorted(counts, reverse=True) and sum(counts) == corpus.triple_count("*", "OBJ", "*")


def test_tables_have_flat_columns(corpus):
    lines = corpus.find("tenedor", context=1).to_pandas()
    assert list(lines.columns) == ["left", "match", "right", "position", "document", "file", "year"]
    assert lines.loc[0, ["left", "match", "right", "year"]].tolist() == ["un ", "tenedor", ".", "2001"]
    frequencies = corpus.freq("cuchara", by="lemma,year")[:1].to_pandas()
    assert frequencies.iloc[0, :3].to_dict() == {"lemma": "cuchara", "year": "2001", "count": 30}
    assert list(corpus.words("zzz").to_pandas().columns) == ["item", "count", "per_million", "documents"]
    sketch = acervo.to_pandas(corpus.sketch("comer")).set_index(["relation", "partner"])
    assert sketch["count"]["con", "cuchara"] == 30
    words = corpus.parse_many(["Come.", "", "Llueve. Bebe agua."]).to_pandas()
    assert words.iloc[-2, :4].to_dict() == {"item": 2, "sentence": 2, "id": 2, "form": "agua"}
    assert any(name.startswith("V.") for name in corpus.attach(*SPOON, explain=True).to_pandas())


def test_every_answer_is_flat_shows_as_text_and_can_be_copied(corpus):
    for name, arguments in CALLS.items():
        answer = getattr(corpus, name)(*arguments)
        if "count" in name or name in ("ask", "similarity"):
            continue
        table = answer.to_pandas()
        assert all(pandas.api.types.is_scalar(cell) for cell in table.to_numpy().flat), name
        shown = ElementTree.fromstring(f"<div>{answer._repr_html_()}</div>")
        assert not {"script", "img"} & {element.tag for element in shown.iter()}, name
        for same in (pickle.loads(pickle.dumps(answer)), copy.deepcopy(answer)):
            assert same == answer and same.to_pandas().equals(table), name


def test_a_concordance_is_aligned_and_a_tree_is_drawn(corpus):
    shown = ElementTree.fromstring(corpus.find("con", context=1, limit=60)._repr_html_())
    left, match, right = shown.find("table/tbody/tr")[:3]
    assert [left.text, match.findtext("b"), right.text] == ["come ", "con", " una"]
    assert [cell.get("style") for cell in (left, right)] == ["text-align:right", "text-align:left"]
    assert len(shown.find("table/tbody")) == 50 and shown.findtext("p") == "… 60 lines in all"
    assert "<script>window.ran=1" in "".join(
        ElementTree.fromstring(corpus.find("cucharón", sentence=True)._repr_html_()).itertext()
    )
    drawn = ElementTree.fromstring(corpus.parse("Un perro grande ladra")._repr_html_())
    labels = {text.text: (int(text.get("x")), int(text.get("y"))) for text in drawn.findall(".//{*}text")}
    assert labels["Un"][0] < labels["det"][0] < labels["perro"][0] < labels["amod"][0] < labels["grande"][0]
    assert labels["root"][1] < labels["nsubj"][1] < labels["amod"][1] < labels["perro"][1]
