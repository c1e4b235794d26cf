"""What is particular to the client. Counts are those of tests/data/served.jsonl, times ten."""

import pickle
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest

import acervo
from acervo import Client


def test_a_batch_is_cut_to_the_servers_limits(serve):
    client = Client(serve("--max-batch", "7", "--max-body", "400"))
    assert client.count_many(["año", "cuchara", "zzz"] * 11) == [10, 30, 0] * 11
    triples = (("comer", "con", noun) for noun in ["cuchara", "tenedor"] * 20)
    assert client.triple_count_many(triples) == [30, 10] * 20
    results = list(client.batch("count", [{"query": query} for query in ("[", "a" * 500, "año")]))
    assert [type(result) for result in results] == [acervo.QueryError, acervo.TooLargeError, dict]
    assert client.count_many([]) == []
    assert client.ask("count/batch", items=[{"query": "año", "lemma": None}])["results"][0]["count"] == 10


def test_each_failure_has_its_exception(client, serve, binary, tmp_path):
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
