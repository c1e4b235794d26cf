//! The tree of the sentence that holds a match.

use std::ops::Range;

use serde::Serialize;

use super::excerpt::{Context, Excerpts, Line};
use super::find::MAX_CONTEXT;
use crate::store::{Index, Segment};
use crate::{Error, Result};

/// The context on each side where the index does not know the paragraph.
const WORDS_FOR_A_PARAGRAPH: usize = 80;

/// A word of a stored sentence, with the columns of CoNLL-U. One that is not filled in is empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TreeWord {
    /// Its number in the sentence, from 1.
    pub id: u32,
    /// The word as written, or as restored from a contraction.
    pub form: String,
    /// The dictionary form.
    pub lemma: String,
    /// The part of speech.
    pub upos: String,
    /// The source's own tag.
    pub xpos: String,
    /// The morphological features.
    pub feats: String,
    /// The head's number; 0 for the root, and none if the sentence has no tree.
    pub head: Option<u32>,
    /// The relation to the head.
    pub deprel: String,
    /// Whether it is part of the match.
    pub matched: bool,
}

/// The words of the sentence in which `hit` starts.
pub(super) fn tree(index: &Index, segment: &Segment, hit: &Range<u32>) -> Result<Vec<TreeWord>> {
    let text = &segment.text;
    let (mut words, mut arcs, mut tags) = (text.reader(), text.arcs(), text.xpos());
    let word = |(id, position): (u32, u32)| {
        let word = index.vocabulary().word(segment.global(words.word(position)?.id));
        let (mut head, mut deprel, mut xpos) = Default::default();
        if let Some(arcs) = &mut arcs {
            let arc = arcs.get(position)?;
            let number = if arc.offset == 0 { Some(0) } else { id.checked_add_signed(arc.offset.into()) };
            (head, deprel) = (number.filter(|_| arc.is_attached()), arcs.labels().get(arc.relation).into());
        }
        if let Some(tags) = &mut tags {
            xpos = tags.labels().get(tags.get(position)?).into();
        }
        let [form, lemma, upos, feats] =
            [word.form, word.lemma, word.upos.name(), word.features].map(String::from);
        Ok(TreeWord { id, form, lemma, upos, xpos, feats, head, deprel, matched: hit.contains(&position) })
    };
    (1..).zip(text.sentence_at(hit.start)).map(word).collect()
}

impl Index {
    /// The line whose match is the sentence at a position of the corpus. Its tree marks the word there.
    /// Without a number of words, its context is its paragraph.
    pub(crate) fn sentence_line(&self, position: u64, context: Option<usize>) -> Result<Line> {
        let mut rest = position;
        for (number, entry) in self.manifest().segments.iter().enumerate() {
            if rest < entry.words {
                let (segment, word) = (self.segment(number)?, rest as u32);
                let sentence = segment.text.sentence_at(word);
                let sides = |paragraph: Range<u32>| {
                    let sides = [paragraph.start..sentence.start, sentence.end..paragraph.end];
                    let [before, after] = sides.map(|side| side.len().min(MAX_CONTEXT));
                    Context::Sides(before, after)
                };
                let context =
                    context.map(Context::Words).or_else(|| segment.text.paragraph_at(word).map(sides));
                let context = context.unwrap_or(Context::Words(WORDS_FOR_A_PARAGRAPH));
                let line = Excerpts::new(self, number)?.line(sentence, context)?;
                return Ok(Line { tree: Some(tree(self, segment, &(word..word + 1))?), ..line });
            }
            rest -= entry.words;
        }
        let words = self.manifest().words();
        Err(Error::Usage(format!(
            "there is no position {position}; the corpus has {words} words, counted from 0"
        )))
    }
}
