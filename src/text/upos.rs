//! The universal part-of-speech tags.

use std::fmt;

macro_rules! tags {
    ($($variant:ident $name:literal $doc:literal,)*) => {
        /// A part of speech of Universal Dependencies. The numbering is part of the index format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub enum Upos { $(#[doc = $doc] $variant,)* }

        impl Upos {
            /// Every tag, in the order of its number.
            pub const ALL: [Upos; 17] = [$(Upos::$variant,)*];

            /// The tag as CoNLL-U spells it.
            pub fn name(self) -> &'static str {
                match self { $(Upos::$variant => $name,)* }
            }

            /// The tag that CoNLL-U spells `name`.
            pub fn from_name(name: &str) -> Option<Upos> {
                match name { $($name => Some(Upos::$variant),)* _ => None }
            }
        }
    };
}

tags! {
    Adj "ADJ" "Adjective.",
    Adp "ADP" "Preposition or postposition.",
    Adv "ADV" "Adverb.",
    Aux "AUX" "Auxiliary or copula.",
    Cconj "CCONJ" "Coordinating conjunction.",
    Det "DET" "Determiner.",
    Intj "INTJ" "Interjection.",
    Noun "NOUN" "Common noun.",
    Num "NUM" "Numeral.",
    Part "PART" "Particle.",
    Pron "PRON" "Pronoun.",
    Propn "PROPN" "Proper noun.",
    Punct "PUNCT" "Punctuation.",
    Sconj "SCONJ" "Subordinating conjunction.",
    Sym "SYM" "Symbol.",
    Verb "VERB" "Verb.",
    X "X" "Other, or not known.",
}

impl fmt::Display for Upos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
