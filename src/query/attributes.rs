//! The value of any attribute at any position of a segment.

use std::borrow::Cow;

use super::syntax::Attribute;
use crate::Result;
use crate::store::{ColumnReader, Index, LocalId, Segment, TextReader, Vocabulary};
use crate::text::{Arc, TypeId, lowercase};

/// A column as CoNLL-U writes it.
pub(super) fn column(value: &str) -> &str {
    if value.is_empty() { "_" } else { value }
}

/// The names and values in a FEATS column.
pub(super) fn features(column: &str) -> impl Iterator<Item = (&str, &str)> {
    column.split('|').filter_map(|pair| pair.split_once('='))
}

/// Whether `name` stands for the feature `known`. `Number_psor` does for `Number[psor]`.
fn is_named(known: &str, name: &str) -> bool {
    let layered = || known.strip_suffix(']')?.split_once('[').zip(name.split_once('_'));
    known.eq_ignore_ascii_case(name)
        || layered().is_some_and(|(known, name)| known.0.eq_ignore_ascii_case(name.0) && known.1 == name.1)
}

/// A feature's value, or nothing.
pub(super) fn feature<'a>(column: &'a str, name: &str) -> &'a str {
    features(column).find(|pair| is_named(pair.0, name)).map_or("", |pair| pair.1)
}

/// The value of an attribute that a type has exactly one of. Any other is empty.
pub(super) fn of_type<'a>(vocabulary: &'a Vocabulary, attribute: &Attribute, id: TypeId) -> Cow<'a, str> {
    let key = vocabulary.key(id);
    Cow::Borrowed(match attribute {
        Attribute::Form => vocabulary.forms.get(key.form),
        Attribute::Lemma => vocabulary.lemmas.get(key.lemma),
        Attribute::LowerForm => return lowercase(vocabulary.forms.get(key.form)),
        Attribute::LowerLemma => return lowercase(vocabulary.lemmas.get(key.lemma)),
        Attribute::Tag => key.upos().name(),
        Attribute::Features => column(vocabulary.features.get(key.features)),
        Attribute::Feature(name) => feature(vocabulary.features.get(key.features), name),
        _ => "",
    })
}

/// Reading in order is cheap.
pub(super) struct Words<'a> {
    pub vocabulary: &'a Vocabulary,
    pub segment: &'a Segment,
    text: TextReader<'a>,
    arcs: Option<ColumnReader<'a, Arc>>,
    xpos: Option<ColumnReader<'a, u32>>,
}

impl<'a> Words<'a> {
    pub fn new(vocabulary: &'a Vocabulary, segment: &'a Segment) -> Words<'a> {
        let text = &segment.text;
        Words { vocabulary, segment, text: text.reader(), arcs: text.arcs(), xpos: text.xpos() }
    }

    #[inline]
    pub fn type_at(&mut self, position: u32) -> Result<TypeId> {
        Ok(self.segment.global(self.text.word(position)?.id))
    }

    /// A small number that stands for the value within the segment: a label, a document or a type.
    #[inline]
    pub fn id(&mut self, attribute: &Attribute, position: u32) -> Result<u32> {
        match attribute {
            Attribute::Xpos => self.xpos.as_ref().map_or(Ok(0), |xpos| xpos.get(position)),
            Attribute::Deprel => self.arcs.as_ref().map_or(Ok(0), |arcs| Ok(arcs.get(position)?.relation)),
            Attribute::Field(_) => Ok(self.segment.text.documents.at(position) as u32),
            _ => Ok(self.text.word(position)?.id.0),
        }
    }

    /// The value that [`Words::id`] stands for.
    pub fn spell(&self, attribute: &Attribute, id: u32) -> Cow<'a, str> {
        Cow::Borrowed(match attribute {
            Attribute::Xpos => column(self.xpos.as_ref().map_or("", |xpos| xpos.labels().get(id))),
            Attribute::Deprel => column(self.arcs.as_ref().map_or("", |arcs| arcs.labels().get(id))),
            Attribute::Field(name) => {
                self.segment.text.documents.values(name)(id as usize).unwrap_or_default()
            }
            _ => return of_type(self.vocabulary, attribute, self.segment.global(LocalId(id))),
        })
    }

    pub fn value(&mut self, attribute: &Attribute, position: u32) -> Result<Cow<'a, str>> {
        self.id(attribute, position).map(|id| self.spell(attribute, id))
    }
}

impl Index {
    /// Why the index cannot give an attribute, if it cannot. Arrows need [`Attribute::Deprel`].
    pub(super) fn lack_of(&self, attribute: &Attribute) -> Option<String> {
        match attribute {
            // A segment that cannot be opened is reported by the search.
            Attribute::Deprel => (!self.has_trees().unwrap_or(true)).then(|| self.lacks_trees("this query").to_string()),
            Attribute::Xpos => (self.manifest().format == 1).then(|| {
                "an index of format 1 holds no XPOS, and `acervo upgrade` gives it only trees; build it again from \
                 its annotated input"
                    .into()
            }),
            Attribute::Field(name) => self.check_field(name).err().map(|error| error.to_string()),
            Attribute::Feature(name) => {
                let names = || self.vocabulary().features.iter().flat_map(features).map(|pair| pair.0);
                if names().any(|known| is_named(known, name)) {
                    return None;
                }
                let own = ["word", "lemma", "lc", "lemma_lc", "pos", "xpos", "deprel", "feats", "class", "isa"];
                let known: Vec<&str> =
                    own.into_iter().chain(names().collect::<std::collections::BTreeSet<_>>()).collect();
                Some(format!("the index has no attribute `{name}`; it has {}", known.join(", ")))
            }
            _ => None,
        }
    }
}
