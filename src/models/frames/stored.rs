//! The table of government patterns, as `schema/frames-and-clusters.md` lays it out.

use std::collections::BTreeMap;

use super::NAME;
use super::estimate::{Estimate, ONE};
use super::examples::{Examples, Occurrence};
use super::pattern::{Link, Pattern, link};
use crate::Result;
use crate::models::Learning;
use crate::store::{ANY, Index, Table};
use crate::text::{Class, RelationId, TermId};

const SETTINGS_KEY: [u32; 4] = [ANY; 4];
const POSITION_BITS: u32 = 48;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Row {
    pub right: f32,
    pub wrong: f32,
    pub ratio: f32,
    /// The usual order of the links, or `ANY`.
    pub order: u32,
    /// The position and the length of each, best first.
    pub examples: Vec<(u64, u8)>,
}

impl Row {
    pub fn to_bytes(&self) -> Vec<u8> {
        let numbers = [self.right.to_bits(), self.wrong.to_bits(), self.ratio.to_bits(), self.order];
        let examples =
            self.examples.iter().map(|&(position, words)| u64::from(words) << POSITION_BITS | position);
        let examples = examples.flat_map(|packed| packed.to_le_bytes().into_iter().take(7));
        numbers.into_iter().flat_map(u32::to_le_bytes).chain(examples).collect()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Row> {
        let (numbers, examples) = bytes.split_first_chunk::<16>()?;
        let [right, wrong, ratio, order]: [u32; 4] = bytemuck::pod_read_unaligned(numbers);
        let [right, wrong, ratio] = [right, wrong, ratio].map(f32::from_bits);
        let (examples, []) = examples.as_chunks::<7>() else { return None };
        let example =
            |&[a, b, c, d, e, f, words]: &[u8; 7]| (u64::from_le_bytes([a, b, c, d, e, f, 0, 0]), words);
        Some(Row { right, wrong, ratio, order, examples: examples.iter().map(example).collect() })
    }
}

pub(super) fn write(
    learning: &mut Learning<'_>,
    estimate: &Estimate,
    Examples { orders, rows }: Examples<impl Iterator<Item = Result<(usize, Occurrence)>>>,
) -> Result<()> {
    let (mut table, mut examples) = (learning.table(NAME)?, rows.peekable());
    let (mut by_class, mut class_totals) = (BTreeMap::<_, (u64, Class)>::new(), BTreeMap::<_, u64>::new());
    for (at, entry) in estimate.entries.iter().enumerate() {
        let own =
            std::iter::from_fn(|| examples.next_if(|row| !matches!(row, Ok((other, _)) if *other != at)));
        let own = own.map(|row| row.map(|(_, example)| example)).collect::<Result<Vec<_>>>()?;
        let (right, wrong) = entry.counts();
        let row = Row {
            right: right as f32,
            wrong: wrong as f32,
            ratio: entry.ratio as f32,
            order: orders[at],
            examples: own.iter().map(|example| (example.position, example.words)).collect(),
        };
        table.put(&entry.pattern.0, &row.to_bytes())?;
        let class = learning.index.vocabulary().class(entry.pattern.head());
        by_class.entry(entry.pattern.of_class(class)).or_insert((0, class)).0 += entry.mass();
        *class_totals.entry(class).or_default() += entry.mass();
    }
    for (pattern, (mass, class)) in by_class {
        let (right, ratio) = (mass as f32 / ONE as f32, mass as f32 / class_totals[&class] as f32);
        table.put(&pattern.0, &Row { right, ratio, ..Row::default() }.to_bytes())?;
    }
    let (order, right) = (learning.options.frames.separately.into(), learning.options.frames.prior as f32);
    table.put(
        &SETTINGS_KEY,
        &Row { ratio: estimate.epsilon as f32, order, right, ..Row::default() }.to_bytes(),
    )?;
    table.finish()
}

/// The weights of an index's government patterns.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    pub(super) table: &'a Table,
    epsilon: f64,
    /// Each preposition was counted alone.
    pub separately: bool,
    /// What a variant is multiplied by for each phrase that a link passes over.
    pub prior: f64,
}

impl<'a> Weights<'a> {
    /// The share that stands in for a combination which no word of the class has.
    const LEAST_SHARE: f64 = 1e-9;

    pub fn of(index: &'a Index) -> Result<Weights<'a>> {
        index.require_model(NAME)?;
        let table = index.table(NAME)?;
        let settings = table.get(&SETTINGS_KEY, Row::from_bytes)?;
        let settings =
            settings.ok_or_else(|| crate::Error::corrupt(index.root(), "its frames have no settings"))?;
        let prior = if settings.right > 0.0 { settings.right.into() } else { 1.0 };
        Ok(Weights { table, prior, epsilon: settings.ratio.into(), separately: settings.order == 1 })
    }

    /// p+/p− of a head with these links. A missing combination gets a part of ε: its share among all
    /// the words of the class, so that an unknown word behaves like an average one.
    pub(super) fn of_links(self, head: TermId, class: Class, links: &[Link]) -> Result<f64> {
        let pattern = Pattern::new(head, links.iter().copied());
        let ratio = |pattern: Pattern| {
            self.table.get(&pattern.0, |bytes| Some(f64::from(Row::from_bytes(bytes)?.ratio)))
        };
        match ratio(pattern)? {
            Some(ratio) => Ok(ratio),
            None => Ok(self.epsilon * ratio(pattern.of_class(class))?.unwrap_or(Self::LEAST_SHARE)),
        }
    }

    pub fn ratio(self, head: TermId, class: Class, relations: &[RelationId]) -> Result<f64> {
        self.of_links(head, class, &relations.iter().copied().map(link).collect::<Vec<_>>())
    }
}
