//! `lexicon`, and the flags of `learn` that belong to it.

use clap::Args;
use serde_json::json;

use super::args::{Headword, ask};
use super::output::{Rows, merged};
use crate::{Result, Weighting, api};

#[derive(Args, Debug)]
#[command(next_help_heading = "Clusters")]
pub(super) struct ClusterFlags {
    /// How much a word counts when two positions are compared
    #[arg(long, value_enum, default_value_t)]
    pub weighting: Weighting,
}

/// Show the classes of words that a word requires (SUBCAT), and its induced senses (SENSE)
#[derive(Args, Debug)]
#[command(after_help = "[N], [V] and [A] mark the place of the listed nouns, verbs or adjectives.\n\n\
    Example:\n  acervo lexicon -i es.idx secretario")]
pub(super) struct Lexicon {
    #[command(flatten)]
    headword: Headword,

    /// The most requirements, and the most senses
    #[arg(short = 'n', long, value_name = "N", default_value_t = api::Lexicon::default().limit)]
    limit: usize,

    /// The most words in each
    #[arg(long, value_name = "N", default_value_t = api::Lexicon::default().words)]
    words: usize,
}

impl Lexicon {
    pub fn run(self) -> Result<()> {
        let (class, limit, words) = (self.headword.class.value, self.limit, self.words);
        self.headword.answer(|index, word| {
            let entry = ask(index, api::Lexicon { word: word.into(), class, limit, words })?;
            let section = |name| json!({ "lemma": entry.lemma, "class": entry.class, "section": name });
            let requirements = entry.requirements.iter().map(|found| merged(section("SUBCAT"), found));
            let senses = entry.senses.iter().map(|sense| {
                merged(merged(section("SENSE"), json!({ "position": sense.positions.first() })), sense)
            });
            Ok(Rows::new(
                &["lemma", "section", "location", "position", "count", "words"],
                requirements.chain(senses),
            ))
        })
    }
}
