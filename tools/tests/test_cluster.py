"""Cluster builds on a real Dask scheduler with two worker processes, all on loopback."""

import gzip
import os
import subprocess
import sys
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
    return [subprocess.check_output([binary, *words, "-i", index, "--format", "json"]) for words in questions]


def local_answers(binary, corpus):
    subprocess.run([binary, "build", corpus, "-o", corpus.parent / "local"], check=True)
    return answers(binary, corpus.parent / "local")


def test_a_worker_killed_in_mid_build_changes_no_answer(binary, corpus, tmp_path):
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
