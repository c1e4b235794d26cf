//! The sentence files of the Leipzig Corpora Collection: a number, a tab and a sentence.

use crate::input::items::{Fault, Items, LineFormat};
use crate::input::tokens::mostly;
use crate::input::wrapping::lines_of;

pub(in crate::input) struct Leipzig;

fn split(line: &str) -> Option<(u64, &str)> {
    let (number, sentence) = line.split_once('\t')?;
    Some((number.trim().parse().ok()?, sentence))
}

/// Whether every line has a number and one text. Of a single line, the file's name must say so too.
pub(in crate::input) fn is_leipzig(sample: &str, stem: &str) -> bool {
    let lines = lines_of(sample).filter(|line| !line.trim().is_empty()).take(20);
    let Some(rows) = lines.map(split).collect::<Option<Vec<_>>>() else { return false };
    mostly(&rows, 60, |(_, text)| text.contains(' ') && !text.trim_end().contains('\t'))
        && (stem.ends_with("sentences") || rows.len() > 1)
}

/// Whether this is one of the lists of words, sources and co-occurrences that come with the sentences.
pub(in crate::input) fn is_leipzig_list(stem: &str) -> bool {
    stem.rsplit_once('-').is_some_and(|(corpus, list)| {
        let size = corpus.rsplit('_').next().and_then(|size| size.strip_suffix(['k', 'm']));
        size.is_some_and(|size| size.parse::<u32>().is_ok())
            && matches!(list, "words" | "sources" | "inv_so" | "inv_w" | "co_n" | "co_s" | "meta" | "import")
    })
}

impl LineFormat for Leipzig {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        match split(line) {
            Some((_, sentence)) => items.push_line(sentence),
            None if line.trim().is_empty() => {}
            None => {
                let remedy = "number every line, or give --input-format lines";
                return Err(("the line does not begin with a number and a tab".into(), remedy));
            }
        }
        Ok(())
    }
}
