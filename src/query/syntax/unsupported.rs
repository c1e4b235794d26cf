//! What CQP and Sketch Engine have and acervo lacks, so that it can be refused by name.

pub(super) fn keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "containing" => "`containing`",
        "contains" | "matches" => "the set operators `contains` and `matches`",
        "cut" => "`cut` (use --limit)",
        "expand" => "`expand` (use --context or --sentence)",
        "sort" | "group" | "count" | "tabulate" => "CQP's commands (use `acervo freq`)",
        "MU" | "meet" | "union" => "meet and union queries (use NEAR and OR)",
        "TAB" => "TAB queries (use []{m,n} between the words)",
        "ws" | "swap" | "term" => "word sketch operators (use `acervo sketch`)",
        _ => return None,
    })
}

/// The construct that `rest` starts with, if it is one of them.
pub(super) fn at_start(rest: &str) -> Option<&'static str> {
    const SYMBOLS: [(&str, &str); 13] = [
        ("::", "global constraints (`::`)"),
        ("[:", "zero-width assertions (`[: :]`)"),
        ("(?", "matching strategies such as `(?longest)`"),
        ("<<", "region elements (`<<name>>`)"),
        ("<=", "comparisons by order"),
        (">", "comparisons by order"),
        ("<", "regions other than <s> and </s> (use --where for metadata)"),
        ("$", "variables and word lists (`$name`)"),
        ("/", "macros (`/name[]`)"),
        ("~", "thesaurus queries (`~`)"),
        ("&", "global conditions (`&` outside brackets)"),
        ("!", "the negation of a whole pattern (put != inside the brackets)"),
        ("#", "corpus positions (`#n`)"),
    ];
    let name =
        &rest[..rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len())];
    let by_next = match rest[name.len()..].trim_start().chars().next() {
        _ if name.is_empty() => None,
        Some(':' | '.') => Some("labels (mark one word with @ instead)"),
        Some('(') => Some("built-in functions"),
        _ => None,
    };
    keyword(name)
        .or(by_next)
        .or_else(|| SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)).map(|&(_, name)| name))
}
