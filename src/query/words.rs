//! From the words that a user types to the terms and relations of the count tables.

use crate::extract::{is_number, name_text, number_text};
use crate::input::clean;
use crate::store::Index;
use crate::text::{Class, RelationId, TermId, TreeRelation, Upos, lowercase};
use crate::{Error, Result};

/// A lemma that is this many times rarer than the form spelled like it is a slip of the tagger.
pub(super) const STRAY_RATIO: u64 = 20;

pub(super) fn tags(class: Class) -> &'static [Upos] {
    match class {
        Class::Noun => &[Upos::Noun],
        Class::Verb => &[Upos::Verb, Upos::Aux],
        Class::Adjective => &[Upos::Adj],
        Class::Adverb => &[Upos::Adv],
    }
}

/// `poder/n` is the noun; `/v`, `/a` and `/r` name the other classes.
fn split_class(word: &str) -> (&str, Option<Class>) {
    let marked = |&class: &Class| {
        word.strip_suffix(class.letter() as char)?.strip_suffix('/').map(|word| (word, Some(class)))
    };
    Class::ALL.iter().find_map(marked).unwrap_or((word, None))
}

impl Index {
    /// The term that a lemma, an inflected word, a name or a number most likely stands for.
    pub(crate) fn term(&self, word: &str, class: Class) -> Option<TermId> {
        let word = clean(word.trim());
        let vocabulary = self.vocabulary();
        if class == Class::Noun && is_number(&word) {
            return vocabulary.term(class, number_text(&word));
        }
        let parts: Vec<&str> = word.split([' ', '_']).filter(|part| !part.is_empty()).collect();
        if let [first, _, ..] = parts[..] {
            // A name that the corpus lacks is most like the word that it starts with.
            let name = name_text(parts.iter().copied());
            let spellings =
                vocabulary.terms.spellings(&name).map(TermId).filter(|&term| vocabulary.class(term) == class);
            let likeliest = spellings
                .max_by_key(|&term| (vocabulary.term_counts(term).occurrences, vocabulary.term_text(term)));
            return likeliest.or_else(|| self.term(first, class));
        }
        let lower = lowercase(&word);
        self.attested(&word, class)
            .or_else(|| self.attested(&lower, class))
            .or_else(|| vocabulary.term(class, &name_text([word.to_uppercase().as_str()].into_iter())))
            .or_else(|| {
                let lemmas =
                    self.tagger()?.lemmas(self.tagger()?.words(&lower).first()?.first()?, tags(class)[0]);
                lemmas.iter().find_map(|lemma| vocabulary.term(class, lemma))
            })
    }

    /// The word itself as a term, or its lemma, whichever the corpus shows more often.
    fn attested(&self, word: &str, class: Class) -> Option<TermId> {
        let vocabulary = self.vocabulary();
        let itself =
            vocabulary.term(class, word).map(|term| (vocabulary.term_counts(term).occurrences, term));
        let types = vocabulary.forms.id(word).into_iter().flat_map(|form| vocabulary.types_with_form(form));
        let inflected = types.filter(|&id| tags(class).contains(&vocabulary.key(id).upos()));
        let commonest = inflected
            .map(|id| (vocabulary.frequency(id), vocabulary.lemmas.get(vocabulary.key(id).lemma)))
            .max();
        let better =
            commonest.filter(|&(frequency, _)| itself.is_none_or(|(occurrences, _)| frequency > occurrences));
        better
            .and_then(|(_, lemma)| vocabulary.term(class, &lowercase(lemma)))
            .or(itself.map(|(_, term)| term))
    }

