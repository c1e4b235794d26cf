"""The spaCy component against the real server."""

import pytest
import spacy
from spacy.tokens import Doc

import acervo.spacy  # noqa: F401


@pytest.fixture
def nlp(url):
    nlp = spacy.blank("es")
    nlp.add_pipe("acervo_attach", config={"url": url, "method": "s", "most_heads": 2})
    return nlp


def tagged(nlp, text):
    words, tags = zip(*(token.split("/") for token in text.split()), strict=True)
    starts = [at == 0 or words[at - 1] == "." for at in range(len(words))]
    return Doc(nlp.vocab, words=list(words), pos=list(tags), sent_starts=starts)


def test_each_preposition_gets_its_heads_best_first(nlp):
    spoon = tagged(nlp, "Ana/PROPN come/VERB sopa/NOUN con/ADP una/DET cuchara/NOUN")
    milk = tagged(nlp, "Bebe/VERB café/NOUN con/ADP leche/NOUN ./PUNCT Con/ADP prisa/NOUN")
    spoon, milk, empty = nlp.pipe([spoon, milk, Doc(nlp.vocab)])
    assert [token._.acervo_heads for token in spoon] == [None, None, None, [(1, 20), (2, 0)], None, None]
    assert [token._.acervo_heads for token in milk if token.pos_ == "ADP"] == [[(1, 20), (0, 0)], None]
    assert list(Doc(nlp.vocab).from_bytes(milk.to_bytes())[2]._.acervo_heads[0]) == [1, 20]
    assert len(empty) == 0


def test_the_verb_stays_a_candidate_in_a_long_chain(nlp):
    doc = nlp(tagged(nlp, "Come/VERB sopa/NOUN de/ADP ajo/NOUN con/ADP cuchara/NOUN"))
    assert doc[4]._.acervo_heads == [(0, 20), (3, 0)]


def test_it_says_when_tags_are_missing(nlp):
    with pytest.raises(ValueError, match="after the tagger"):
        nlp("Come sopa con cuchara")


@pytest.mark.parametrize("tag", ["SPACE", "NOUN", "VERB", "ADP"])
def test_white_space_is_no_word_whatever_its_tag(nlp, tag):
    words = ["Come", "\n", "sopa", " ", "con", "\n\n", "una", "\t", "cuchara"]
    tags = ["VERB", tag, "NOUN", tag, "ADP", tag, "DET", tag, "NOUN"]
    doc = nlp(Doc(nlp.vocab, words=words, pos=tags))
    assert [token._.acervo_heads for token in doc] == [None] * 4 + [[(0, 20), (2, 0)]] + [None] * 4


def test_the_error_handler_gets_only_the_document_that_fails(nlp):
    failed = []
    nlp.set_error_handler(lambda name, _, docs, error: failed.append((name, [doc.text for doc in docs])))
    (doc,) = nlp.pipe(["Sin etiquetas", tagged(nlp, "Come/VERB con/ADP cuchara/NOUN")])
    assert doc[1]._.acervo_heads == [(0, 20)]
    assert failed == [("acervo_attach", ["Sin etiquetas"])]
