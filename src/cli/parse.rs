//! `acervo parse`

use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::path::PathBuf;

use clap::Args;

use super::tagging::TaggerArgs;
use crate::api::ParsedSentence;
use crate::lang::es;
use crate::parse::Dependency;
use crate::{Error, Grammar, Index, Parser, Result, Sentence, stderr};

/// The flags that say how to parse.
#[derive(Args)]
pub(super) struct ParserArgs {
    /// The index whose counts choose among heads [default: none, so distance alone chooses]
    #[arg(short, long, env = "ACERVO_INDEX", value_name = "INDEX")]
    index: Option<PathBuf>,

    /// Parse without an index, even if ACERVO_INDEX names one
    #[arg(long)]
    no_index: bool,

    /// `default`, `diluct`, or a grammar file of your own
    #[arg(long, value_name = "NAME|FILE", default_value = "default")]
    grammar: PathBuf,
}

impl ParserArgs {
    /// Runs `work` with the grammar and the index.
    pub fn with<T>(&self, work: impl FnOnce(&Grammar, Option<&Index>) -> Result<T>) -> Result<T> {
        let loaded;
        let grammar = match self.grammar.to_str() {
            Some("default") => Grammar::spanish(),
            Some("diluct") => Grammar::diluct(),
            _ if !self.grammar.exists() => {
                let name = self.grammar.display();
                return Err(Error::Usage(format!(
                    "there is no grammar {name}; give default, diluct or a file"
                )));
            }
            _ => {
                loaded = Grammar::load(&self.grammar)?;
                &loaded
            }
        };
        grammar.warning.iter().for_each(stderr::warn);
        let index = self.index.as_ref().filter(|_| !self.no_index).map(Index::open).transpose()?;
        if index.is_none() && !self.no_index {
            stderr::warn("no index was given, so phrases attach by distance alone; -i INDEX attaches better");
        }
        work(grammar, index.as_ref())
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Universal Dependencies
    #[default]
    Conllu,
    /// Head, relation and dependent between tabs, with a blank line after each sentence
    Triples,
    /// One object a sentence, with its words and triples
    Json,
}

/// Parse Spanish text into dependency trees, by rules and by the counts of an index
///
/// CoNLL-U and vertical input keeps its sentences, words and given tags; its heads are replaced.
#[derive(Args)]
#[command(after_help = "Examples:\n  echo 'Pintó un cuadro un pintor.' | acervo parse - -i es.idx\n  \
    acervo parse novels/ --grammar diluct --format triples\n  acervo parse --print-grammar > mine.grammar")]
pub(super) struct Parse {
    /// Files or folders, or - for standard input
    #[arg(value_name = "INPUT", required_unless_present = "print_grammar")]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    parsing: ParserArgs,

    /// How to write the trees
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Show the grammar line or the step, and the score, that made each arc
    #[arg(long)]
    trace: bool,

    /// Print the built-in grammar that --grammar names, to read or to start from
    #[arg(long, conflicts_with = "inputs")]
    print_grammar: bool,

    #[command(flatten)]
    tagging: TaggerArgs,
}

impl Parse {
    pub fn run(self) -> Result<()> {
        if self.print_grammar {
            let text = match self.parsing.grammar.to_str() {
                Some("default") => es::GRAMMAR,
                Some("diluct") => es::DILUCT_GRAMMAR,
                _ => return Err(Error::Usage("--print-grammar prints --grammar default or diluct".into())),
            };
            return io::stdout().write_all(text.as_bytes()).map_err(Error::Output);
        }
        if self.trace && self.format == Format::Triples {
            return Err(Error::Usage("--trace needs --format conllu or json".into()));
        }
        self.parsing.with(|grammar, index| {
            self.tagging.write(&self.inputs, || {
                let (mut parser, this) = (Parser::new(grammar, index), &self);
                move |sentence: &mut Sentence| this.render(&mut parser, grammar, sentence)
            })
        })
    }

    /// Parses the sentence in place for CoNLL-U, or gives its text in another format.
    fn render(
        &self,
        parser: &mut Parser<'_>,
        grammar: &Grammar,
        sentence: &mut Sentence,
    ) -> Result<Option<String>> {
        let mut parse = parser.parse_tagged(std::mem::take(sentence))?;
        Ok(match self.format {
            Format::Conllu => {
                if self.trace {
                    parse.trace();
                }
                *sentence = parse.sentence;
                None
            }
            Format::Triples => {
                let mut text = String::new();
                for Dependency { head, relation, dependent } in Dependency::all_of(&parse.sentence) {
                    let _ = writeln!(text, "{head}\t{relation}\t{dependent}");
                }
                Some(text + "\n")
            }
            Format::Json => {
                let row = ParsedSentence::new(&parse, self.trace.then_some(grammar));
                Some(serde_json::to_string(&row).expect("a sentence has only string keys") + "\n")
            }
        })
    }
}
