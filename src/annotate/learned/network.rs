//! A greedy window tagger with one hidden layer (Collobert et al. 2011).
//!
//! What a word adds to the hidden layer from each place in the window depends on its type alone, so it is
//! computed once (Devlin et al. 2014). Tagging is then a few sums and dot products in integers.

use bytemuck::Pod;

use super::classifier::joined;
use super::corpus::CorpusWords;
use super::lexicon::Reading;
use super::spelling::{is_capitalised, outline, prefix, suffix};
use crate::annotate::container::{self, Name};
use crate::annotate::parser::features::{VECTOR, unpack};
use crate::annotate::parser::kernels::Kernel;
use crate::annotate::parser::matrix::{Matrix, quantize};
use crate::annotate::tagger::weights::hash;
use crate::text::Upos;

pub(crate) const EMBEDDING: usize = 32;
/// The sum of a word's embeddings, and then its vector from the corpus.
pub(crate) const INPUT: usize = EMBEDDING + VECTOR;
pub(crate) const HIDDEN: usize = 96;
/// The words on each side that a decision sees.
pub(crate) const REACH: usize = 2;
pub(crate) const WINDOW: usize = 2 * REACH + 1;
pub(crate) const CLASSES: usize = Upos::ALL.len();

/// The steps in one unit: of an embedding, of the projection, of the hidden layer and of an output weight.
pub(crate) const EMBEDDING_SCALE: f32 = 127.0;
pub(crate) const PROJECTION_SCALE: f32 = 100.0;
pub(crate) const HIDDEN_SCALE: f32 = 16.0;
pub(crate) const OUTPUT_SCALE: f32 = 64.0;

pub(crate) const TAGS: Name = b"tags";
pub(crate) const KEYS: Name = b"keys";
pub(crate) const EMBEDDINGS: Name = b"embe";
pub(crate) const PROJECTION: Name = b"proj";
pub(crate) const CONTEXTS: Name = b"cont";
pub(crate) const OUTPUTS: Name = b"outp";

pub(crate) type Hidden = [i16; HIDDEN];
/// What a word adds to the hidden layer from each place in the window.
pub(crate) type Projection = [[i8; HIDDEN]; WINDOW];

/// A part of speech with its features.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tag {
    pub upos: Upos,
    pub features: String,
}

/// The numbers of the tags of a part of speech, among tags in order.
pub(crate) fn tags_of(tags: &[Tag], upos: Upos) -> std::ops::Range<usize> {
    tags.partition_point(|tag| tag.upos < upos)..tags.partition_point(|tag| tag.upos <= upos)
}

/// The features of a word's spelling, and of its habits in the corpus.
pub(crate) fn spelling_features(form: &str, key: &str, corpus: CorpusWords<'_>) -> Vec<u32> {
    let (habits, length) = (corpus.habits(key), key.chars().count());
    let mut features = vec![
        joined([1, hash(&outline(form))]),
        joined([2, habits.capitals.into(), is_capitalised(form).into()]),
        joined([3, habits.frequency.into()]),
        joined([4, length.min(8) as u32, key.contains(char::is_alphabetic).into()]),
    ];
    features.extend((1..=length.min(5)).map(|letters| joined([5, hash(suffix(key, letters))])));
    features.extend((2..length.min(4)).map(|letters| joined([6, hash(prefix(key, letters))])));
    features
}

