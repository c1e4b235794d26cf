//! One spelling for the variants of typography, so that a treebank's *n't* also serves for *N’T*.

/// Straight quotes, one hyphen and one dash.
fn plain_letter(letter: char) -> char {
    match letter {
        '’' | '‘' | 'ʼ' | '´' | '`' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '‐' | '‑' => '-',
        '–' | '―' => '—',
        _ => letter,
    }
}

/// Plain and in lower case, with one character for each of the text's.
pub(crate) fn folded(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.to_ascii_lowercase();
    }
    text.chars().map(|letter| plain_letter(letter.to_lowercase().next().unwrap_or(letter))).collect()
}

/// The spelling under which a word is looked up.
pub(crate) fn key(form: &str) -> String {
    match form {
        "--" | "---" => "—".into(),
        "…" => "...".into(),
        "''" | "``" => "\"".into(),
        _ => folded(form),
    }
}

pub(crate) fn is_capitalised(form: &str) -> bool {
    form.starts_with(char::is_uppercase)
}

/// The last `letters` characters, or all.
pub(crate) fn suffix(text: &str, letters: usize) -> &str {
    &text[text.char_indices().rev().take(letters).last().map_or(text.len(), |(at, _)| at)..]
}

/// The first `letters` characters, or all.
pub(crate) fn prefix(text: &str, letters: usize) -> &str {
    &text[..text.char_indices().nth(letters).map_or(text.len(), |(at, _)| at)]
}

/// The length in bytes of the characters that both start with.
pub(crate) fn shared_prefix(first: &str, second: &str) -> usize {
    first.chars().zip(second.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
}

/// A folded `word` with the capitals and typography of `written`, as far as the two start alike.
pub(crate) fn respelt(word: &str, written: &str) -> String {
    let alike = word[..shared_prefix(word, &folded(written))].chars().count();
    let (start, rest) = (prefix(written, alike), &word[prefix(word, alike).len()..]);
    if written.chars().nth(1).is_some() && is_capitalised(written) && !written.contains(char::is_lowercase) {
        return start.to_owned() + &rest.to_uppercase();
    }
    if alike == 0 && is_capitalised(written) {
        let first = prefix(rest, 1);
        return first.to_uppercase() + &rest[first.len()..];
    }
    [start, rest].concat()
}

/// The kinds of a word's characters, with no kind twice in a row: `Xx-9` for *Covid-19*.
pub(crate) fn outline(form: &str) -> String {
    let kind = |letter: char| match letter {
        _ if letter.is_uppercase() => 'X',
        _ if letter.is_numeric() => '9',
        _ if letter.is_alphabetic() => 'x',
        _ => plain_letter(letter),
    };
    let mut kinds: Vec<char> = form.chars().map(kind).collect();
    kinds.dedup();
    kinds.into_iter().take(6).collect()
}
