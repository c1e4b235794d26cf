//! The yes-or-no facts about a word: its marks, the word lists it is in, and its dependents' relations.

/// The number of one fact. A relation's flag also stands for the relation itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::parse) struct Flag(pub u16);

macro_rules! built_in {
    ($list:ident: $($number:literal $constant:ident $name:literal,)*) => {
        impl Flag {
            $(pub const $constant: Flag = Flag($number);)*
            pub const $list: &[(&str, Flag)] = &[$(($name, Flag::$constant),)*];
        }
    };
}

built_in! { RELATIONS:
    0 DEP "dep", 1 ROOT "root", 2 PUNCT "punct", 3 FIXED "fixed", 4 CASE "case", 5 MARK "mark",
    6 CONJ "conj", 7 NMOD "nmod", 8 OBL "obl", 9 NSUBJ "nsubj", 10 OBJ "obj", 11 ADVMOD "advmod",
    12 ADVCL "advcl", 13 CCOMP "ccomp",
}

built_in! { MARKS:
    14 CAPITAL "capital", 15 DIGITS "digits", 16 YEAR "year", 17 OPENS "opens", 18 CLOSES "closes",
    19 QUOTED "quoted",
}

/// A set of flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::parse) struct Flags([u64; Flags::CAPACITY / 64]);

impl Flags {
    pub const CAPACITY: usize = 768;

    #[inline]
    pub fn has(&self, flag: Flag) -> bool {
        self.0[flag.0 as usize / 64] >> (flag.0 % 64) & 1 == 1
    }

    /// The 64 flags from `64 * number` on, if there are such.
    #[inline]
    pub fn cell(&self, number: u8) -> Option<u64> {
        self.0.get(usize::from(number)).copied()
    }

    pub fn set(&mut self, flag: Flag, value: bool) {
        let (word, bit) = (&mut self.0[flag.0 as usize / 64], 1 << (flag.0 % 64));
        *word = if value { *word | bit } else { *word & !bit };
    }

    pub fn add(&mut self, other: &Flags) {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word |= other);
    }

    /// Takes from `other` the value of each flag in `mask`.
    pub fn copy(&mut self, other: &Flags, mask: &Flags) {
        for (at, word) in self.0.iter_mut().enumerate() {
            *word = *word & !mask.0[at] | other.0[at] & mask.0[at];
        }
    }
}
