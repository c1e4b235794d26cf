//! `acervo parse`

use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::path::PathBuf;

use clap::Args;

use super::tagging::TaggerArgs;
use crate::annotate::Rendered;
use crate::api::ParsedSentence;
use crate::lang::Language;
use crate::parse::Dependency;
use crate::{Error, Grammar, Index, Model, Parser, Result, stderr};

/// The flags that say how to parse.
#[derive(Args)]
pub(super) struct ParserArgs {
    /// The index whose counts help to choose among heads [default: none]
    #[arg(short, long, env = "ACERVO_INDEX", value_name = "INDEX")]
    index: Option<PathBuf>,

    /// Parse without an index, even if ACERVO_INDEX names one
    #[arg(long)]
    no_index: bool,

    /// Parse by rules: `default`, `diluct`, or a grammar file of your own [default: the trained parser]
    #[arg(long, value_name = "NAME|FILE")]
    grammar: Option<PathBuf>,
}

impl ParserArgs {
    /// Fails if a built-in grammar is named for another language than its own.
    pub fn check(&self, model: &Model) -> Result<()> {
        let name = self.grammar.as_deref().and_then(|path| path.to_str());
        name.and_then(|name| Language::DEFAULT.grammar(name)).map_or(Ok(()), |_| model.check_grammars())
    }

    /// Runs `work` with the grammar, if one is named, and the index.
    pub fn with<T>(&self, work: impl FnOnce(Option<&Grammar>, Option<&Index>) -> Result<T>) -> Result<T> {
        let loaded;
        let grammar = match self.grammar.as_deref().map(|path| (path, path.to_str())) {
            None => None,
            Some((_, Some("default"))) => Some(Grammar::spanish()),
            Some((_, Some("diluct"))) => Some(Grammar::diluct()),
            Some((path, _)) if !path.exists() => {
                let name = path.display();
                return Err(Error::Usage(format!(
                    "there is no grammar {name}; give default, diluct or a file"
                )));
            }
            Some((path, _)) => {
                loaded = Grammar::load(path)?;
                loaded.warning.iter().for_each(stderr::warn);
                Some(&loaded)
            }
        };
        let index = self.index.as_ref().filter(|_| !self.no_index).map(Index::open).transpose()?;
        if grammar.is_some() && index.is_none() && !self.no_index {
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

/// Parse text into dependency trees, with the trained parser or by rules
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

    /// Show what made each arc, and its score: the network, a step, or a line of the grammar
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
            let name = self.parsing.grammar.as_deref().map_or(Some("default"), |path| path.to_str());
            let unknown = || Error::Usage("--print-grammar prints --grammar default or diluct".into());
            let text = name.and_then(|name| Language::DEFAULT.grammar(name)).ok_or_else(unknown)?;
            return io::stdout().write_all(text.as_bytes()).map_err(Error::Output);
        }
        if self.trace && self.format == Format::Triples {
            return Err(Error::Usage("--trace needs --format conllu or json".into()));
        }
        self.parsing.with(|grammar, index| {
            self.tagging.with_model(index, |model| {
                self.parsing.check(model)?;
                let fitting = index.filter(|index| index.is_served_by(model));
                if index.is_some() && fitting.is_none() {
                    stderr::warn(format_args!(
                        "the index is not in `{}`, so it is left out",
                        model.language()
                    ));
                }
                let index = fitting;
                self.tagging.write(&self.inputs, model, || {
                    let (mut parser, this) = (Parser::of(grammar, model, index)?, &self);
                    Ok(move |sentences| {
                        Ok(parser
                            .parse_batch(sentences)?
                            .into_iter()
                            .map(|parse| this.render(parse, grammar))
                            .collect())
                    })
                })
            })
        })
    }

    fn render(&self, mut parse: crate::Parse, grammar: Option<&Grammar>) -> Rendered {
        match self.format {
            Format::Conllu => {
                if self.trace {
                    parse.trace();
                }
                Rendered::Sentence(parse.sentence)
            }
            Format::Triples => {
                let mut text = String::new();
                for Dependency { head, relation, dependent } in Dependency::all_of(&parse.sentence) {
                    let _ = writeln!(text, "{head}\t{relation}\t{dependent}");
                }
                Rendered::Text(text + "\n")
            }
            Format::Json => {
                let row = ParsedSentence::new(&parse, self.trace, grammar);
                Rendered::Text(serde_json::to_string(&row).expect("a sentence has only string keys") + "\n")
            }
        }
    }
}
