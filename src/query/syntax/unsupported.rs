//! What other corpus tools have and acervo lacks, so that it can be refused by name, with our spelling.

use super::plain::{lemma_in, split_tag};

pub(super) fn keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "contains" | "matches" => {
            "the set operators `contains` and `matches` (test a feature: [Number=\"Sing\"])"
        }
        "cut" => "`cut` (use --limit)",
        "expand" => "`expand` (use --context or --sentence)",
        "sort" | "group" | "count" | "tabulate" => "CQP's commands (use `acervo freq`)",
        "meet" | "union" => "meet and union without parentheses (write (meet A B -3 3))",
        "overlap" => "`overlap` (use `within` or `containing`)",
        "TAB" => "TAB queries (use []{m,n} between the words)",
        "ws" | "swap" | "term" => "word sketch operators (use arrows such as -obj->, or `acervo sketch`)",
        _ => return None,
    })
}

/// The construct that `rest` starts with, if it is one of them.
pub(super) fn at_start(rest: &str) -> Option<&'static str> {
    const SYMBOLS: [(&str, &str); 12] = [
        ("[:", "zero-width assertions (`[: :]`; use `within`, or match the word too)"),
        (
            "(?",
            "matching strategies such as `(?longest)` or look-around (matches are shortest; use `within`)",
        ),
        ("<<", "region elements (`<<name>>`; use <s/> or --where)"),
        ("<-", "arrows to the left (write the head first: HEAD -obj-> DEPENDENT)"),
        (">", "`>` for a dependent (write HEAD -obj-> DEPENDENT)"),
        (
            "<",
            "regions other than <s>, </s> and <s/> (use --where FIELD=VALUE, or :: match.text_FIELD = \"…\")",
        ),
        ("==>", "alignments between corpora"),
        ("$", "variables and word lists (`$name`; write \"uno|dos\")"),
        ("/", "macros (`/name[]`; write the pattern out)"),
        ("~", "thesaurus queries (`~`; `acervo similar` lists the words)"),
        ("!", "the negation of a whole pattern (put != inside the brackets, or use !within or !containing)"),
        ("#", "corpus positions (`#n`; use --offset)"),
    ];
    let name =
        &rest[..rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len())];
    let is_function = !name.is_empty() && rest[name.len()..].trim_start().starts_with('(');
    keyword(name)
        .or(is_function.then_some(
            "built-in functions other than distabs (use a regular expression for a length, and arrows for relations)",
        ))
        .or_else(|| SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)).map(|&(_, name)| name))
}

/// Why the brackets whose inside starts with `rest` are refused, if they are CQPweb's.
pub(super) fn in_brackets(rest: &str) -> Option<String> {
    let end = rest.find([']', '=', '"', '(']).filter(|&end| rest[end..].starts_with(']'))?;
    rest[..end].contains(',').then(|| {
        let choices = rest[..end].replace(',', "|");
        format!(
            "acervo does not support CQPweb's [a,b]; write ({choices}) between words, or inside a CQL string"
        )
    })
}

/// Why an unquoted plain word, before the `rest` of its query, is refused, if it is another tool's syntax.
pub(super) fn plain_word(word: &str, rest: &str) -> Option<String> {
    const ATTRIBUTES: [&str; 8] = ["word", "lemma", "pos", "upos", "tag", "xpos", "deprel", "lc"];
    if word.chars().all(char::is_alphanumeric) {
        return None;
    }
    let stem = split_tag(word).0;
    let has_letters = stem.contains(char::is_alphabetic);
    let is_plus = match stem.split_once('+') {
        Some(("", "")) => !rest.trim_start().starts_with(|next: char| next.is_ascii_digit()),
        // Not C++, I+D or Canal+.
        Some(_) => has_letters && !stem.contains(char::is_uppercase) && !stem.ends_with("++"),
        None => false,
    };
    let is_flag = |flags: &str| matches!(flags, "c" | "d" | "cd" | "dc" | "C" | "D");
    let is_distance = |piece: &str| piece == "s" || piece.parse::<u32>().is_ok();
    let is_proximity = |sign: &str| {
        stem.strip_prefix(sign).is_some_and(|inner| {
            inner.strip_suffix(">>").or(inner.strip_suffix("<<")).is_some_and(is_distance)
        })
    };
    let (name, spelling) = if is_plus {
        ("CQPweb's +", "write * for one word, and ? or * inside a word".into())
    } else if let Some((bare, _)) =
        stem.rsplit_once([':', '%']).filter(|split| !split.0.is_empty() && is_flag(split.1))
    {
        (
            "flags on a plain word",
            format!("write \"{bare}\"%cd to ignore accents, or \"{bare}\" to keep case"),
        )
    } else if let Some((attribute, value)) =
        stem.split_once([':', '=']).filter(|(name, value)| ATTRIBUTES.contains(name) && !value.is_empty())
    {
        ("attributes without brackets", format!("write [{attribute}=\"{value}\"]"))
    } else if is_proximity("<<") || is_proximity(">>") {
        ("CQPweb's proximity signs", "write A NEAR/3 B, or (meet \"A\" \"B\" -3 3)".into())
    } else if has_letters && (stem.contains(".*") || stem.contains("\\w") || stem.contains("\\d")) {
        ("regular expressions in plain words", format!("write \"{stem}\" in quotes, or use * and ?"))
    } else if stem
        .rsplit_once('~')
        .is_some_and(|(_, distance)| has_letters && distance.is_empty() || is_distance(distance))
    {
        ("Lucene's ~", "write A NEAR/3 B for words apart, or ? and * for spellings".into())
    } else if stem == "->" {
        ("this arrow", "write \"A\" -obj-> \"B\", or --> for any relation".into())
    } else if lemma_in(stem).map_or(has_letters && stem.contains(['{', '}']), |lemma| lemma.contains('/')) {
        (
            "this use of braces",
            "write {poder} for a lemma, {poder}_NOUN to add a UPOS tag, and spaces around".into(),
        )
    } else {
        return None;
    };
    Some(format!("acervo does not support {name}; {spelling}; to find the text itself, write \"{word}\"%l"))
}
