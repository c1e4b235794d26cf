"""The client against the real server. Counts are those of tests/data/served.jsonl, times ten."""

import pickle
import socket
import subprocess
import time
import typing
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

import acervo
from acervo import Client, answers

SPOON = ("comer", "sopa", "con", "cuchara")
MILK = ("beber", "café", "con", "leche")


def test_counts_and_lists(client):
    assert client.count("fin de año") == 10
    assert client.count("comer con", lemma=True, where={"year": [2001, 2002]}) == 30
    assert client.count("comer con", lemma=True, where="year=2002") == 0
    assert [line["right"] for line in client.find("fin de", limit=2, sentence=True)] == [" año.", " año."]
    assert client.freq('"con" "una" @[]', by="lemma")[0]["values"] == ["cuchara"]
    assert client.collocates("vino", left=0, right=1)[0]["collocate"] == "tinto"
    assert client.triple_count("comer", "con", "cuchara") == 20
    assert client.triples("comer", "con", "*")[0]["dependent"] == "cuchara"
    assert client.examples("comer", "con", "tenedor", limit=1)[0]["match"] == "come con un tenedor"
    assert client.sketch("cuenta", class_="verb")["lemma"] == "contar"
    assert client.frames("contar")[0]["combination"] == ["con"]
    assert client.similarity("agua", "agua") == pytest.approx(1)
    assert client.senses("Come sopa.")[0]["words"][1]["sense"] == "00000010-n"
    assert client.info()["documents"] == 50


def test_lists_subcorpora_and_export(client, tmp_path):
    assert [(row["item"], row["count"]) for row in client.words("cuch.*")] == [
        ("cuchara", 30),
        ("cucharón", 10),
    ]
    assert client.ngrams(4, where="year=..2001", limit=1)[0]["item"] == "come con una cuchara"
    assert client.keywords({"year": 2002}, against="year=2001", pos="VERB")[0]["item"] == "trasladó"
    assert [row["count"] for row in client.trend("cuchara", "year", step=1)] == [30, 0]
    assert client.count("cuchara", near="sopa") == 10 and client.subcorpora() == []
    assert client.show(client.find("tenedor")[0]["position"])["match"] == "El abuelo come con un tenedor."
    with pytest.warns(acervo.AcervoWarning, match="`year` has the values 2001, 2002"):
        assert client.count("con", where="year=2001-2002") == 0
    client.export("find", tmp_path / "lines.csv", query="comer con", lemma=True, where={"year": 2001})
    assert len((tmp_path / "lines.csv").read_text(encoding="utf-8").splitlines()) == 31
    with pytest.raises(acervo.QueryError):
        client.export("find", tmp_path / "wrong.csv", query="[x=")
    assert [file.name for file in tmp_path.iterdir()] == ["lines.csv"]


def test_attachment_and_parsing(client):
    assert [answer["decision"] for answer in client.attach_many([SPOON, MILK], method="s")] == ["V", "N"]
    assert client.heads(["beber/v", "café/n"], "con", "leche")[0]["head"] == "café/n"
    assert [word["lemma"] for word in client.tag("Salió del agua")[0]["words"]] == [
        "salir",
        "de",
        "el",
        "agua",
    ]
    (sentence,), nothing = client.parse_many(["Un perro grande ladra", " "])
    assert [word["head"] for word in sentence["words"]] == [2, 4, 2, 0] and nothing == []


def test_answers_have_their_declared_types(client):
    def check(value, kind):
        if typing.is_typeddict(kind):
            assert kind.__required_keys__ <= value.keys() <= kind.__annotations__.keys()
            for name, inner in value.items():
                check(inner, typing.get_type_hints(kind)[name])
        elif typing.get_origin(kind) is list:
            for item in value:
                check(item, typing.get_args(kind)[0])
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
        answer = getattr(client, name)(*arguments)
        assert answer, name
        check(answer, typing.get_type_hints(getattr(Client, name))["return"])
    check(client.attach(*SPOON, explain=True), answers.Attachment)


def test_a_batch_is_cut_to_the_servers_limits(serve):
    client = Client(serve("--max-batch", "7", "--max-body", "400"))
    assert client.count_many(["año", "cuchara", "zzz"] * 11) == [10, 30, 0] * 11
    triples = (("comer", "con", noun) for noun in ["cuchara", "tenedor"] * 20)
    assert client.triple_count_many(triples) == [20, 10] * 20
    results = list(client.batch("count", [{"query": query} for query in ("[", "a" * 500, "año")]))
    assert [type(result) for result in results] == [acervo.QueryError, acervo.TooLargeError, dict]
    assert client.count_many([]) == []


def test_each_failure_has_its_exception(client, serve, binary, tmp_path):
    with pytest.raises(acervo.QueryError) as raised:
        client.count_many(["año", '"a" [colour="b"]'])
    assert (raised.value.column, raised.value.__notes__) == (6, ["in item 1 of the batch"])
    assert pickle.loads(pickle.dumps(raised.value)).column == 6
    with pytest.raises(acervo.UnknownWordError, match="zzz"):
        client.sketch("zzz")
    with pytest.raises(acervo.RequestError, match="limt"):
        client.find("año", limt=1)
    with pytest.raises(acervo.RequestError, match="verb, noun1"):
        client.attach_many([SPOON[:3]])
    with pytest.raises(acervo.RequestError, match="list"):
        client.count_many("año")
    with pytest.raises(acervo.TooLargeError):
        client.tag("a " * 4_000_000)
    with pytest.raises(acervo.TimeLimitError):
        Client(serve("--timeout", "0")).count_many(["año"] * 5)
    subprocess.run([binary, "build", "-", "-o", tmp_path / "bare"], input=b"El gato come.", check=True)
    with pytest.raises(acervo.MissingModelError, match="acervo learn"):
        Client(serve(index=tmp_path / "bare")).frames("comer")
    with socket.socket() as deaf, pytest.raises(acervo.UnreachableError, match="acervo serve"):
        deaf.bind(("127.0.0.1", 0))
        Client(f"127.0.0.1:{deaf.getsockname()[1]}").info()


def test_a_token_comes_from_an_argument_or_the_environment(serve, monkeypatch):
    url = serve(token="0123456789abcdef")
    monkeypatch.delenv("ACERVO_TOKEN", raising=False)
    with pytest.raises(acervo.AccessError):
        Client(url).count("año")
    assert Client(url, token="0123456789abcdef").count("año") == 10
    monkeypatch.setenv("ACERVO_TOKEN", "0123456789abcdef")
    monkeypatch.setenv("ACERVO_URL", url)
    assert Client().count("año") == 10


def test_a_busy_server_is_asked_again(serve, monkeypatch):
    url = serve("--max-requests", "1")
    with socket.create_connection(("127.0.0.1", urlsplit(url).port)) as holder:
        holder.sendall(b"POST /v1/info HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n{")
        assert any(b"in_flight 1\n" in urlopen(f"{url}/metrics").read() for _ in range(5000))
        monkeypatch.setattr(time, "sleep", lambda _: None)
        with pytest.raises(acervo.BusyError):
            Client(url).count("año")
        monkeypatch.setattr(time, "sleep", lambda _: (holder.sendall(b"}"), holder.recv(1)))
        assert Client(url).count("año") == 10


def test_it_outlives_threads_pickling_and_a_closed_connection(client):
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(client.count, ["año", "cuchara"] * 40)) == [10, 30] * 40
    assert pickle.loads(pickle.dumps(client)).count("año") == 10
    for connection in client._transport._idle:
        connection.sock.shutdown(socket.SHUT_RDWR)
    assert client.count("año") == 10
