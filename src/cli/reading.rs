//! Reading a corpus: the flags, and the warnings on standard error.

use clap::Args;

use crate::input::{Column, Encoding, InputFormat, Item, ReadOptions, Reader, Source};
use crate::lang::Language;
use crate::{Result, stderr};

#[derive(Args, Clone, Debug)]
pub(super) struct InputArgs {
    /// The format of the input [default: detected for each file]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    input_format: Option<InputFormat>,

    /// The encoding of files that are not in UTF-8, such as macintosh or iso-8859-15 [default: detected for each file]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// The JSON field or CSV column that holds the text, or the language to read of TMX [default: text]
    #[arg(long, value_name = "NAME")]
    text_field: Option<String>,

    /// The columns of vertical text, such as word,pos,lemma [default: recognised]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    columns: Vec<Column>,

    /// Go on past malformed lines and unreadable files, and report how many there were
    #[arg(long)]
    skip_errors: bool,
}

impl From<InputArgs> for ReadOptions {
    fn from(
        InputArgs { input_format, encoding, text_field, columns, skip_errors }: InputArgs,
    ) -> ReadOptions {
        ReadOptions { format: input_format, encoding, text_field, columns, skip_errors }
    }
}

/// The items of the sources. Each warning is printed as soon as it arises.
pub(super) fn items(
    sources: Vec<Source>,
    options: &ReadOptions,
) -> impl Iterator<Item = Result<Item>> + use<> {
    let mut reader = Reader::new(sources, options).in_language(Language::DEFAULT.code());
    std::iter::from_fn(move || {
        let item = reader.next();
        reader.take_warnings().iter().for_each(stderr::warn);
        item
    })
}
