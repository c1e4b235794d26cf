//! What the parser sees of a word type. The hashes are part of the model format.

use crate::text::{WordType, lowercase};

/// The length of a learned embedding, and of a vector from untagged text.
pub(crate) const EMBEDDING: usize = 64;
pub(crate) const VECTOR: usize = 64;
/// The encoder reads the sum of a word's embeddings, and then its lemma's vector.
pub(crate) const INPUT: usize = EMBEDDING + VECTOR;

/// A vector in four bits a component.
pub(crate) type Vector = [u8; VECTOR / 2];

/// Training hides the features of one group together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Word,
    Spelling,
    Capitals,
    Tag,
    Morphology,
}

/// FNV-1a over a template's number and its values.
fn hash(template: u8, values: &[&str]) -> u32 {
    let bytes = values.iter().flat_map(|value| value.bytes().chain([0xff]));
    bytes
        .chain([template])
        .fold(0x811c_9dc5, |state, byte| (state ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Calls `visit` with the hash of each feature.
pub(crate) fn features(word: &WordType<'_>, mut visit: impl FnMut(Group, u32)) {
    let (form, upos) = (lowercase(word.form), word.upos.name());
    visit(Group::Word, hash(0, &[&form]));
    visit(Group::Word, hash(1, &[&lowercase(word.lemma), upos]));
    for (start, _) in form.char_indices().rev().take(3).skip(1) {
        visit(Group::Spelling, hash(2, &[&form[start..]]));
    }
    if form.bytes().any(|byte| byte.is_ascii_digit()) {
        visit(Group::Spelling, hash(3, &[&form.len().min(6).to_string()]));
    }
    if word.form.starts_with(char::is_uppercase) {
        visit(Group::Capitals, hash(4, &[]));
    }
    visit(Group::Tag, hash(5, &[upos]));
    for feature in word.features.split_terminator('|') {
        visit(Group::Morphology, hash(6, &[feature]));
    }
}

/// The key of the word's vector.
pub(crate) fn vector_key(word: &WordType<'_>) -> u32 {
    lemma_key(word.lemma)
}

pub(crate) fn lemma_key(lemma: &str) -> u32 {
    hash(7, &[&lowercase(lemma)])
}

/// Packs components that lie between -1 and 1.
pub(crate) fn pack(components: &[f32]) -> Vector {
    let nibble = |at: usize| (components[at].clamp(-1.0, 1.0) * 7.5 + 7.5).round() as u8;
    std::array::from_fn(|at| nibble(2 * at) | nibble(2 * at + 1) << 4)
}

pub(crate) fn unpack(vector: &Vector) -> impl Iterator<Item = f32> + '_ {
    vector.iter().flat_map(|byte| [byte & 15, byte >> 4]).map(|nibble| (f32::from(nibble) - 7.5) / 7.5)
}

/// Rows that are found by a hash.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table<Row> {
    /// Ascending, one for each row.
    pub keys: Vec<u32>,
    pub rows: Vec<Row>,
}

impl<Row> Table<Row> {
    pub fn get(&self, key: u32) -> Option<&Row> {
        self.rows.get(self.keys.binary_search(&key).ok()?)
    }
}