    /// The terms that are spelled as `word`, in every class unless it is marked with one or `class`
    /// is given. If there is none, those that it is a form of.
    pub(crate) fn terms(&self, word: &str, class: Option<Class>) -> Vec<TermId> {
        let vocabulary = self.vocabulary();
        let (word, marked) = split_class(word.trim());
        let is_wanted = |found: Class| marked.or(class).is_none_or(|class| class == found);
        let spelled =
            vocabulary.terms.ids(word).map(TermId).filter(|&term| is_wanted(vocabulary.class(term)));
        let mut terms: Vec<TermId> = spelled.collect();
        // A stray tagging can make a term of an inflected form, which is not what the user means.
        let occurrences: u64 = terms.iter().map(|&term| vocabulary.term_counts(term).occurrences).sum();
        let as_form = || {
            let types =
                vocabulary.forms.id(word).into_iter().flat_map(|form| vocabulary.types_with_form(form));
            types.map(|id| vocabulary.frequency(id)).sum::<u64>()
        };
        // Several words stand for a name or for nothing, and never for the first of them.
        let is_several = word.trim_matches('_').contains([' ', '_']);
        if terms.is_empty() || occurrences < 50 && occurrences * STRAY_RATIO < as_form() {
            terms = Class::ALL
                .into_iter()
                .filter(|&class| is_wanted(class))
                .filter_map(|class| self.term(word, class))
                .filter(|&term| !is_several || vocabulary.term_text(term).contains([' ', '_']))
                .collect();
        }
        terms
    }

    /// Of [`Index::terms`], the one with the most occurrences.
    pub(crate) fn likeliest_term(&self, word: &str, class: Option<Class>) -> Option<TermId> {
        let vocabulary = self.vocabulary();
        let rank = |&term: &TermId| {
            (vocabulary.term_counts(term).occurrences, std::cmp::Reverse(vocabulary.class(term)))
        };
        self.terms(word, class).into_iter().max_by_key(rank)
    }

    /// [`Index::likeliest_term`], for a word that must be there.
    pub(crate) fn known_term(&self, word: &str, class: Option<Class>) -> Result<TermId> {
        self.likeliest_term(word, class).ok_or_else(|| Error::UnknownWord { word: word.into() })
    }

    /// A preposition, simple or compound. A contraction such as *del* stands for its preposition.
    pub(crate) fn preposition(&self, text: &str) -> Option<RelationId> {
        let relations = &self.vocabulary().relations;
        let name = lowercase(&clean(text.trim())).replace(' ', "_");
        let (rest, last) = name.split_at(name.rfind('_').map_or(0, |at| at + 1));
        let split = self
            .tagger()
            .filter(|_| self.language().morphology.may_be_contraction(last))
            .and_then(|tagger| tagger.words(last).pop());
        let uncontracted = split
            .filter(|words| words.len() > 1)
            .and_then(|words| relations.id(&format!("{rest}{}", words[0])));
        uncontracted.or_else(|| relations.id(&name)).map(RelationId::named)
    }

    /// `SUBJ` or `<`, `OBJ` or `>`, `MOD`, a relation of trees, a preposition, or the inverse of one: `OBJ-OF`, `con_r`.
    pub(crate) fn relation(&self, text: &str) -> Option<RelationId> {
        let name = lowercase(text.trim());
        let direct = ["-of", "_of", "_r"].into_iter().find_map(|suffix| name.strip_suffix(suffix));
        let relation = match direct.unwrap_or(&name) {
            "subj" | "subject" | "<" => RelationId::SUBJECT,
            "obj" | "object" | ">" => RelationId::OBJECT,
            "mod" | "modifier" => RelationId::MODIFIER,
            other => {
                let of_trees = TreeRelation::named(&other.to_uppercase()).and_then(|relation| {
                    self.vocabulary().relations.id(relation.name()).map(RelationId::named)
                });
                // In lower case, a preposition that is spelled the same comes first.
                let in_capitals = of_trees.filter(|_| text.trim().starts_with(char::is_uppercase));
                in_capitals.or_else(|| self.preposition(other)).or(of_trees)?
            }
        };
        Some(if direct.is_some() { relation.inverse() } else { relation })
    }
}
