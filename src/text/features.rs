//! The morphological features that rules test, as bits.

use std::ops::BitOr;

/// The part of a CoNLL-U FEATS column that rules test. The column itself is kept as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Features(u32);

macro_rules! features {
    ($($bit:literal $constant:ident $name:literal $value:literal,)*) => {
        impl Features {
            $(#[doc = concat!("`", $name, "=", $value, "`")]
            pub const $constant: Features = Features(1 << $bit);)*

            /// The bit for one `name=value` pair, if rules know it.
            pub fn named(name: &str, value: &str) -> Option<Features> {
                match (name, value) { $(($name, $value) => Some(Features::$constant),)* _ => None }
            }
        }
    };
}

features! {
    0 FINITE "VerbForm" "Fin",
    1 INFINITIVE "VerbForm" "Inf",
    2 GERUND "VerbForm" "Ger",
    3 PARTICIPLE "VerbForm" "Part",
    4 SINGULAR "Number" "Sing",
    5 PLURAL "Number" "Plur",
    6 MASCULINE "Gender" "Masc",
    7 FEMININE "Gender" "Fem",
    8 FIRST "Person" "1",
    9 SECOND "Person" "2",
    10 THIRD "Person" "3",
    11 PRESENT "Tense" "Pres",
    12 PAST "Tense" "Past",
    13 IMPERFECT "Tense" "Imp",
    14 FUTURE "Tense" "Fut",
    15 INDICATIVE "Mood" "Ind",
    16 SUBJUNCTIVE "Mood" "Sub",
    17 IMPERATIVE "Mood" "Imp",
    18 CONDITIONAL "Mood" "Cnd",
    19 RELATIVE "PronType" "Rel",
    20 INTERROGATIVE "PronType" "Int",
    21 PERSONAL "PronType" "Prs",
    22 ARTICLE "PronType" "Art",
    23 DEFINITE "Definite" "Def",
    24 POSSESSIVE "Poss" "Yes",
}

impl Features {
    /// Reads a FEATS column such as `Gender=Fem|PronType=Int,Rel`, passing over other features.
    pub fn parse(column: &str) -> Features {
        let pairs = column.split('|').filter_map(|pair| pair.split_once('='));
        pairs
            .flat_map(|(name, values)| {
                values.split(',').filter_map(move |value| Features::named(name, value))
            })
            .fold(Features::default(), BitOr::bitor)
    }

    pub fn bits(self) -> u32 {
        self.0
    }

    /// Whether any of the features in `other` is present.
    pub fn has(self, other: Features) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether the two do not differ in number, gender or person, where both state them.
    pub fn agrees(self, other: Features) -> bool {
        let dimensions = [
            Features::SINGULAR | Features::PLURAL,
            Features::MASCULINE | Features::FEMININE,
            Features::FIRST | Features::SECOND | Features::THIRD,
        ];
        dimensions.iter().all(|&mask| !self.has(mask) || !other.has(mask) || self.0 & other.0 & mask.0 != 0)
    }
}

impl BitOr for Features {
    type Output = Features;

    fn bitor(self, other: Features) -> Features {
        Features(self.0 | other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_lists_of_values_and_passes_over_the_unknown() {
        let read = Features::parse("Gender=Fem|NumType=Card|PronType=Int,Rel");
        assert_eq!(read, Features::FEMININE | Features::INTERROGATIVE | Features::RELATIVE);
    }

    #[test]
    fn an_unstated_dimension_agrees_with_anything() {
        let noun = Features::parse("Gender=Fem|Number=Plur");
        assert!(noun.agrees(Features::parse("Number=Plur")));
        assert!(!noun.agrees(Features::parse("Gender=Masc|Number=Plur")));
    }
}
