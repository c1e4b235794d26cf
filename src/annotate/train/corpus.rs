//! What training keeps of an untagged corpus, which it reads once.

use super::census::Census;
use crate::lang::Language;

/// The most text for the word vectors, and for the teacher to parse.
const VECTOR_BYTES: usize = 480 << 20;
const TEACHER_BYTES: usize = 32 << 20;
/// Files take turns among this many strata.
const STRATA: usize = 64;

pub(crate) struct Corpus {
    /// Only for a language that guides its tagger.
    pub(super) census: Option<Census>,
    pub(super) for_vectors: Sample,
    pub(super) for_teacher: Sample,
    files: usize,
}

impl Corpus {
    pub fn new(language: &'static Language) -> Corpus {
        let (for_vectors, for_teacher) = (Sample::new(VECTOR_BYTES), Sample::new(TEACHER_BYTES));
        Corpus {
            census: language.guides_tagger.then(|| Census::new(language)),
            for_vectors,
            for_teacher,
            files: 0,
        }
    }

    pub fn begin_file(&mut self) {
        self.files += 1;
    }

    pub fn add(&mut self, paragraph: &str) {
        self.census.iter_mut().for_each(|census| census.add(paragraph));
        self.for_vectors.add(self.files % STRATA, paragraph);
        self.for_teacher.add(self.files % STRATA, paragraph);
    }
}

/// A stratified sample of distinct paragraphs: each stratum keeps those with the lowest hashes, and the
/// largest gives way first, so that one big file does not drown the other kinds of text.
pub(super) struct Sample {
    strata: Vec<Stratum>,
    capacity: usize,
    bytes: usize,
}

#[derive(Clone, Default)]
struct Stratum {
    paragraphs: std::collections::BTreeMap<u32, Box<str>>,
    bytes: usize,
    /// The lowest hash that was let go.
    limit: Option<u32>,
}

impl Sample {
    fn new(capacity: usize) -> Sample {
        Sample { strata: vec![Stratum::default(); STRATA], capacity, bytes: 0 }
    }

    fn add(&mut self, stratum: usize, paragraph: &str) {
        let (stratum, hash) = (&mut self.strata[stratum], crc32fast::hash(paragraph.as_bytes()));
        if stratum.limit.is_some_and(|limit| hash >= limit) || stratum.paragraphs.contains_key(&hash) {
            return;
        }
        stratum.paragraphs.insert(hash, paragraph.into());
        stratum.bytes += paragraph.len();
        self.bytes += paragraph.len();
        while self.bytes > self.capacity
            && let Some(largest) = self.strata.iter_mut().max_by_key(|stratum| stratum.bytes)
            && let Some((hash, dropped)) = largest.paragraphs.pop_last()
        {
            (largest.limit, largest.bytes) = (Some(hash), largest.bytes - dropped.len());
            self.bytes -= dropped.len();
        }
    }

    pub fn paragraphs(&self) -> impl Iterator<Item = &str> {
        self.strata.iter().flat_map(|stratum| stratum.paragraphs.values().map(|text| &**text))
    }

    pub fn into_paragraphs(self) -> impl Iterator<Item = Box<str>> {
        self.strata.into_iter().flat_map(|stratum| stratum.paragraphs.into_values())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_file_gives_way_to_a_small_one_and_repeats_count_once() {
        let mut sample = Sample::new(100 * 5);
        (0..5000).for_each(|n| sample.add(0, &format!("a{n:04}")));
        (0..90).for_each(|n| sample.add(1, &format!("b{:04}", n % 30)));
        let kept: Vec<Box<str>> = sample.into_paragraphs().collect();
        assert_eq!(
            ['a', 'b'].map(|file| kept.iter().filter(|text| text.starts_with(file)).count()),
            [70, 30]
        );
    }
}
