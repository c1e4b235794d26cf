//! Regular expressions as CQP's users write them, in the syntax of the `regex` crate.

use std::borrow::Cow;

/// POSIX classes over all of Unicode, as PCRE has them.
const CLASSES: [(&str, &str); 6] = [
    ("upper", r"\p{Lu}"),
    ("lower", r"\p{Ll}"),
    ("alpha", r"\p{L}"),
    ("alnum", r"\p{L}\p{N}"),
    ("word", r"\w"),
    ("punct", r"\p{P}$+<=>\^`|\~"),
];

/// A POSIX class at the start of `rest`: its length, and its translation.
fn posix_class(rest: &str) -> Option<(usize, String)> {
    let name = rest.strip_prefix("[:")?.split_once(":]")?.0;
    let (negation, bare) = name.split_at(usize::from(name.starts_with('^')));
    let (_, members) = CLASSES.into_iter().find(|class| class.0 == bare)?;
    Some((name.len() + 4, format!("[{negation}{members}]")))
}

pub(super) fn translate(regex: &str) -> Cow<'_, str> {
    if let "$" | "^" | r"\<" | r"\>" = regex {
        return regex_syntax::escape(regex.trim_start_matches('\\')).into();
    }
    if !regex.contains(['\\', '[']) {
        return regex.into();
    }
    let (mut translated, mut rest, mut depth) = (String::new(), regex, 0usize);
    while let Some(letter) = rest.chars().next() {
        if let Some((len, class)) = posix_class(rest).filter(|_| depth > 0) {
            translated += &class;
            rest = &rest[len..];
            continue;
        }
        let mut len = letter.len_utf8();
        match (letter, rest[len..].chars().next()) {
            // CQP lets any sign be escaped. Outside a class, `\<` and `\>` are the edges of a word.
            ('\\', Some(sign)) if !sign.is_ascii() || depth > 0 && matches!(sign, '<' | '>') => {
                (rest, len) = (&rest[1..], sign.len_utf8())
            }
            ('\\', Some(_)) => len += 1,
            ('[', _) => {
                // A `]` that comes first is a member.
                len = ["[^]", "[]"].into_iter().find(|opening| rest.starts_with(opening)).map_or(1, str::len);
                depth += 1;
            }
            (']', _) => depth = depth.saturating_sub(1),
            _ => {}
        }
        translated += &rest[..len];
        rest = &rest[len..];
    }
    translated.into()
}

#[cfg(test)]
mod tests {
    use super::translate;

    #[test]
    fn signs_and_classes_keep_the_meaning_that_cqp_gives_them() {
        let cases = [
            ("$", r"\$"),
            (r"\<", "<"),
            ("US$", "US$"),
            (r"\<de\>", r"\<de\>"),
            (r"[]\<\(]\>", r"[]<\(]\>"),
            (r"\¿\\ñ", r"¿\\ñ"),
            (r"[[:upper:]][^[:^lower:][:digit:]]", r"[[\p{Lu}]][^[^\p{Ll}][:digit:]]"),
            (r"\[[:upper:]", r"\[[:upper:]"),
        ];
        assert_eq!(cases.map(|(regex, _)| translate(regex)), cases.map(|(_, translated)| translated));
    }
}
