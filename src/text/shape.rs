//! What a token's characters say, whatever its language.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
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
            Some(_) if digits || token.contains(['@', ':', '#']) || token.starts_with("www.") => Shape::Code,
            Some(first) if first.is_uppercase() => {
                let shouted = letters().nth(1).is_some() && !letters().any(char::is_lowercase);
                if shouted { Shape::Upper } else { Shape::Capitalised }
            }
            Some(_) if letters().any(char::is_uppercase) => Shape::Code,
            Some(_) => Shape::Lower,
        }
    }
}
