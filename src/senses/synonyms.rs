//! The synonyms that could stand for a word in its sentence: those that keep its collocations (Bolshakov's
//! collocationally verified synonymy, which Calvo 2008 names as a use of the triples).

use serde::Serialize;

use crate::Result;
use crate::extract::{Extractor, Fact, Link};
use crate::store::{Index, Partners, Vocabulary};
use crate::taxonomy::Taxonomy;
use crate::text::{Class, Features, Passage, RelationId, Sentence, TermId, Upos, Word, lowercase};

/// A synonym keeps a collocation if its logDice is at most this far below the word's own: an eighth as typical.
const TOLERANCE: f64 = 3.0;

/// A word that could stand for one of a sentence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Synonym {
    /// The number of the word in its sentence, from 1.
    pub id: usize,
    /// That word as written.
    pub word: String,
    /// The synonym's lemma.
    pub lemma: String,
    /// The synonym inflected like the word, if the corpus has such a form.
    pub form: Option<String>,
    /// Whether the form can replace the word with no other change. A noun of another gender cannot.
    pub fits: bool,
    /// The likeliest of the word's synsets that has the synonym too.
    pub synset: String,
    /// The logDice of its weakest collocation.
    pub score: f64,
    /// The collocations that it keeps, such as `OBJ-OF beber`.
    pub collocations: Vec<String>,
    /// The numbers of the word's head and dependents, with which it was checked.
    pub partners: Vec<usize>,
}

/// A head or dependent of a word.
struct Partner {
    position: usize,
    /// `None` if the corpus lacks the word or the relation.
    context: Option<Context>,
}

#[derive(Clone, Copy)]
struct Context {
    /// From the word to its partner.
    relation: RelationId,
    term: TermId,
}

fn class(word: &Word) -> Option<Class> {
    match word.upos? {
        Upos::Noun => Some(Class::Noun),
        Upos::Verb => Some(Class::Verb),
        Upos::Adj => Some(Class::Adjective),
        Upos::Adv => Some(Class::Adverb),
        _ => None,
    }
}

struct Inflected {
    form: String,
    fits: bool,
}

/// The lemma's commonest form with the word's tag and features, or for a noun with all of them but the gender.
fn inflect(vocabulary: &Vocabulary, lemma: &str, word: &Word) -> Option<Inflected> {
    fn without_gender(features: &str) -> impl Iterator<Item = &str> {
        features.split('|').filter(|feature| !feature.is_empty() && !feature.starts_with("Gender="))
    }
    let own = Features::parse(&word.features);
    let types = vocabulary.types_with_lemma(vocabulary.lemmas.id(lemma)?);
    let alike = types.map(|id| (vocabulary.word(id), vocabulary.frequency(id))).filter(|(other, _)| {
        Some(other.upos) == word.upos && without_gender(other.features).eq(without_gender(&word.features))
    });
    let alike: Vec<_> = alike.collect();
    // A form that is far rarer than the commonest is a slip of the writer or of the tagger.
    let least = alike.iter().map(|(_, frequency)| frequency).max()? / 20;
    let ranked = alike.iter().filter(|(_, frequency)| *frequency >= least);
    let (fits, _, form) = ranked
        .map(|(other, frequency)| (own.agrees(Features::parse(other.features)), frequency, other.form))
        .max()?;
    (fits || word.upos == Some(Upos::Noun)).then(|| Inflected { form: cased_like(&word.form, form), fits })
}

fn cased_like(model: &str, form: &str) -> String {
    let form = lowercase(form);
    let capitals = match model.chars().take_while(|letter| letter.is_uppercase()).count() {
        2.. => usize::MAX,
        few => few,
    };
    form.chars().take(capitals).flat_map(char::to_uppercase).chain(form.chars().skip(capitals)).collect()
}

