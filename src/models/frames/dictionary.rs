//! A word's entry in the dictionary of government patterns.

use serde::Serialize;

use super::examples::{MAX_EXAMPLES, in_order};
use super::pattern::{Link, Pattern};
use super::stored::{Row, Weights};
use crate::models::CLASS_PATTERNS;
use crate::query::{Context, Excerpts, Line};
use crate::store::{ANY, Index, PATTERNS, Weighted};
use crate::taxonomy::Classes;
use crate::text::{Class, RelationId, TermId};
use crate::{Error, Result};

/// The settings of [`Index::frames`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FrameOptions {
    /// The word's class, or `None` for its commonest.
    pub class: Option<Class>,
    /// The most combinations to give.
    pub limit: usize,
    /// The most examples for each. Ten are stored.
    pub examples: usize,
    /// Mark each preposition with the semantic class of its nouns. It needs the `classes` model.
    pub marked: bool,
}

impl Default for FrameOptions {
    fn default() -> FrameOptions {
        FrameOptions { class: None, limit: 20, examples: 1, marked: false }
    }
}

/// The government patterns of a word.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Frames {
    /// The word, as the index spells it.
    pub lemma: String,
    /// Its class.
    pub class: Class,
    /// Its combinations, commonest first.
    pub frames: Vec<Frame>,
}

/// One combination of prepositions that a word takes at once.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Frame {
    /// The prepositions in their usual order, with `OBJ` for a noun that has none. It may be empty.
    pub combination: Vec<String>,
    /// If marks were asked for: for each of those, the class that most of its nouns have, if there is one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Option<String>>,
    /// Its occurrences in right variants, each counted by the variant's weight.
    pub p_plus: f64,
    /// Its occurrences in wrong variants.
    pub p_minus: f64,
    /// Its part of the word's `p_plus`.
    pub share: f64,
    /// p+/p− as probabilities, λ included: what a variant that has it is multiplied by.
    pub weight: f64,
    /// Sentences that show it, best first. The match runs from the word to its last dependent.
    pub examples: Vec<Line>,
}

impl Index {
    /// The combinations of prepositions that a word governs. It needs the `frames` model.
    pub fn frames(&self, word: &str, options: &FrameOptions) -> Result<Frames> {
        self.checked(|| self.frames_of(Weights::of(self)?, self.known_term(word, options.class)?, options))
    }

    /// The entry of every word that has one, in the order of their spelling.
    pub fn frame_dictionary(&self, options: FrameOptions) -> Result<impl Iterator<Item = Result<Frames>>> {
        let (weights, vocabulary, mut heads) = (Weights::of(self)?, self.vocabulary(), Vec::new());
        for row in weights.table.scan::<4, ()>(&[], |_| Some(())) {
            let head = Pattern(row?.0).head();
            let is_wanted = options.class.is_none_or(|class| class == vocabulary.class(head));
            if (head.0 as usize) < vocabulary.terms.len() && is_wanted && heads.last() != Some(&head) {
                heads.push(head);
            }
        }
        heads.sort_unstable_by_key(|&head| (vocabulary.terms.bytes(head.0), vocabulary.class(head)));
        self.sound()?;
        Ok(heads.into_iter().map(move |head| self.checked(|| self.frames_of(weights, head, &options))))
    }

    /// The commonest class of the nouns that follow the head with this link, if over half of them have it.
    fn mark(&self, head: TermId, link: &str) -> Result<Option<String>> {
        let classes: &Classes = self.mapped()?;
        let Some(relation) = self.vocabulary().relations.id(link).map(RelationId::named) else {
            return Ok(None);
        };
        let nouns = self.table(PATTERNS)?.count(&[head.0, relation.0, ANY])? as f64;
        let commonest = |list: Weighted<'_>| {
            let counts = (0..classes.names.len() as u32).map(|class| (class, list.get(class)));
            counts.filter(|&(_, count)| 2.0 * count > nouns).max_by(|a, b| a.1.total_cmp(&b.1))
        };
        let found = self.table(CLASS_PATTERNS)?.weighted(&[head.0, relation.0], commonest)?.flatten();
        Ok(found.map(|(class, _)| classes.names.get(class).into()))
    }

    pub(crate) fn frames_of(
        &self,
        weights: Weights<'_>,
        head: TermId,
        options: &FrameOptions,
    ) -> Result<Frames> {
        if options.examples > MAX_EXAMPLES {
            return Err(Error::Usage(format!(
                "a combination has at most {MAX_EXAMPLES} examples; ask for fewer"
            )));
        }
        let vocabulary = self.vocabulary();
        let name = |link: Link| vocabulary.relations.get(link.into());
        let mut rows = Vec::new();
        for row in weights.table.scan(&[head.0], Row::from_bytes) {
            let (pattern, row) = row.map(|(key, row)| (Pattern(key), row))?;
            let mut names: Vec<&str> = pattern.links().map(name).collect();
            match row.order {
                ANY => names.sort_unstable(),
                order => names = in_order(pattern, order).map(name).collect(),
            }
            rows.push((names, row));
        }
        rows.sort_by(|a, b| b.1.right.total_cmp(&a.1.right).then_with(|| a.0.cmp(&b.0)));
        let total: f64 = rows.iter().map(|(_, row)| f64::from(row.right)).sum();
        let frames = rows.into_iter().take(options.limit).map(|(names, row)| {
            let examples = row.examples.iter().take(options.examples);
            let marked = names.iter().filter(|_| options.marked);
            Ok(Frame {
                marks: marked.map(|link| self.mark(head, link)).collect::<Result<_>>()?,
                combination: names.into_iter().map(String::from).collect(),
                p_plus: hundredths(row.right),
                p_minus: hundredths(row.wrong),
                share: f64::from(row.right) / total,
                weight: row.ratio.into(),
                examples: examples
                    .map(|&(position, words)| self.sentence_at(position, words))
                    .collect::<Result<_>>()?,
            })
        });
        let frames = frames.collect::<Result<_>>()?;
        Ok(Frames { lemma: vocabulary.term_text(head).into(), class: vocabulary.class(head), frames })
    }

    fn sentence_at(&self, mut position: u64, words: u8) -> Result<Line> {
        for (number, segment) in self.manifest().segments.iter().enumerate() {
            if position < segment.words {
                let start = position as u32;
                return Excerpts::new(self, number)?.line(start..start + u32::from(words), Context::Sentence);
            }
            position -= segment.words;
        }
        Err(Error::corrupt(self.root(), "an example of its frames lies beyond the corpus"))
    }
}

fn hundredths(count: f32) -> f64 {
    (f64::from(count) * 100.0).round() / 100.0
}
