//! The trained parser over sentences of strings.

use compact_str::CompactString;

use super::doubts::IndexReviser;
use super::forest::Reason;
use crate::Result;
use crate::annotate::{Choice, Network, Reviser, TreeParser};
use crate::store::Index;
use crate::text::{Passage, Sentence};

/// The table of word types is begun anew when it has this many.
const MAX_TYPES: usize = 200_000;

pub(super) struct Trained<'a> {
    parser: TreeParser<'a>,
    relations: Vec<CompactString>,
    passage: Passage,
    reviser: Option<Box<dyn Reviser + Send + 'a>>,
}

impl<'a> Trained<'a> {
    pub fn new(network: &'a Network, index: Option<&'a Index>) -> Trained<'a> {
        let relations = network.relation_names().map(Into::into).collect();
        let reviser = index.map(|index| IndexReviser::boxed(index, network));
        Trained { parser: TreeParser::new(network), relations, passage: Passage::default(), reviser }
    }

    /// Gives each word its head and relation, and returns the reasons for each sentence.
    pub fn parse(&mut self, sentences: &mut [Sentence]) -> Result<Vec<Vec<Reason>>> {
        let Trained { parser, relations, passage, reviser } = self;
        *passage = Passage { types: std::mem::take(&mut passage.types), ..Passage::default() };
        if passage.types.keys().len() > MAX_TYPES {
            *passage = Passage::default();
            parser.begin_passage();
        }
        sentences.iter().for_each(|sentence| passage.push_sentence(sentence));
        let positions: Vec<_> = passage.sentences().collect();
        let mut choices = parser.parse(passage, &positions);
        reviser.as_mut().map(|reviser| reviser.revise(passage, &positions, &mut choices)).transpose()?;
        let mut choices = choices.into_iter();
        let attach = |sentence: &mut Sentence| {
            let words = sentence.words.iter_mut().zip(&mut choices).zip(1_u32..);
            let reasons = words.map(|((word, choice), number)| {
                let Choice { offset, relation, rival, margin, revision, .. } = choice;
                let head =
                    |offset: i16| if offset == 0 { 0 } else { number.wrapping_add_signed(offset.into()) };
                (word.head, word.relation) = (Some(head(offset)), relations[usize::from(relation)].clone());
                Reason {
                    score: (rival != offset || revision.is_some()).then_some(margin),
                    former_head: revision.map(|revision| head(revision.former)),
                    counts: revision.map(|revision| revision.counts),
                    ..Reason::step(revision.map_or("network", |revision| revision.step))
                }
            });
            reasons.collect()
        };
        Ok(sentences.iter_mut().map(attach).collect())
    }
}
