//! `frames`, and the flags of `learn` that belong to it.

use clap::Args;
use serde_json::{Value, json};

use super::args::{ClassFlag, QuestionArgs, ask};
use super::batch::Shape;
use super::output::{Format, Printer, Rows, merged};
use crate::api::{self, Placement, TextFormat};
use crate::{FrameLearning, FrameOptions, Index, Result};

#[derive(Args, Debug)]
#[command(next_help_heading = "Frames")]
pub(super) struct FrameFlags {
    /// How many times to estimate p+ and p-
    #[arg(long, value_name = "N", default_value_t = FrameLearning::default().rounds)]
    rounds: u32,

    /// Occurrences in wrong variants to add to each combination [default: one for each clause]
    #[arg(long, value_name = "COUNT")]
    lambda: Option<f64>,

    /// Drop the combinations that weigh less than this many right occurrences
    #[arg(long, value_name = "COUNT", default_value_t = FrameLearning::default().epsilon)]
    epsilon: f64,

    /// Count each preposition alone, instead of whole combinations
    #[arg(long)]
    separately: bool,

    /// Multiply a variant's weight by this for each phrase that one of its links passes over
    #[arg(long, value_name = "FACTOR", default_value_t = FrameLearning::default().prior)]
    prior: f64,
}

impl From<FrameFlags> for FrameLearning {
    fn from(FrameFlags { rounds, lambda, epsilon, separately, prior }: FrameFlags) -> FrameLearning {
        FrameLearning { rounds, lambda, epsilon, separately, prior }
    }
}

/// Show which prepositions a word takes together, or weigh the attachments of a sentence
#[derive(Args, Debug)]
#[command(after_help = "OBJ is a noun without a preposition, and — the word with no dependent.\n\n\
    Examples:\n  acervo frames -i es.idx contar\n  acervo frames -i es.idx trasladar --actants --drop en --move a=4\n  \
    acervo frames -i es.idx --variants 'Trasladó la oficina del pueblo a la capital.'\n  \
    acervo frames -i es.idx --all --format csv > frames.csv")]
pub(super) struct Frames {
    /// A lemma or an inflected word; with --variants, a text
    #[arg(value_name = "LEMMA", required_unless_present_any = ["batch", "all"], conflicts_with_all = ["batch", "all"])]
    word: Vec<String>,

    #[command(flatten)]
    common: QuestionArgs,

    #[command(flatten)]
    class: ClassFlag,

    /// The most combinations of a word, or variants of a clause [default: 20; all with --all]
    #[arg(short = 'n', long, value_name = "N", conflicts_with = "actants")]
    limit: Option<usize>,

    /// Show this many sentences for each combination, up to 10 [default: 1; none with --all]
    #[arg(long, value_name = "N", conflicts_with_all = ["actants", "variants"])]
    examples: Option<usize>,

    /// Mark each preposition with the semantic class of most of its nouns. It needs `learn classes`
    #[arg(long, conflicts_with_all = ["actants", "variants"])]
    marked: bool,

    /// Export the whole dictionary
    #[arg(long, conflicts_with_all = ["batch", "actants", "variants"])]
    all: bool,

    /// Rank the attachment variants of each clause of a text
    #[arg(long, conflicts_with_all = ["actants", "class"])]
    variants: bool,

    /// Group the prepositions into actants
    #[arg(long)]
    actants: bool,

    /// Leave these prepositions out of the actants
    #[arg(long, value_name = "PREPOSITION", value_delimiter = ',', requires = "actants")]
    drop: Vec<String>,

    /// Put a preposition in an actant, numbered from 2
    #[arg(long = "move", value_name = "PREPOSITION=ACTANT", value_delimiter = ',', requires = "actants")]
    moved: Vec<Placement>,

    /// Group only the combinations with this share of the word's p+
    #[arg(long, value_name = "SHARE", default_value_t = api::Actants::default().min_share, requires = "actants")]
    min_share: f64,
}

impl Frames {
    pub fn run(self) -> Result<()> {
        if self.all {
            return self.export();
        }
        self.common.answer(&self.word, " ", Shape::List, |index, word| match (self.actants, self.variants) {
            (true, _) => self.actant_rows(index, word),
            (_, true) => self.variant_rows(index, word),
            _ => {
                let FrameOptions { class, limit, examples, marked } = self.options();
                Ok(self.frame_rows(Some(ask(
                    index,
                    api::Frames { word: word.into(), class, limit, examples, marked },
                )?)))
            }
        })
    }

