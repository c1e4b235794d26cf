//! The columns of the CoNLL shared tasks of 2006 and 2007 (CoNLL-X) and of 2009.

use std::borrow::Cow;

use super::recognise::{kind_of_tags, mostly, values};
use crate::Upos;
use crate::input::Column::{self, Deprel, Feats, Head, Id, Ignored, Lemma, Pos, Word};
use crate::input::wrapping::lines_of;

/// The columns of `sample`, if it is in one of these formats and is not CoNLL-U.
pub(in crate::input) fn conll_columns(sample: &str) -> Option<Vec<Column>> {
    let lines = lines_of(sample).filter(|line| !line.trim().is_empty() && !line.starts_with('#')).take(200);
    let rows: Vec<Vec<Cow<'_, str>>> =
        lines.map(|line| line.split_whitespace().map(Cow::from).collect()).collect();
    let is_number = |value: &str| value.parse::<u32>().is_ok();
    let has = |width: usize, heads: &[usize]| {
        let is_head = |value: &str| value == "_" || is_number(value);
        mostly(&rows, 80, |row| {
            row.len() >= width && is_number(&row[0]) && heads.iter().all(|&at| is_head(&row[at]))
        })
    };
    if !rows.iter().take(3).any(|row| row.first().is_some_and(|id| id == "1")) {
        return None;
    }
    let is_filled = |at| values(&rows, at).next().is_some();
    if has(13, &[8, 9]) {
        // Each column is followed by one that a program predicted, which may be the only one that is filled.
        let mut kinds = vec![Id, Word];
        for (at, kind) in [(2, Lemma), (4, Pos), (6, Feats), (8, Head), (10, Deprel)] {
            let given = at + usize::from(!is_filled(at));
            let kind = if kind == Pos { kind_of_tags(&rows, given) } else { kind };
            kinds.extend(if given == at { [kind, Ignored] } else { [Ignored, kind] });
        }
        return Some(kinds);
    }
    let is_universal = |tag: &str| tag == "CONJ" || Upos::from_name(&tag.to_ascii_uppercase()).is_some();
    let foreign = values(&rows, 3).filter(|tag| !is_universal(tag)).count();
    let is_conll_x = has(8, &[6]) && mostly(&rows, 80, |row| matches!(row.len(), 8 | 10));
    (is_conll_x && foreign >= 2 && foreign * 20 >= rows.len()).then(|| {
        let is_coarse_wanted = !is_filled(4) || foreign * 2 < rows.len();
        let coarse = if is_coarse_wanted { kind_of_tags(&rows, 3) } else { Ignored };
        vec![Id, Word, Lemma, coarse, kind_of_tags(&rows, 4), Feats, Head, Deprel]
    })
}
