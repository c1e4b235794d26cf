//! Good dictionary examples, in the manner of GDEX (Kilgarriff et al. 2008): a sentence gets a penalty for each
//! thing that makes it hard to read alone. The rules read tags and spellings, and so know no language.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::find::Ranks;
use super::search::Search;
use super::sorting::{Ranked, Ranker};
use crate::Result;
use crate::store::{Index, LocalId, Segment, TextReader};
use crate::text::{Upos, lowercase};

const BEST_LENGTHS: std::ops::RangeInclusive<u32> = 8..=20;
const TOO_SHORT: u32 = 6;
const TOO_LONG: u32 = 2;
/// For each of: no capital at the start, no full stop at the end, no verb.
const NOT_WHOLE: u32 = 40;
const DANGLING_START: u32 = 15;
const POINTING_WORD: u32 = 4;
const NAME: u32 = 5;
const NOISE: u32 = 12;
const RARE_WORD: u32 = 6;
/// A lemma is rare below this many in a million words.
const RARE_PER_MILLION: u64 = 5;

/// What one word type means for its sentence.
#[derive(Clone, Copy)]
struct Traits {
    anywhere: u32,
    as_first: u32,
    as_last: u32,
    is_opening_mark: bool,
    is_verb: bool,
}

impl Traits {
    fn of(index: &Index, segment: &Segment, id: LocalId) -> Traits {
        let (vocabulary, id) = (index.vocabulary(), segment.global(id));
        let word = vocabulary.word(id);
        let has = |feature: &str| word.features.split('|').any(|found| found == feature);
        let is_pointing =
            has("PronType=Dem") || word.upos == Upos::Pron && has("Person=3") && !has("Reflex=Yes");
        let is_shouted = word.form.chars().filter(|letter| letter.is_uppercase()).count() > 1;
        let is_plain = word.form.chars().all(|letter| letter.is_alphabetic() || "-'’".contains(letter));
        let frequency =
            || vocabulary.types_with_lemma(vocabulary.key(id).lemma).map(|id| vocabulary.frequency(id));
        let is_rare =
            |count: u64| count.saturating_mul(1_000_000) < RARE_PER_MILLION * index.manifest().words();
        let anywhere = match word.upos {
            Upos::Punct if [".", "?", "!", "¿", "¡"].contains(&word.form) => 0,
            Upos::Punct if word.form == "," => 1,
            Upos::Punct | Upos::Sym | Upos::X => NOISE,
            _ if is_shouted || !is_plain => NOISE,
            Upos::Propn => NAME,
            _ if is_pointing => POINTING_WORD,
            _ if is_rare(vocabulary.frequency(id)) && is_rare(frequency().sum()) => RARE_WORD,
            _ => 0,
        };
        let is_dangling = is_pointing || matches!(word.upos, Upos::Cconj | Upos::Sconj | Upos::Intj);
        let starts_well =
            word.form.starts_with(|letter: char| letter.is_alphabetic() && !letter.is_lowercase());
        Traits {
            anywhere,
            as_first: u32::from(!starts_well) * NOT_WHOLE + u32::from(is_dangling) * DANGLING_START,
            as_last: u32::from(![".", "?", "!", "。"].contains(&word.form)) * NOT_WHOLE,
            is_opening_mark: ["¿", "¡"].contains(&word.form),
            is_verb: matches!(word.upos, Upos::Verb | Upos::Aux)
                && !has("VerbForm=Inf")
                && !has("VerbForm=Part"),
        }
    }
}

struct ByPenalty<'a> {
    index: &'a Index,
    segment: &'a Segment,
    reader: TextReader<'a>,
    /// By local id.
    traits: HashMap<u32, Traits>,
}

impl Ranker for ByPenalty<'_> {
    type Key = u32;

    fn key(&mut self, extent: Range<u32>, bound: Option<&u32>) -> Result<Option<u32>> {
        let sentence = self.segment.text.sentence_at(extent.start);
        let length = sentence.len() as u32;
        let mut penalty = TOO_SHORT * BEST_LENGTHS.start().saturating_sub(length)
            + TOO_LONG * length.saturating_sub(*BEST_LENGTHS.end());
        let (mut has_begun, mut has_verb) = (false, false);
        for position in sentence.clone() {
            if bound.is_some_and(|&bound| penalty >= bound) {
                return Ok(None);
            }
            let id = self.reader.word(position)?.id;
            let word = *self.traits.entry(id.0).or_insert_with(|| Traits::of(self.index, self.segment, id));
            // The word that is looked up may be as rare as it is.
            penalty += if extent.contains(&position) { 0 } else { word.anywhere };
            penalty += if has_begun || word.is_opening_mark { 0 } else { word.as_first };
            penalty += if position + 1 == sentence.end { word.as_last } else { 0 };
            penalty += u32::from(has_begun && word.is_opening_mark) * NOISE;
            has_begun |= !word.is_opening_mark;
            has_verb |= word.is_verb;
        }
        Ok(Some(penalty + u32::from(!has_verb) * NOT_WHOLE))
    }
}

impl<'a> Search<'a> {
    /// The best `wanted` examples, of no more than `most` that are looked at. One is left out if better ones
    /// have half of its trigrams (Broder's shingles), and so is a second match in one sentence.
    pub(super) fn good_examples(
        &self,
        wanted: usize,
        most: usize,
        drawn: Option<&[Ranks]>,
    ) -> Result<Vec<Ranked<u32>>> {
        let mut tried = wanted.saturating_mul(4).min(most);
        loop {
            let index = self.index;
            let ranker = |segment: &'a Segment| ByPenalty {
                index,
                segment,
                reader: segment.text.reader(),
                traits: HashMap::default(),
            };
            let candidates = self.first_by(tried, drawn, ranker)?;
            let is_all = candidates.len() < tried || tried == most;
            let (mut seen, mut kept) = (HashSet::<u64>::default(), Vec::new());
            for candidate in candidates {
                self.stop.check()?;
                let shingles = self.shingles(&candidate)?;
                if 2 * shingles.iter().filter(|&shingle| seen.contains(shingle)).count() < shingles.len() {
                    seen.extend(shingles);
                    kept.push(candidate);
                }
                if kept.len() == wanted {
                    break;
                }
            }
            if kept.len() == wanted || is_all {
                return Ok(kept);
            }
            tried = tried.saturating_mul(16).min(most);
        }
    }

    fn shingles(&self, candidate: &Ranked<u32>) -> Result<Vec<u64>> {
        let segment = self.index.segment(candidate.segment)?;
        let (mut reader, mut words) = (segment.text.reader(), Vec::new());
        for position in segment.text.sentence_at(candidate.shown.span.start) {
            let word = self.index.vocabulary().word(segment.global(reader.word(position)?.id));
            words.push(if word.upos == Upos::Num { "0".into() } else { lowercase(word.form) });
        }
        let shingles = words.windows(words.len().clamp(1, 3)).map(|shingle| {
            let mut hasher = DefaultHasher::new();
            shingle.hash(&mut hasher);
            hasher.finish()
        });
        Ok(shingles.collect())
    }
}
