//! Punctuation marks, symbols and numbers, which no lexicon lists.

use compact_str::CompactString;

use crate::text::Upos;

/// A punctuation mark or symbol.
pub(crate) struct Mark {
    /// The usual spelling among its typographic variants.
    pub usual: &'static str,
    pub upos: Upos,
    pub features: &'static str,
}

pub(crate) fn mark(token: &str) -> Mark {
    let (usual, features) = match token.chars().next().unwrap_or(' ') {
        ',' => (",", "PunctType=Comm"),
        '.' if token.len() == 1 => (".", "PunctType=Peri"),
        '.' | '…' => ("...", ""),
        ';' => (";", "PunctType=Semi"),
        ':' => (":", "PunctType=Colo"),
        '"' | '\'' | '`' | '´' | '«' | '»' | '“' | '”' | '„' | '‘' | '’' | '‹' | '›' => {
            ("\"", "PunctType=Quot")
        }
        '-' | '‐'..='―' => ("-", "PunctType=Dash"),
        '(' | '[' | '{' => ("(", "PunctSide=Ini|PunctType=Brck"),
        ')' | ']' | '}' => (")", "PunctSide=Fin|PunctType=Brck"),
        '¿' => ("¿", "PunctSide=Ini|PunctType=Qest"),
        '?' => ("?", "PunctSide=Fin|PunctType=Qest"),
        '¡' => ("¡", "PunctSide=Ini|PunctType=Excl"),
        '!' => ("!", "PunctSide=Fin|PunctType=Excl"),
        '/' | '\\' | '_' | '*' | '·' | '•' | '|' => ("\"", ""),
        _ => return Mark { usual: "%", upos: Upos::Sym, features: "" },
    };
    Mark { usual, upos: Upos::Punct, features }
}

/// A number with 0 for each digit, so that numbers of one kind look alike. Years and days keep their own look.
pub(crate) fn number_pattern(number: &str) -> CompactString {
    match number.parse::<u16>() {
        Ok(1000..=2100) => "1900".into(),
        Ok(2..=31) => "31".into(),
        _ => number
            .chars()
            .take(8)
            .map(|c| {
                if c.is_numeric() {
                    '0'
                } else if c.is_whitespace() {
                    '.'
                } else {
                    c
                }
            })
            .collect(),
    }
}

/// A number that is written with a decimal comma, without its thousands points and with a decimal point; a
/// percentage as a fraction.
pub(crate) fn number_lemma(number: &str) -> CompactString {
    let number: CompactString = number.chars().map(|c| if c.is_whitespace() { '.' } else { c }).collect();
    let number = number.as_str();
    let (value, percent) = number.strip_suffix('%').map_or((number, ""), |value| (value, "/100"));
    let (whole, decimals) = value.split_once(',').map_or((value, None), |(whole, rest)| (whole, Some(rest)));
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let grouped =
        whole.split('.').enumerate().all(|(n, group)| digits(group) && (n == 0 || group.len() == 3));
    // In much of America a comma before three digits sets off thousands, so that case is left as written.
    if !grouped || decimals.is_some_and(|decimals| !digits(decimals) || decimals.len() == 3) {
        return [value, percent].into_iter().collect();
    }
    whole
        .split('.')
        .chain(decimals.into_iter().flat_map(|decimals| [".", decimals]))
        .chain([percent])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn number_lemmas_drop_only_thousands_points() {
        let pairs = [
            ("6.097,9", "6097.9"),
            ("1 200\u{a0}000,5", "1200000.5"),
            ("20%", "20/100"),
            ("22.00", "22.00"),
            ("1,500", "1,500"),
            ("2-1", "2-1"),
        ];
        for (number, lemma) in pairs {
            assert_eq!(number_lemma(number), lemma);
        }
    }
}
