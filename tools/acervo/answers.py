"""The shapes of the answers. They are dictionaries, ready for `json`; `results` lays them out as tables."""

from typing import Literal, NotRequired, TypedDict

Class = Literal["noun", "verb", "adjective", "adverb"]
Site = Literal["V", "N"]

# `class` cannot be written as an attribute.
_Classed = TypedDict("_Classed", {"class": Class})


class Line(TypedDict):
    left: str
    match: str
    right: str
    position: int
    document: int
    metadata: dict[str, str]


class Frequency(TypedDict):
    values: list[str]
    count: int
    per_million: float


class Collocate(TypedDict):
    collocate: str
    count: int
    frequency: int
    score: float


class TrendPoint(TypedDict):
    value: str
    count: int
    per_million: float
    words: int


class ListItem(TypedDict):
    item: str
    count: int
    per_million: float
    documents: int


class Keyword(TypedDict):
    item: str
    score: float
    count: int
    reference_count: int


class FieldValue(TypedDict):
    value: str
    documents: int
    words: int


class Subcorpus(TypedDict):
    name: str
    where: list[str]
    words: int


class Triple(TypedDict):
    head: str
    relation: str
    dependent: str
    count: int
    head_class: Class
    dependent_class: Class


class Partner(_Classed):
    partner: str
    count: int
    score: float
    phrase: NotRequired[str]


class Contrast(_Classed):
    relation: str
    partner: str
    count: int
    other_count: int
    score: float | None
    other_score: float | None


class SketchRelation(TypedDict):
    relation: str
    count: int
    partners: list[Partner]


class Sketch(_Classed):
    lemma: str
    frequency: int
    relations: list[SketchRelation]
    notes: NotRequired[list[str]]


class Neighbour(_Classed):
    word: str
    score: float
    contexts: list[str]


class Synonym(TypedDict):
    sentence: int
    id: int
    word: str
    lemma: str
    form: str | None
    fits: bool
    synset: str
    score: float
    collocations: list[str]
    partners: list[int]


class Preference(TypedDict):
    name: str
    synset: str | None
    score: float


class Requirement(TypedDict):
    location: str
    position: str
    count: int
    size: int
    words: list[str]


class InducedSense(TypedDict):
    positions: list[str]
    words: list[str]


class LexiconEntry(_Classed):
    lemma: str
    requirements: list[Requirement]
    senses: list[InducedSense]


class Frame(TypedDict):
    combination: list[str]
    p_plus: float
    p_minus: float
    share: float
    weight: float
    examples: list[Line]


class Evidence(TypedDict):
    site: Site
    name: str
    value: float


class Attachment(TypedDict):
    decision: Site | None
    probability: float | None
    verb_score: float | None
    noun_score: float | None
    method: str
    evidence: list[Evidence]
    unknown: list[str]


class RankedHead(TypedDict):
    head: str
    position: int
    score: float | None


class Word(TypedDict):
    id: int
    form: str
    lemma: str
    upos: str
    features: str
    head: NotRequired[int]
    relation: NotRequired[str]
    sense: NotRequired[str]


class Dependency(TypedDict):
    head: str
    relation: str
    dependent: str


class Sentence(TypedDict):
    text: str
    words: list[Word]
    triples: NotRequired[list[Dependency]]
    conllu: NotRequired[str]


class Learned(TypedDict):
    model: str
    seconds: float
