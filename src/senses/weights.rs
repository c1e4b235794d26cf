//! What a sense-tagged text teaches: how often each sense of a lemma occurs, and which contexts point to it.

use std::borrow::Cow;
use std::path::Path;

use super::features::{Feature, hash};
use crate::svd::normalize;
use crate::text::lowercase;
use crate::{Error, Result};

const MAGIC: &[u8; 8] = b"ACERVOsw";
/// What a weight of 1 is stored as: among the scalars, and in a topic.
pub(super) const SCALE: f32 = 256.0;
const TOPIC_SCALE: f32 = 64.0;
/// The prior is tempered, since the weights share its work.
const PRIOR_POWER: f64 = 0.7;
pub(super) const DIMENSIONS: usize = 64;
/// The length of a sentence's topic, where a feature has 1.
const TOPIC_LENGTH: f32 = 2.0;

/// The first dimensions of a word's window vector, the sum of those of a sentence, or a sense's weights for that sum.
pub(super) type Topic = [f32; DIMENSIONS];

/// The hash of a lemma together with one of its synsets. It is also the key of the sense's count.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SenseKey(pub u32);

impl SenseKey {
    pub fn of(lemma: &str, synset: &str) -> SenseKey {
        SenseKey(hash(&[&lowercase(lemma), synset]))
    }

    /// The key of a feature's weight for this sense.
    pub fn with(self, feature: Feature) -> u32 {
        let mixed = (u64::from(self.0) << 32 | u64::from(feature.hash)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> 32) as u32
    }
}

/// The log of a sense's prior, from its count and its probability without labelled data, which counts as one case.
pub(super) fn log_prior(count: f64, unlabelled: f64) -> f64 {
    PRIOR_POWER * (count + unlabelled).ln()
}

pub(super) fn dot(a: &Topic, b: &Topic) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Rows of `N` bytes that start with a big-endian key, in order.
#[derive(Clone, Default)]
struct Rows<const N: usize>(Cow<'static, [[u8; N]]>);

impl<const N: usize> Rows<N> {
    /// Of values with one key, the first stays.
    fn of<const VALUE: usize>(values: impl Iterator<Item = (u32, [u8; VALUE])>) -> Rows<N> {
        let row = |(key, value): (u32, [u8; VALUE])| {
            let mut row = [0; N];
            row[..4].copy_from_slice(&key.to_be_bytes());
            row[4..].copy_from_slice(&value);
            row
        };
        let mut rows: Vec<[u8; N]> = values.map(row).collect();
        rows.sort_by(|a, b| a[..4].cmp(&b[..4]));
        rows.dedup_by(|a, b| a[..4] == b[..4]);
        Rows(rows.into())
    }

    fn get(&self, key: u32) -> Option<&[u8]> {
        let found =
            self.0.binary_search_by_key(&key, |row| u32::from_be_bytes([row[0], row[1], row[2], row[3]]));
        found.ok().map(|at| &self.0[at][4..])
    }
}

/// Two hashed tables, as `schema/models.md` lays them out.
#[derive(Clone, Default)]
pub(crate) struct Weights {
    /// The counts of senses, and the weights of features.
    scalars: Rows<6>,
    /// By word and by sense.
    topics: Rows<{ 4 + DIMENSIONS }>,
}

/// The bytes of the scalars and of the topics.
fn tables(file: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = file.strip_prefix(MAGIC)?.get(4..)?.split_first_chunk()?;
    rest.split_at_checked(u32::from_le_bytes(*length) as usize)
}

impl Weights {
    /// An empty file has no rows.
    pub(super) fn built_in(file: &'static [u8]) -> Weights {
        let (scalars, topics) = tables(file).unwrap_or_default();
        Weights { scalars: Rows(scalars.as_chunks().0.into()), topics: Rows(topics.as_chunks().0.into()) }
    }

    pub fn load(path: &Path) -> Result<Weights> {
        let file = std::fs::read(path).map_err(Error::at(path))?;
        let weights = tables(&file).map(|(scalars, topics)| Weights {
            scalars: Rows(scalars.as_chunks().0.to_vec().into()),
            topics: Rows(topics.as_chunks().0.to_vec().into()),
        });
        weights.filter(|weights| weights.to_bytes() == file).ok_or_else(|| {
            Error::unusable(
                path,
                "it is not a whole file of sense weights",
                "make one with `acervo eval senses --fit`",
            )
        })
    }

    pub(super) fn of<'a>(
        scalars: impl Iterator<Item = (u32, i16)>,
        topics: impl Iterator<Item = &'a (u32, Topic)>,
    ) -> Weights {
        let quantized =
            |topic: &Topic| topic.map(|value| ((value * TOPIC_SCALE).round() as i8).cast_unsigned());
        Weights {
            scalars: Rows::of(scalars.map(|(key, value)| (key, value.to_le_bytes()))),
            topics: Rows::of(topics.map(|(key, topic)| (*key, quantized(topic)))),
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let scalars = self.scalars.0.as_flattened();
        let body = [&(scalars.len() as u32).to_le_bytes(), scalars, self.topics.0.as_flattened()].concat();
        [MAGIC, &crc32fast::hash(&body).to_le_bytes()[..], &body].concat()
    }

    fn scalar(&self, key: u32) -> f32 {
        self.scalars.get(key).map_or(0.0, |value| i16::from_le_bytes([value[0], value[1]]).into())
    }

    fn sum_of_topics(&self, keys: &[u32]) -> Topic {
        let mut sum = [0.0; DIMENSIONS];
        for bytes in keys.iter().filter_map(|&key| self.topics.get(key)) {
            sum.iter_mut()
                .zip(bytes)
                .for_each(|(sum, byte)| *sum += f32::from(byte.cast_signed()) / TOPIC_SCALE);
        }
        sum
    }

    /// The topic of a bag of words.
    pub(super) fn topic(&self, bag: &[u32]) -> Topic {
        let mut topic = self.sum_of_topics(bag);
        normalize(&mut topic);
        topic.map(|value| value * TOPIC_LENGTH)
    }

    pub(super) fn count(&self, sense: SenseKey) -> f64 {
        self.scalar(sense.0).max(0.0).into()
    }

    /// What the context adds to the log of a sense's probability.
    pub(super) fn evidence(&self, sense: SenseKey, features: &[Feature], topic: &Topic) -> f64 {
        if self.count(sense) == 0.0 {
            return 0.0;
        }
        let each = features.iter().map(|&feature| self.scalar(sense.with(feature)) * feature.value / SCALE);
        (each.sum::<f32>() + dot(&self.sum_of_topics(&[sense.0]), topic)).into()
    }
}
