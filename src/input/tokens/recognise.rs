//! Which column of vertical text is which, to judge by its name or its values.

use std::borrow::Cow;

use super::tags::{is_known_tag, is_unfilled, universal_relation};
use crate::Upos;
use crate::input::Column;
use crate::text::fold;

/// The cells of the first rows.
pub(super) type Rows<'a> = [Vec<Cow<'a, str>>];

/// Whether `test` holds for at least `percent` in a hundred of `values`, and for one at least.
pub(in crate::input) fn mostly<T>(
    values: impl IntoIterator<Item = T>,
    percent: usize,
    test: impl Fn(T) -> bool,
) -> bool {
    let (mut passed, mut all) = (0, 0);
    for value in values {
        (passed, all) = (passed + usize::from(test(value)), all + 1);
    }
    passed > 0 && passed * 100 >= all * percent
}

pub(super) fn lemma_of_lempos(value: &str) -> Option<&str> {
    let (lemma, suffix) = value.rsplit_once('-')?;
    (!lemma.is_empty() && suffix.len() == 1).then_some(lemma)
}

/// The filled values of a column.
pub(super) fn values<'a>(rows: &'a Rows<'_>, at: usize) -> impl Iterator<Item = &'a str> + Clone {
    let cells = rows.iter().filter_map(move |row| row.get(at)).map(|value| &**value);
    cells.filter(|value| !is_unfilled(value) && !matches!(*value, "-" | "NA"))
}

/// Of a multiword token's values, the first.
fn first_part(value: &str) -> &str {
    value.split('|').next().unwrap_or(value)
}

/// `Pos` for a column of tags that can be understood, or else `Xpos`.
pub(super) fn kind_of_tags(rows: &Rows<'_>, at: usize) -> Column {
    let is_known = |value| value == "SPACE" || is_known_tag(first_part(value));
    if mostly(values(rows, at), 80, is_known) { Column::Pos } else { Column::Xpos }
}

/// Whether the column labels spans, as `B-ORG`, `I-ORG` and `O` do, or `ORG` among many `O`.
pub(super) fn has_span_labels(rows: &Rows<'_>, at: usize) -> bool {
    let is_inside =
        |value: &str| matches!(value.as_bytes(), [b'B' | b'I' | b'E' | b'S' | b'L' | b'U', b'-', _, ..]);
    let is_bare = |value: &str| value.bytes().all(|letter| letter.is_ascii_uppercase());
    let labels = values(rows, at);
    labels.clone().any(is_inside) && mostly(labels.clone(), 95, |value| value == "O" || is_inside(value))
        || mostly(labels.clone(), 50, |value| value == "O") && mostly(labels, 100, is_bare)
}

