//! The attributes that models give to nouns: `class` and `isa`. A noun has those of all its senses.

use super::selection::Selection;
use super::values::Matcher;
use crate::query::search::Stop;
use crate::query::syntax::{SyntaxError, Value};
use crate::store::{Index, Mapped, Vocabulary};
use crate::taxonomy::{ClassId, Classes, Taxonomy, entry};
use crate::text::{TypeId, Upos};

fn model<'a, T: Mapped>(index: &'a Index, value: &Value) -> Result<&'a T, SyntaxError> {
    index.mapped().map_err(|error| SyntaxError::new(value.at[0], error.to_string()))
}

/// The nouns and names whose lemma is one of `words`, in any case.
fn nouns<'a>(
    vocabulary: &'a Vocabulary,
    words: impl Iterator<Item = &'a str>,
) -> impl Iterator<Item = TypeId> {
    let spelled = move |word| {
        vocabulary.lemmas.spellings(word).filter(move |&lemma| entry(vocabulary.lemmas.get(lemma)) == word)
    };
    let types = words.flat_map(spelled).flat_map(|lemma| vocabulary.types_with_lemma(lemma));
    types.filter(|&id| matches!(vocabulary.key(id).upos(), Upos::Noun | Upos::Propn))
}

pub(super) fn of_class(index: &Index, value: &Value, matcher: &Matcher) -> Result<Selection, SyntaxError> {
    let (classes, vocabulary): (&Classes, _) = (model(index, value)?, index.vocabulary());
    let wanted: Vec<bool> = classes.names.iter().map(|name| matcher.matches(name)).collect();
    if !wanted.contains(&true) {
        let names = classes.names.iter().collect::<Vec<_>>().join(" ");
        return Err(SyntaxError::new(value.at[1], format!("this matches no class; the classes are {names}")));
    }
    let is_wanted = |class: ClassId| wanted.get(class.0 as usize) == Some(&true);
    let by_shape = (0..).map(TypeId).zip(vocabulary.keys()).filter(|(_, key)| match key.upos() {
        Upos::Num => is_wanted(ClassId::QUANTITY),
        Upos::Propn => {
            is_wanted(ClassId::NAME)
                && matches!(classes.of(vocabulary.lemmas.get(key.lemma)), [] | [ClassId::NAME])
        }
        _ => false,
    });
    let mut types: Vec<TypeId> =
        nouns(vocabulary, classes.members(is_wanted)).chain(by_shape.map(|(id, _)| id)).collect();
    types.sort_unstable();
    types.dedup();
    Ok(Selection::of_types(vocabulary, types.into_iter()))
}

pub(super) fn under(
    index: &Index,
    value: &Value,
    matcher: &Matcher,
    stop: &Stop,
) -> Result<Selection, SyntaxError> {
    let (taxonomy, vocabulary): (&Taxonomy, _) = (model(index, value)?, index.vocabulary());
    let words = taxonomy.hyponyms(|strings| {
        let literals = matcher.literals().iter().filter_map(|literal| strings.id(&entry(literal)));
        literals.chain(matcher.ids(strings, stop)).collect()
    });
    let lacking = || {
        SyntaxError::new(
            value.at[1],
            "the taxonomy has no such noun or synset; try a synonym, or an id that `prefers` shows",
        )
    };
    Ok(Selection::of_types(vocabulary, nouns(vocabulary, words.ok_or_else(lacking)?)))
}
