//! What a token's characters say, whatever its language.

use compact_str::CompactString;

use crate::text::Upos;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// Beyond the edge of the sentence.
    #[default]
    Absent,
    Lower,
    Capitalised,
    Upper,
    /// Letters with digits, inner capitals or the marks of an address.
    Code,
    Number,
    Mark,
}

impl Shape {
    pub fn of(token: &str) -> Shape {
        let letters = || token.chars().filter(|&c| c.is_alphabetic() && c != 'º' && c != 'ª');
        let digits = token.contains(char::is_numeric);
        match letters().next() {
            None if digits => Shape::Number,
            None => Shape::Mark,
            Some(_) if digits || token.contains(['@', ':']) || token.starts_with("www.") => Shape::Code,
            Some(first) if first.is_uppercase() => {
                let shouted = letters().nth(1).is_some() && !letters().any(char::is_lowercase);
                if shouted { Shape::Upper } else { Shape::Capitalised }
            }
            Some(_) if letters().any(char::is_uppercase) => Shape::Code,
            Some(_) => Shape::Lower,
        }
    }
}

/// The usual spelling of a mark among its typographic variants, with its tag and features.
pub(super) fn mark(token: &str) -> (&str, Upos, &'static str) {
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
        _ => return ("%", Upos::Sym, ""),
    };
    (usual, Upos::Punct, features)
}

/// A number with 0 for each digit, so that numbers of one kind look alike. Years and days keep their own look.
pub(super) fn number_pattern(number: &str) -> CompactString {
    match number.parse::<u16>() {
        Ok(1000..=2100) => "1900".into(),
        Ok(2..=31) => "31".into(),
        _ => number.chars().take(8).map(|c| if c.is_numeric() { '0' } else { c }).collect(),
    }
}

/// A number without thousands points and with a decimal point; a percentage as a fraction.
pub(super) fn number_lemma(number: &str) -> CompactString {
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
