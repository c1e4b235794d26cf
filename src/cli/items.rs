//! Reading a corpus with its warnings on standard error.

use crate::Result;
use crate::input::{Item, ReadOptions, Reader, Source};

/// The items of the sources. Each warning is printed as soon as it arises.
pub(super) fn items(
    sources: Vec<Source>,
    options: &ReadOptions,
) -> impl Iterator<Item = Result<Item>> + use<> {
    let mut reader = Reader::new(sources, options);
    std::iter::from_fn(move || {
        let item = reader.next();
        reader.take_warnings().iter().for_each(|warning| eprintln!("acervo: warning: {warning}"));
        item
    })
}
