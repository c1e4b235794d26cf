//! `lexicon`, and the flags of `learn` that belong to it.

use clap::Args;
use serde_json::json;

use super::asking::{Asking, Shape};
use super::output::{Rows, merged};
use crate::{Class, LexiconOptions, Result, Weighting};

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
    /// A lemma, an inflected word or a name
    #[arg(value_name = "LEMMA", required_unless_present = "batch", conflicts_with = "batch")]
    word: Vec<String>,

    #[command(flatten)]
    asking: Asking,

    /// The word's class [default: its commonest]
    #[arg(long, value_enum)]
    class: Option<Class>,

    /// The most requirements, and the most senses
    #[arg(short = 'n', long, value_name = "N", default_value_t = LexiconOptions::default().limit)]
    limit: usize,

    /// The most words in each
    #[arg(long, value_name = "N", default_value_t = LexiconOptions::default().words)]
    words: usize,
}

impl Lexicon {
    pub fn run(self) -> Result<()> {
        let options = LexiconOptions { class: self.class, limit: self.limit, words: self.words };
        self.asking.answer(&self.word, " ", Shape::List, |index, word| {
            let entry = index.lexicon(word, &options)?;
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