impl Index {
    /// For each word of a tagged sentence, the wordnet synonyms that keep its collocations, best first. The
    /// collocations come from the sentence's tree if it and the index have one, and else from its chunks.
    /// It needs the taxonomy.
    pub fn synonyms(&self, sentence: &Sentence) -> Result<Vec<Synonym>> {
        self.checked(|| {
            let (nouns, vocabulary): (&Taxonomy, _) = (self.mapped()?, self.vocabulary());
            let mut found = Vec::new();
            for ((id, word), partners) in (1..).zip(&sentence.words).zip(self.linked_words(sentence)) {
                let Some((class, taxonomy)) = class(word).and_then(|class| Some((class, nouns.of(class)?)))
                else {
                    continue;
                };
                let (own_lemma, first) = (lowercase(&word.lemma), found.len());
                let contexts: Vec<Context> = partners.iter().filter_map(|partner| partner.context).collect();
                let own = match vocabulary.term(class, &own_lemma) {
                    Some(term) => self.log_dices(term, &contexts)?,
                    None => vec![None; contexts.len()],
                };
                let mut tried = vec![&*own_lemma];
                for sense in taxonomy.senses(&own_lemma) {
                    for lemma in taxonomy.members(sense.synset) {
                        let Some(term) = vocabulary.term(class, lemma).filter(|_| !tried.contains(&lemma))
                        else {
                            continue;
                        };
                        tried.push(lemma);
                        let scores = self.log_dices(term, &contexts)?;
                        let keeps_all = scores
                            .iter()
                            .zip(&own)
                            .all(|(&score, own)| score >= own.map(|own| own - TOLERANCE));
                        let Some(score) =
                            scores.iter().flatten().copied().reduce(f64::min).filter(|_| keeps_all)
                        else {
                            continue;
                        };
                        let kept = contexts.iter().zip(scores).filter(|(_, score)| score.is_some());
                        let inflected = inflect(vocabulary, lemma, word);
                        found.push(Synonym {
                            id,
                            word: word.form.to_string(),
                            lemma: lemma.into(),
                            fits: inflected.as_ref().is_some_and(|inflected| inflected.fits),
                            form: inflected.map(|inflected| inflected.form),
                            synset: taxonomy.ids.get(sense.synset.0).into(),
                            score,
                            collocations: kept
                                .map(|(Context { relation, term }, _)| {
                                    format!(
                                        "{} {}",
                                        vocabulary.relation_name(*relation),
                                        vocabulary.term_text(*term)
                                    )
                                })
                                .collect(),
                            partners: partners.iter().map(|partner| partner.position + 1).collect(),
                        });
                    }
                }
                found[first..].sort_by(|a, b| b.score.total_cmp(&a.score));
            }
            Ok(found)
        })
    }

    /// For each word, those with which it makes a triple.
    fn linked_words(&self, sentence: &Sentence) -> Vec<Vec<Partner>> {
        let (mut passage, mut links) = (Passage::default(), Vec::new());
        passage.columns.push_sentence(0, sentence);
        passage.push_sentence(sentence);
        passage.columns.pad(passage.words.len());
        let mut extractor = Extractor::new(&passage, self.language());
        for positions in passage.sentences() {
            extractor.facts(positions, self.manifest().syntax(), |fact| {
                if let Fact::Triple(link) = fact {
                    links.push(link);
                }
            });
        }
        let vocabulary = self.vocabulary();
        let mut partners: Vec<Vec<Partner>> = sentence.words.iter().map(|_| Vec::new()).collect();
        for Link { head, relation, dependent } in links {
            let name = extractor.relations().get(relation.name());
            let relation = vocabulary.relations.id(name).map(RelationId::named);
            for (word, relation, other) in
                [(head, relation, dependent), (dependent, relation.map(RelationId::inverse), head)]
            {
                let (class, text) = extractor.terms().get(other.term);
                let context = relation
                    .zip(vocabulary.term(class, text))
                    .map(|(relation, term)| Context { relation, term });
                let (known, position) = (&mut partners[word.position as usize], other.position as usize);
                // Conjuncts are linked both ways.
                if known.iter().all(|partner| partner.position != position) {
                    known.push(Partner { position, context });
                }
            }
        }
        partners
    }

    /// `None` for a context in which the corpus never has the word.
    fn log_dices(&self, word: TermId, contexts: &[Context]) -> Result<Vec<Option<f64>>> {
        let (table, triples) = (self.triple_table()?, self.vocabulary().term_counts(word).triples);
        let score = |&Context { relation, term }: &Context| match table.count(
            Some(word),
            Some(relation),
            Some(term),
        )? {
            0 => Ok(None),
            count => {
                Ok(Some(Partners::log_dice(count, table.count(None, Some(relation), Some(term))?, triples)))
            }
        };
        contexts.iter().map(score).collect()
    }
}
