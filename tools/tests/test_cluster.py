"""Cluster builds on a real Dask scheduler with two worker processes, all on loopback."""

import gzip
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

from acervo import cluster

SAMPLE = (Path(__file__).parents[2] / "scripts/sample.txt").read_text(encoding="utf-8")
SMALL = ["--segment-size", "1K", "--memory=256M"]


@pytest.fixture
def corpus(tmp_path):
    folder = tmp_path / "corpus"
    (folder / "inner").mkdir(parents=True)
    (folder / "a.txt").write_text("Los perros comen con hambre.\n", encoding="utf-8")
    (folder / "b.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(3000))
    (folder / "inner/large.txt").write_text("\n".join([SAMPLE] * 4), encoding="utf-8")
    (folder / "packed.txt.gz").write_bytes(gzip.compress(SAMPLE.encode("utf-16")))
    return folder


def answers(binary, index):
    questions = [["find", "[]", "-n", "9999"], ["triples", "*", "*", "*", "-n", "9999"], ["sketch", "comer"]]
    questions.append(["freq", "h:_ --> d:_", "--by", "h.word,d.deprel,d.word", "-n", "9999"])
    return [subprocess.check_output([binary, *words, "-i", index, "--format", "json"]) for words in questions]


def local_answers(binary, corpus):
    subprocess.run([binary, "build", corpus, "-o", corpus.parent / "local"], check=True)
    return answers(binary, corpus.parent / "local")


def test_a_worker_killed_in_mid_build_changes_no_answer_and_no_tree(binary, corpus, tmp_path):
    # Stands in for acervo, and kills the worker that started the first build.
    wrapper = tmp_path / "wrapper"
    wrapper.write_text(
        f'#!/bin/sh\nif [ "$1" = build ] && mkdir "{tmp_path}/killed" 2>/dev/null; then\n'
        f'  echo $PPID >"{tmp_path}/killed/pid"; kill -9 $PPID\nfi\nexec "{binary}" "$@"\n'
    )
    wrapper.chmod(0o755)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local,
        Client(local.scheduler_address) as client,
    ):
        workers = set(client.run(os.getpid).values())
        flags = ["--scheduler", local.scheduler_address, "--part-size", "2K", "--fan-in", "3"]
        arguments = [str(corpus), "-o", str(tmp_path / "index"), *flags, "--binary", str(wrapper)]
        assert cluster.main([*arguments, "--", *SMALL]) == 0
    assert len(workers) == 2
    assert int((tmp_path / "killed/pid").read_text()) in workers
    assert answers(binary, tmp_path / "index") == local_answers(binary, corpus)
    assert b'"nsubj"' in answers(binary, tmp_path / "index")[-1]
    assert not list(tmp_path.glob(".*parts*"))


def test_the_default_cluster_replaces_an_index_only_on_request(binary, corpus, tmp_path, capsys):
    subprocess.run([binary, "build", corpus / "a.txt", "-o", tmp_path / "index"], check=True)
    arguments = [str(corpus), "-o", str(tmp_path / "index"), "--workers", "1", "--binary", str(binary)]
    assert cluster.main(arguments) == 1
    assert "--force" in capsys.readouterr().err
    assert cluster.main([*arguments, "--force"]) == 0
    assert answers(binary, tmp_path / "index") == local_answers(binary, corpus)


def test_a_malformed_line_is_reported_and_leaves_nothing(binary, tmp_path, capsys):
    (tmp_path / "bad.jsonl").write_text('{"text": "Uno."}\n{"text": \n')
    arguments = [str(tmp_path / "bad.jsonl"), "-o", str(tmp_path / "index"), "--workers", "1"]
    assert cluster.main([*arguments, "--binary", str(binary)]) == 1
    assert "bad.jsonl, line 2" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["bad.jsonl"]


def test_the_warnings_of_the_parts_reach_the_user_once(binary, corpus, tmp_path):
    (corpus / "old.txt").write_bytes("\n".join([SAMPLE] * 3).encode("cp1252", "ignore"))
    command = [sys.executable, "-m", "acervo.cluster", corpus, "-o", tmp_path / "index", "--binary", binary]
    flags = ["--workers", "1", "--part-size", "2K", "--", *SMALL]
    said = subprocess.run(command + flags, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert said.returncode == 0
    assert (said.stderr.count("old.txt"), said.stderr.count("b.png")) == (1, 1)


def write_wrapper(path, script, binary):
    path.write_text(f'#!/bin/sh\n{script}\nexec "{binary}" "$@"\n')
    path.chmod(0o755)
    return str(path)


def test_workers_that_differ_from_the_client_are_named_before_any_build(binary, corpus, tmp_path):
    def lose_the_package():
        sys.modules["acervo.cluster"] = None

    def change_the_package():
        sys.modules["acervo.cluster"] = os

    # Only the workers' commands are not children of this process.
    script = f'[ "$1" = --version ] && [ $PPID != {os.getpid()} ] && echo acervo 0.0.1 && exit'
    older = write_wrapper(tmp_path / "wrapper", script, binary)
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local,
        Client(local) as client,
    ):
        with pytest.raises(cluster.BuildError, match=r"a worker has acervo 0\.0\.1"):
            cluster.build([corpus], tmp_path / "index", client=client, binary=older)
        for change, message in (change_the_package, "another version"), (lose_the_package, "lacks the"):
            client.run(change)
            with pytest.raises(cluster.BuildError, match=f"the worker tcp.* {message}"):
                cluster.build([corpus], tmp_path / "index", client=client, binary=str(binary))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["corpus", "wrapper"]


def test_a_command_that_outlives_a_failed_build_makes_no_folder(binary, corpus, tmp_path):
    # Each build fails, and leaves behind one that starts when it is told to.
    script = (
        f'if [ "$1" = build ]; then (until [ -e "{tmp_path}/go" ]; do sleep 0.1; done; "{binary}" "$@"; '
        f'touch "{tmp_path}/ended") >/dev/null 2>&1 & exit 1; fi'
    )
    wrapper = write_wrapper(tmp_path / "wrapper", script, binary)
    try:
        assert cluster.main([str(corpus), "-o", str(tmp_path / "i"), "--workers=1", "--binary", wrapper]) == 1
    finally:
        (tmp_path / "go").touch()
    assert any(time.sleep(0.1) or (tmp_path / "ended").exists() for _ in range(600))
    assert not list(tmp_path.glob(".*parts*"))
