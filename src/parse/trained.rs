//! The trained parser over sentences of strings.

use compact_str::CompactString;

use super::forest::Reason;
use crate::annotate::{Choice, Network, TreeParser};
use crate::text::{Passage, Sentence};

/// The table of word types is begun anew when it has this many.
const MAX_TYPES: usize = 200_000;

pub(super) struct Trained<'a> {
    parser: TreeParser<'a>,
    relations: Vec<CompactString>,
    passage: Passage,
}

impl<'a> Trained<'a> {
    pub fn new(network: &'a Network) -> Trained<'a> {
        let relations = network.relation_names().map(Into::into).collect();
        Trained { parser: TreeParser::new(network), relations, passage: Passage::default() }
    }

    /// Gives each word its head and relation, and returns the reasons for each sentence.
    pub fn parse(&mut self, sentences: &mut [Sentence]) -> Vec<Vec<Reason>> {
        let Trained { parser, relations, passage } = self;
        *passage = Passage { types: std::mem::take(&mut passage.types), ..Passage::default() };
        if passage.types.keys().len() > MAX_TYPES {
            *passage = Passage::default();
            parser.begin_passage();
        }
        sentences.iter().for_each(|sentence| passage.push_sentence(sentence));
        let mut choices = parser.parse(passage, &passage.sentences().collect::<Vec<_>>()).into_iter();
        let attach = |sentence: &mut Sentence| {
            let words = sentence.words.iter_mut().zip(&mut choices).zip(1_u32..);
            let reasons = words.map(|((word, choice), number)| {
                let Choice { offset, relation, rival, margin } = choice;
                word.head = Some(if offset == 0 { 0 } else { number.wrapping_add_signed(offset.into()) });
                word.relation = relations[usize::from(relation)].clone();
                Reason { score: (rival != offset).then_some(margin), ..Reason::step("network") }
            });
            reasons.collect()
        };
        sentences.iter_mut().map(attach).collect()
    }
}