/// The columns that `names` stand for, if one of them is the word. Names that we do not know are passed over.
pub(super) fn named(names: &[Cow<'_, str>], rows: &Rows<'_>) -> Option<Vec<Column>> {
    let kind = |name: &Cow<'_, str>| Column::named(name).unwrap_or(Column::Ignored);
    let mut kinds: Vec<_> = names.iter().map(kind).collect();
    if !kinds.contains(&Column::Word) {
        let at = names.iter().position(|name| name.eq_ignore_ascii_case("text"))?;
        let has_analysis = kinds.contains(&Column::Lemma) || kinds.contains(&Column::Pos);
        (has_analysis && mostly(values(rows, at), 90, |value| !value.contains(' '))).then_some(())?;
        kinds[at] = Column::Word;
    }
    if names[0].is_empty() && kinds.contains(&Column::Head) && !kinds.contains(&Column::Id) {
        kinds[0] = Column::Id;
    }
    for (at, kind) in kinds.iter_mut().enumerate() {
        if *kind == Column::Pos && values(rows, at).next().is_some() {
            *kind = kind_of_tags(rows, at);
        }
    }
    let labels = (0..kinds.len()).find(|&at| kinds[at] == Column::Ignored && has_span_labels(rows, at));
    if let Some(at) = labels.filter(|_| !kinds.iter().any(|kind| matches!(kind, Column::Pos | Column::Xpos)))
    {
        kinds[at] = Column::Xpos;
    }
    Some(kinds)
}

/// The number that ends an id such as `7`, `w7` or `s1.t7`.
fn serial(id: &str) -> Option<u32> {
    id[id.trim_end_matches(|digit: char| digit.is_ascii_digit()).len()..].parse().ok()
}

/// Whether each value is the next number, or begins anew.
fn counts_up(rows: &Rows<'_>, at: usize) -> bool {
    let numbers: Vec<_> = values(rows, at).map(|id| serial(first_part(id)).map(u64::from)).collect();
    mostly(&numbers, 95, Option::is_some)
        && mostly(numbers.windows(2), 60, |pair| pair[0].map(|number| number + 1) == pair[1])
}

/// What a column holds, to judge by its filled values, each beside its word.
fn recognise_column(values: &[(&str, &str)]) -> Column {
    let start = |text: &str| fold(text).chars().next();
    if mostly(values, 80, |(word, value)| is_known_tag(first_part(value)) && word != value) {
        Column::Pos
    } else if mostly(values, 80, |(_, value)| value.contains('=') && value.len() > 2) {
        Column::Feats
    } else if mostly(values, 80, |(word, value)| {
        universal_relation(first_part(value)).is_some() && word != value
    }) {
        Column::Deprel
    } else if mostly(values, 50, |(word, value)| start(word) == start(value) || *value == "@card@") {
        if mostly(values, 90, |(_, value)| lemma_of_lempos(value).is_some()) {
            Column::Lempos
        } else {
            Column::Lemma
        }
    } else if mostly(values, 80, |(_, value)| value.starts_with(|first: char| first.is_ascii_uppercase())) {
        Column::Xpos
    } else {
        Column::Ignored
    }
}

/// What the columns of `rows` hold. Of two of a kind the first counts, since the second may be about the head.
pub(super) fn recognise(rows: &Rows<'_>) -> Vec<Column> {
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let is_numbered = widths.last() > Some(&1)
        && mostly(rows, 90, |row| row.first().is_some_and(|id| id.parse::<u32>().is_ok()));
    let word_at = usize::from(is_numbered && rows.len() > 1);
    let mut kinds = vec![Column::Id; word_at];
    kinds.push(Column::Word);
    let (mut copies_word, mut labels, mut heads) = (None, None, None);
    let (mut has_upos, mut has_xpos) = (false, false);
    for at in kinds.len()..widths.get(widths.len() / 2).copied().unwrap_or(0) {
        let pairs = rows.iter().filter_map(|row| Some((&**row.get(word_at)?, &**row.get(at)?)));
        let pairs: Vec<_> =
            pairs.filter(|&(word, value)| !is_unfilled(value) && (value != "-" || word == "-")).collect();
        let is_copy =
            |(word, value): &(&str, &str)| value.contains('|') || word.to_lowercase() == value.to_lowercase();
        let is_upos = || mostly(&pairs, 50, |(_, value)| Upos::from_name(first_part(value)).is_some());
        let has_lemma = kinds.contains(&Column::Lemma) || kinds.contains(&Column::Lempos);
        let kind = match recognise_column(&pairs) {
            _ if has_span_labels(rows, at) => {
                labels = Some(at);
                Column::Ignored
            }
            // A column of words in lower case is the lemma only for want of a better.
            Column::Lemma | Column::Lempos if !has_lemma && mostly(&pairs, 97, is_copy) => {
                if copies_word.replace(at).is_none() { Column::Norm } else { Column::Ignored }
            }
            Column::Lemma | Column::Lempos if has_lemma => Column::Ignored,
            Column::Pos if is_upos() => {
                if std::mem::replace(&mut has_upos, true) {
                    Column::Ignored
                } else {
                    Column::Pos
                }
            }
            Column::Pos | Column::Xpos if has_xpos => Column::Ignored,
            kind @ (Column::Pos | Column::Xpos) => {
                has_xpos = true;
                kind
            }
            Column::Ignored if !kinds.contains(&Column::Id) && counts_up(rows, at) => Column::Id,
            Column::Ignored
                if mostly(values(rows, at), 95, |head| serial(head).is_some() && !head.starts_with("0.")) =>
            {
                heads = heads.or(Some(at));
                Column::Ignored
            }
            kind if kinds.contains(&kind) => Column::Ignored,
            kind => kind,
        };
        kinds.push(kind);
    }
    let has_lemma = kinds.contains(&Column::Lemma) || kinds.contains(&Column::Lempos);
    let has_relations = kinds.contains(&Column::Deprel);
    for (at, is_wanted, kind) in [
        (copies_word, !has_lemma, Column::Lemma),
        (labels, !has_xpos, Column::Xpos),
        (heads, has_relations, Column::Head),
    ] {
        if let Some(at) = at.filter(|_| is_wanted) {
            kinds[at] = kind;
        }
    }
    kinds
}
