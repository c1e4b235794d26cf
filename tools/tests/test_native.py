"""The engine in the Python process: threads, signals, forks and panics, and parsing with no index."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas
import pytest

import acervo

pytestmark = pytest.mark.usefixtures("native")


def test_a_panic_is_an_ordinary_exception(opened):
    from acervo import _native

    with pytest.raises(acervo.AcervoError, match=r"failed \(on request\)") as raised:
        _native.panic()
    assert raised.value.code == "internal" and opened.count("año") == 10


def test_the_stubs_match_the_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "acervo._native"], cwd=tmp_path, check=True)


@pytest.fixture
def export(opened, tmp_path):
    """Runs a question that cannot end before another thread has called `meanwhile`, since it fills a pipe."""
    os.mkfifo(pipe := tmp_path / "pipe")

    def run(meanwhile, attempts):
        def read():
            for attempt in range(attempts):
                with open(pipe, "rb") as file:
                    if attempt == 0:
                        file.read(1)
                        meanwhile()
                    lines.append(file.read().count(b"\n"))
                read_out.set()

        reader = threading.Thread(target=read, daemon=True)
        reader.start()
        try:
            opened._export("find", {"query": "[]", "context": 200}, str(pipe), True)
        finally:
            reader.join()

    lines, read_out = [], threading.Event()
    # A process that was started in the background ignores the signal.
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield run, lines, read_out
    signal.signal(signal.SIGINT, former)


def press_ctrl_c():
    signal.pthread_kill(threading.get_ident(), signal.SIGINT)


def test_other_threads_run_during_a_question_and_ctrl_c_stops_it(opened, export):
    run, lines, _ = export
    with pytest.raises(KeyboardInterrupt):
        run(press_ctrl_c, attempts=1)
    assert lines[0] < opened.count("[]") / 2
    with pytest.raises(KeyboardInterrupt):
        press_ctrl_c()


def test_a_handler_that_raises_nothing_costs_no_answer(opened, export):
    (run, lines, read_out), heard = export, []
    signal.signal(signal.SIGINT, lambda *_: heard.append(read_out.wait()))
    run(press_ctrl_c, attempts=2)
    assert heard == [True] and lines[0] < lines[1] == opened.count("[]") + 1


def in_worker(corpus):
    rows = corpus.freq('[pos="NOUN"]', by="lemma"), corpus.words(), corpus.triples("comer", "*", "*")
    return rows, acervo.parse("Come sopa.")


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_worker_processes_and_threads_get_the_same_answers(opened, start):
    expected = in_worker(opened)
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.map_async(in_worker, [opened] * 2).get(timeout=300) == [expected] * 2
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(in_worker, [opened] * 8)) == [expected] * 8


def test_parsing_gives_what_the_command_does(binary):
    text = "Dáselo al niño. No llueve.\nAdiós"
    printed = subprocess.check_output(
        [binary, "parse", "-", "--no-index", "--format=json"], input=text.encode()
    )
    assert acervo.parse(text, lang="es", triples=True) == list(map(json.loads, printed.splitlines()))
    assert "2-3\tdel\t" in acervo.parse("Salió del agua.", conllu=True)[0]["conllu"]


def test_many_texts_keep_their_places(monkeypatch):
    monkeypatch.setattr(acervo.parsing, "_SHARE", 100)
    texts = [f"Tiene {number} gatos." if number % 3 else None for number in range(60)]
    parsed = acervo.parse(pandas.Series(texts), threads=3)
    assert [[sentence["text"] for sentence in one] for one in parsed] == [[t] if t else [] for t in texts]
    assert acervo.parse([]) == [] and acervo.parse(" \n") == []
    long = acervo.parse(["Llueve" + " " * 70_000 + "mucho.\n\nNieva.", "Hiela."])
    assert [[sentence["text"] for sentence in one] for one in long] == [
        ["Llueve mucho.", "Nieva."],
        ["Hiela."],
    ]


def test_a_model_comes_from_a_file_and_wrong_arguments_are_refused():
    model = Path(__file__).parents[2] / "src/lang/es/model/model.bin"
    assert acervo.parse("Ladra.", model=model) == acervo.parse("Ladra.")
    for texts, options, message in [
        ("a", {"lang": "fi"}, "no model for `fi`"),
        ("a", {"lang": "en", "model": model}, "language is `es`"),
        ("a", {"model": "nowhere"}, "nowhere"),
        (["a", 1], {}, "text 1"),
        (["a\ud800"], {}, "surrogate"),
        (pandas.DataFrame({"text": ["a"]}), {}, "one column"),
    ]:
        with pytest.raises(acervo.RequestError, match=message):
            acervo.parse(texts, **options)
