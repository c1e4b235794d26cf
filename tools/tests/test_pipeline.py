"""acervo's annotation as a spaCy Doc."""

import pickle

import pytest
import spacy
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc

import acervo.spacy


@pytest.fixture
def nlp(native):
    return acervo.spacy.load("es")


def test_a_doc_has_tags_trees_and_sentences(nlp):
    doc = nlp("El perro salió del agua.\n\nLadra  mucho")
    assert [(token.text, token.lemma_, token.pos_, token.dep_, token.head.i) for token in doc[:7]] == [
        ("El", "el", "DET", "det", 1),
        ("perro", "perro", "NOUN", "nsubj", 2),
        ("salió", "salir", "VERB", "ROOT", 2),
        ("del", "de", "ADP", "case", 4),
        ("agua", "agua", "NOUN", doc[4].dep_, 2),
        (".", ".", "PUNCT", "punct", 2),
        ("\n\n", "\n\n", "SPACE", "dep", 5),
    ]
    assert [word["form"] for word in doc[3]._.acervo_words] == ["de", "el"] and doc[1]._.acervo_words is None
    assert doc[1].morph.get("Gender") == ["Masc"] and next(doc.noun_chunks).text == "El perro"
    assert [sentence.text for sentence in doc.sents] == ["El perro salió del agua.\n\n", "Ladra  mucho"]
    assert Doc(nlp.vocab).from_bytes(doc.to_bytes())[3]._.acervo_words == doc[3]._.acervo_words


def test_a_token_is_the_text_as_it_was_written(nlp):
    words = ["El", "cafe\u0301", "\ufb01no", "ca\u00adlien\u200bte", "del", "bar"]
    doc = nlp("\ufeff" + " ".join(words))
    assert [token.text for token in doc if token.pos_ != "SPACE"] == words and doc[2].lemma_ == "café"


PIECES = [
    *" \n\t\r.,'-e\u0301\u0323\u00ad\u200b\u200d\u00a0\ufb01\0\x1c\u1100\u1161😀",
    "del",
    "Dámelo",
    "can't",
    "\n\n",
]


@settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(pieces=st.lists(st.sampled_from(PIECES) | st.characters(exclude_categories=["Cs"]), max_size=30))
def test_any_text_comes_back_whole(nlp, pieces):
    text = "".join(pieces)
    doc = nlp(text)
    assert doc.text == text
    assert all(len(list(token.ancestors)) < len(doc) for token in doc)


def test_a_pipeline_with_an_opened_index_is_saved_and_pickled(nlp, index, tmp_path):
    nlp.add_pipe("acervo_attach", config={"index": str(index), "method": "s", "most_heads": 2})
    nlp.to_disk(tmp_path)
    for same in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        (doc,) = same.pipe(["Come sopa con una cuchara."])
        assert doc[2]._.acervo_heads == [(0, 20), (1, 0)]