    fn options(&self) -> FrameOptions {
        let usual = api::Frames::default();
        let (limit, examples) = if self.all { (usize::MAX, 0) } else { (usual.limit, usual.examples) };
        FrameOptions {
            class: self.class.value,
            limit: self.limit.unwrap_or(limit),
            examples: self.examples.unwrap_or(examples),
            marked: self.marked,
        }
    }

    fn frame_rows(&self, entry: Option<crate::Frames>) -> Rows {
        let is_human_readable = self.common.is_human_readable() && !self.all;
        let mut rows = Vec::new();
        for (entry, frame) in
            entry.iter().flat_map(|entry| entry.frames.iter().map(move |frame| (entry, frame)))
        {
            let mut row = merged(json!({ "lemma": entry.lemma, "class": entry.class }), frame);
            if self.common.output.format == Format::Json {
                rows.push(row);
                continue;
            }
            row["combination"] = if frame.combination.is_empty() {
                "—".into()
            } else {
                let marked =
                    frame.combination.iter().enumerate().map(|(at, link)| match frame.marks.get(at) {
                        Some(Some(mark)) => format!("{link} ({mark})"),
                        _ => link.clone(),
                    });
                marked.collect::<Vec<_>>().join(" + ").into()
            };
            let examples =
                frame.examples.iter().map(|line| format!("{}[{}]{}", line.left, line.text, line.right));
            let mut examples: Vec<String> = examples.collect();
            let further =
                examples.split_off(if is_human_readable { examples.len().min(1) } else { examples.len() });
            row["examples"] = examples.join(" ¶ ").into();
            if is_human_readable {
                (row["p_plus"], row["p_minus"]) = (frame.p_plus.round().into(), frame.p_minus.round().into());
            }
            rows.push(row);
            rows.extend(further.into_iter().map(|example| json!({ "examples": example })));
        }
        let columns = ["lemma", "class", "combination", "p_plus", "p_minus", "share", "examples"];
        Rows::new(&columns[..6 + usize::from(self.options().examples > 0)], rows)
    }

    /// Writes one entry at a time, so a table's columns cannot be aligned.
    fn export(&self) -> Result<()> {
        let index = self.common.open()?;
        let entries = index.frame_dictionary(self.options())?;
        let mut printer = Printer::new(if self.common.output.format == Format::Table {
            Format::Tsv
        } else {
            self.common.output.format
        });
        let mut one = self.frame_rows(None);
        printer.rows(&one)?;
        for entry in entries {
            for row in self.frame_rows(Some(entry?)).objects {
                one.objects = vec![row];
                printer.batch_line("", &one, false)?;
            }
        }
        printer.flush()
    }

    fn actant_rows(&self, index: &Index, word: &str) -> Result<Rows> {
        let question = api::Actants {
            word: word.into(),
            class: self.class.value,
            min_share: self.min_share,
            drop: self.drop.clone(),
            r#move: self.moved.clone(),
        };
        let entry = ask(index, question)?;
        let rows = entry.actants.iter().map(|actant| {
            let mut row = merged(json!({ "lemma": entry.lemma, "class": entry.class }), actant);
            if self.common.output.format != Format::Json {
                row["incompatible"] = actant.incompatible.iter().map(|pair| pair.join(" + ")).collect();
            }
            row
        });
        Ok(Rows::new(&["lemma", "number", "prepositions", "share", "obligatory", "incompatible"], rows))
    }

    fn variant_rows(&self, index: &Index, text: &str) -> Result<Rows> {
        let question = api::Variants {
            text: text.into(),
            input_format: TextFormat::Paragraph,
            limit: self.options().limit,
        };
        let (clauses, mut rows) = (ask(index, question)?.rows, Vec::<Value>::new());
        for (number, clause) in (1..).zip(&clauses) {
            for variant in &clause.variants {
                let mut row = merged(json!({ "clause": number, "weighed": clause.weighed }), variant);
                if self.common.output.format != Format::Json {
                    let arcs = variant.arcs.iter();
                    row["arcs"] =
                        arcs.map(|arc| format!("{} {} {}", arc.head, arc.relation, arc.dependent)).collect();
                }
                rows.push(row);
            }
        }
        Ok(Rows::new(&["clause", "weight", "arcs"], rows))
    }
}
