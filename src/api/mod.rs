//! Which questions can be asked, with which fields, and what do they answer?
//!
//! Each question is declared once, with [`question!`], and named in [`for_each_question`]. A face either
//! fills in the struct, as the command line does, or reads it by name with serde, as the server does.

mod attach;
#[cfg(any(test, feature = "python"))]
pub(crate) mod by_name;
mod cells;
mod declare;
mod export;
mod failure;
mod frames;
mod info;
mod lexicon;
mod limits;
mod lists;
mod removal;
mod search;
mod show;
mod subcorpora;
mod synonyms;
#[cfg(test)]
mod tests;
mod text;
mod triples;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use attach::Attach;
pub(crate) use cells::{cell_text, csv_record, inert};
pub(crate) use declare::Described;
use declare::question;
pub(crate) use export::{Export, ExportFormat, ExportVisitor, for_each_export};
pub(crate) use failure::{Failure, FailureKind, Spelling};
pub(crate) use frames::{Actants, Frames, Placement, Variants};
pub(crate) use info::Info;
pub(crate) use lexicon::{Lexicon, Prefers, Similar, Similarity};
pub(crate) use lists::{Keywords, Ngrams, Tag, Words};
pub use removal::remove;
pub(crate) use search::{Collocates, Count, Find, Freq, Searching, Sought, Trend};
pub(crate) use show::Show;
pub(crate) use subcorpora::{Filter, Subcorpora, Values};
pub(crate) use synonyms::Synonyms;
pub(crate) use text::{ParsedSentence, TextFormat};
pub(crate) use triples::{Compare, Sketch, TripleCount, TripleExamples, Triples};

use crate::{Index, Result, Stop};

/// The one list of questions. A name is promised once it is released.
pub(crate) fn for_each_question(visitor: &mut impl Visitor) {
    visitor.visit::<Info>("info");
    visitor.visit::<Count>("count");
    visitor.visit::<Find>("find");
    visitor.visit::<Freq>("freq");
    visitor.visit::<Collocates>("collocates");
    visitor.visit::<Trend>("trend");
    visitor.visit::<Show>("show");
    visitor.visit::<Words>("words");
    visitor.visit::<Ngrams>("ngrams");
    visitor.visit::<Keywords>("keywords");
    visitor.visit::<Values>("values");
    visitor.visit::<Subcorpora>("subcorpora");
    visitor.visit::<Triples>("triples");
    visitor.visit::<TripleCount>("triples/count");
    visitor.visit::<TripleExamples>("triples/examples");
    visitor.visit::<Sketch>("sketch");
    visitor.visit::<Compare>("compare");
    visitor.visit::<Similar>("similar");
    visitor.visit::<Similarity>("similar/pair");
    visitor.visit::<Prefers>("prefers");
    visitor.visit::<Lexicon>("lexicon");
    visitor.visit::<Frames>("frames");
    visitor.visit::<Actants>("frames/actants");
    visitor.visit::<Variants>("frames/variants");
    visitor.visit::<Attach>("attach");
    visitor.visit::<attach::Heads>("heads");
    visitor.visit::<text::Tag>("tag");
    visitor.visit::<text::Parse>("parse");
    visitor.visit::<text::Senses>("senses");
    visitor.visit::<Synonyms>("synonyms");
}

/// What a face does with each question of the list.
pub(crate) trait Visitor {
    fn visit<Q: Question>(&mut self, name: &'static str);
}

/// What a question is asked of, and on which terms.
pub(crate) struct Context<'a> {
    pub index: &'a Index,
    pub stop: &'a Stop,
    pub spelling: Spelling,
    /// Whether callers share the machine, so that the quotas in [`limits`] hold too.
    pub has_quotas: bool,
}

/// The fields of a question. [`question!`] implements it.
pub(crate) trait Fields: DeserializeOwned + Described + Send + 'static {
    /// As serde spells them.
    fn names() -> impl Iterator<Item = &'static str>;

    fn check_limits(&self, context: &Context<'_>) -> Result<()>;
}

pub(crate) trait Question: Fields {
    /// An object, so that it can gain fields.
    type Answer: Serialize + Described;

    /// The work itself. Faces call [`Question::ask`].
    fn answer(self, context: &Context<'_>) -> Result<Self::Answer>;

    /// Whether it takes a few lookups whatever the words, which is less than handing it to another thread.
    fn is_lookup(&self) -> bool {
        false
    }

    fn ask(self, context: &Context<'_>) -> Result<Self::Answer> {
        self.check_limits(context)?;
        context.index.checked(|| self.answer(context))
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct List<T> {
    pub rows: Vec<T>,
}

impl<T> From<Vec<T>> for List<T> {
    fn from(rows: Vec<T>) -> List<T> {
        List { rows }
    }
}

/// An answer of which there may be something to say.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Noted<T> {
    #[serde(flatten)]
    pub answer: T,
    /// Why it is empty or may not be what was meant, such as a value that no word or document has.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, schemars(default))]
    pub notes: Vec<String>,
}

impl<T> Noted<T> {
    fn filtered(answer: impl Into<T>, filters: &[Filter], context: &Context<'_>) -> Noted<T> {
        Noted { answer: answer.into(), notes: context.index.filter_notes(&Filter::pairs(filters)) }
    }
}

pub(crate) type Listing<T> = Noted<List<T>>;

/// The length of a list for which the library has no options.
const DEFAULT_ROWS: usize = 20;