/// The features of what the treebank shows of a word.
pub(crate) fn lexicon_features(form: &str, key: &str, readings: &[Reading<'_>]) -> Vec<u32> {
    let Some(commonest) = readings.first() else { return vec![joined([7])] };
    let mut features = vec![joined([8, hash(key)]), joined([9, commonest.tag.into()])];
    features
        .extend(commonest.lemma.map(|lemma| joined([10, hash(if lemma.is_empty() { key } else { lemma })])));
    for is_same_case in [true, false] {
        let mut counts = [0; CLASSES];
        for reading in
            readings.iter().filter(|reading| (reading.is_capitalised == is_capitalised(form)) == is_same_case)
        {
            counts[reading.upos as usize] += reading.count;
        }
        let total: u32 = counts.iter().sum();
        for (class, count) in (0..).zip(counts).filter(|&(_, count)| count > 0) {
            let share = u32::from(count * 10 > total)
                + u32::from(count * 2 > total)
                + u32::from(count == total && total > 2);
            features.push(joined([11, is_same_case.into(), class, share]));
        }
    }
    features
}

/// The tags that were chosen so far in a sentence.
#[derive(Clone, Copy, Default)]
pub(crate) struct History {
    classes: [Option<Upos>; 2],
    tag: Option<u16>,
    verb: Option<u16>,
}

impl History {
    /// The rows for the place in the sentence, and for the classes of two words.
    const PLACES: usize = (REACH + 1) * (REACH + 1);
    const FIXED: usize = History::PLACES + 2 + 2 * (CLASSES + 1);

    pub fn rows(tags: usize) -> usize {
        History::FIXED + 2 * (tags + 1)
    }

    #[inline(always)]
    pub fn push(&mut self, upos: Upos, tag: Option<u16>) {
        let verb = if matches!(upos, Upos::Verb | Upos::Aux) { tag } else { self.verb };
        *self = History { classes: [Some(upos), self.classes[0]], tag, verb };
    }

    /// The rows that are added to the hidden layer for the word at `at` of `words`.
    #[inline(always)]
    pub fn contexts(self, at: usize, words: usize, continues_token: bool) -> [usize; 6] {
        let class = |back: usize| self.classes[back].map_or(0, |upos| upos as usize + 1);
        let tag = |tag: Option<u16>| History::FIXED + 2 * tag.map_or(0, |tag| usize::from(tag) + 1);
        [
            at.min(REACH) * (REACH + 1) + (words - 1 - at).min(REACH),
            History::PLACES + usize::from(continues_token),
            History::PLACES + 2 + 2 * class(0),
            History::PLACES + 3 + 2 * class(1),
            tag(self.tag),
            tag(self.verb) + 1,
        ]
    }
}

pub(crate) struct WindowNetwork {
    /// In order.
    pub tags: Vec<Tag>,
    embeddings: foldhash::HashMap<u32, [i8; EMBEDDING]>,
    projection: Matrix,
    contexts: Vec<Hidden>,
    /// A row for each part of speech, and then for each tag.
    outputs: Vec<Hidden>,
    pub kernel: Kernel,
}

fn rows<T: Pod>(bytes: &[u8], name: Name) -> Option<&[T]> {
    bytemuck::try_cast_slice(container::part(bytes, name)?).ok()
}

impl WindowNetwork {
    pub fn from_bytes(bytes: &[u8]) -> Option<WindowNetwork> {
        let tag = |line: &str| {
            let (upos, features) = line.split_once('\t')?;
            Some(Tag { upos: Upos::from_name(upos)?, features: features.into() })
        };
        let tags: Vec<Tag> = str::from_utf8(rows(bytes, TAGS)?)
            .ok()?
            .split_terminator('\n')
            .map(tag)
            .collect::<Option<_>>()?;
        let widened = |name| {
            Some(rows::<[i8; HIDDEN]>(bytes, name)?.iter().map(|row| row.map(i16::from)).collect::<Vec<_>>())
        };
        let (contexts, outputs) = (widened(CONTEXTS)?, widened(OUTPUTS)?);
        let keys = rows(bytes, KEYS)?.iter().map(|key| u32::from_le_bytes(*key));
        let embeddings = keys.zip(rows(bytes, EMBEDDINGS)?.iter().copied()).collect();
        let weights: Vec<f32> = rows::<i8>(bytes, PROJECTION)?
            .iter()
            .map(|&weight| f32::from(weight) * (HIDDEN_SCALE / PROJECTION_SCALE))
            .collect();
        let is_whole = weights.len() == INPUT * WINDOW * HIDDEN
            && contexts.len() == History::rows(tags.len())
            && outputs.len() == CLASSES + tags.len()
            && (1..=usize::from(u16::MAX)).contains(&tags.len())
            && tags.is_sorted();
        let projection = is_whole.then(|| Matrix::new(&weights, &[0.0; WINDOW * HIDDEN]))?;
        Some(WindowNetwork { tags, embeddings, projection, contexts, outputs, kernel: Kernel::chosen() })
    }

    pub fn project(
        &self,
        form: &str,
        key: &str,
        readings: &[Reading<'_>],
        corpus: CorpusWords<'_>,
    ) -> Projection {
        let mut sums = [0_i16; EMBEDDING];
        let features =
            spelling_features(form, key, corpus).into_iter().chain(lexicon_features(form, key, readings));
        for row in features.filter_map(|feature| self.embeddings.get(&feature)) {
            sums.iter_mut().zip(row).for_each(|(sum, &value)| *sum += i16::from(value));
        }
        let mut input = [quantize(0.0); INPUT];
        let embedding = sums.into_iter().map(|sum| (f32::from(sum) / EMBEDDING_SCALE).clamp(-1.0, 1.0));
        input
            .iter_mut()
            .zip(embedding.chain(corpus.vector(key).into_iter().flat_map(unpack)))
            .for_each(|(input, value)| *input = quantize(value));
        let mut out = [[0.0; HIDDEN]; WINDOW];
        self.kernel.multiply(&self.projection, &input, INPUT, out.as_flattened_mut());
        // Adding 1.5 × 2²³ leaves the rounded value in the low bits.
        out.map(|row| row.map(|value| (value.clamp(-127.0, 127.0) + 12_582_912.0).to_bits() as i8))
    }

    /// The hidden layer, from the words of the window and the rows of [`History::contexts`].
    #[inline(always)]
    pub fn hidden<'a>(&self, words: impl Iterator<Item = &'a [i8; HIDDEN]>, contexts: [usize; 6]) -> Hidden {
        let mut sums = [0_i16; HIDDEN];
        for row in words {
            for unit in 0..HIDDEN {
                sums[unit] += i16::from(row[unit]);
            }
        }
        for row in contexts {
            let row = &self.contexts[row];
            for unit in 0..HIDDEN {
                sums[unit] += row[unit];
            }
        }
        for sum in &mut sums {
            *sum = (*sum).max(0);
        }
        sums
    }

    #[inline(always)]
    pub fn class_score(&self, hidden: &Hidden, upos: Upos) -> i32 {
        dot(hidden, &self.outputs[upos as usize])
    }

    /// It compares the tags of one part of speech.
    #[inline(always)]
    pub fn tag_score(&self, hidden: &Hidden, tag: u16) -> i32 {
        dot(hidden, &self.outputs[CLASSES + usize::from(tag)])
    }
}

#[inline(always)]
fn dot(first: &Hidden, second: &Hidden) -> i32 {
    let mut sum = 0;
    for unit in 0..HIDDEN {
        sum += i32::from(first[unit]) * i32::from(second[unit]);
    }
    sum
}
