//! The names and word lists of a grammar.

use compact_str::CompactString;
use foldhash::HashMap;

use super::formula::Formula;
use super::{Fault, Flag, Flags, Read};
use crate::text::{Upos, lowercase};

/// What a word list is compared with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Field {
    Form,
    Lemma,
    Via,
}

/// A fixed expression, such as *a pesar de*.
pub(in crate::parse) struct Unit {
    pub forms: Vec<CompactString>,
    pub tag: Upos,
    pub line: u32,
}

pub(in crate::parse) struct Lexicon {
    /// The lists that hold each lower-case form, each lemma, and each lemma of a `case` or `mark` dependent.
    pub forms: HashMap<CompactString, Flags>,
    pub lemmas: HashMap<CompactString, Flags>,
    pub vias: HashMap<CompactString, Flags>,
    /// By first word, the longest first.
    pub units: HashMap<CompactString, Vec<Unit>>,
    /// The marks that a phrase takes from its first word.
    pub edge_marks: Flags,
    /// By flag; empty for a flag that is no relation.
    relation_names: Vec<CompactString>,
    lists: HashMap<(Field, Vec<CompactString>), Flag>,
    marks: HashMap<CompactString, Flag>,
    classes: HashMap<CompactString, Formula>,
}

impl Default for Lexicon {
    fn default() -> Lexicon {
        let relations = Flag::RELATIONS.iter().map(|&(name, _)| name.into());
        Lexicon {
            forms: HashMap::default(),
            lemmas: HashMap::default(),
            vias: HashMap::default(),
            units: HashMap::default(),
            edge_marks: Flags::default(),
            relation_names: relations.chain(Flag::MARKS.iter().map(|_| "".into())).collect(),
            lists: HashMap::default(),
            marks: Flag::MARKS.iter().map(|&(name, flag)| (name.into(), flag)).collect(),
            classes: HashMap::default(),
        }
    }
}

impl Lexicon {
    pub fn relation_name(&self, relation: Flag) -> &str {
        &self.relation_names[relation.0 as usize]
    }

    fn new_flag(&mut self, relation: &str) -> Read<Flag> {
        if self.relation_names.len() == Flags::CAPACITY {
            let cause = format!("there are more than {} word lists, marks and relations", Flags::CAPACITY);
            return Err(Fault(cause, "join some of the lists"));
        }
        self.relation_names.push(relation.into());
        Ok(Flag(self.relation_names.len() as u16 - 1))
    }

    pub(super) fn relation(&mut self, name: &str) -> Read<Flag> {
        let is_word = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_lowercase());
        if !name.split(':').all(is_word) || name == "root" {
            return Err(Fault(
                format!("`{name}` cannot be a relation"),
                "write one like `obj` or `acl:relcl`",
            ));
        }
        match self.relation_names.iter().position(|known| known == name) {
            Some(at) => Ok(Flag(at as u16)),
            None => self.new_flag(name),
        }
    }

    pub(super) fn list(&mut self, field: Field, words: &str) -> Read<Flag> {
        let word = |word: &str| lowercase(word.strip_prefix('\\').unwrap_or(word)).as_ref().into();
        let key: (_, Vec<CompactString>) = (field, words.split_whitespace().map(word).collect());
        if key.1.is_empty() {
            return Err(Fault("a word list is empty".into(), "put words between the brackets"));
        }
        if let Some(&flag) = self.lists.get(&key) {
            return Ok(flag);
        }
        let flag = self.new_flag("")?;
        let table = match field {
            Field::Form => &mut self.forms,
            Field::Lemma => &mut self.lemmas,
            Field::Via => &mut self.vias,
        };
        key.1.iter().for_each(|word| table.entry(word.clone()).or_default().set(flag, true));
        self.lists.insert(key, flag);
        Ok(flag)
    }

    fn check_new(&self, name: &str) -> Read<()> {
        if name.is_empty() || !name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
            Err(Fault(format!("`{name}` cannot be a name"), "use letters, digits and _"))
        } else if self.named(name).is_some() {
            Err(Fault(format!("`{name}` has a meaning already"), "choose another name"))
        } else {
            Ok(())
        }
    }

    pub(super) fn declare_mark(&mut self, name: &str, is_edge: bool) -> Read<()> {
        self.check_new(name)?;
        let flag = self.new_flag("")?;
        self.marks.insert(name.into(), flag);
        self.edge_marks.set(flag, is_edge);
        Ok(())
    }

    pub(super) fn declare_class(&mut self, name: &str, test: Formula) -> Read<()> {
        self.check_new(name)?;
        self.classes.insert(name.into(), test);
        Ok(())
    }

    pub(super) fn declare_unit(&mut self, words: &str, tag: Upos, line: u32) -> Read<()> {
        let forms: Vec<CompactString> =
            words.split_whitespace().map(|word| lowercase(word).as_ref().into()).collect();
        if forms.len() < 2 {
            return Err(Fault(format!("the unit `{}` is too short", words.trim()), "give two words or more"));
        }
        let units = self.units.entry(forms[0].clone()).or_default();
        units.push(Unit { forms, tag, line });
        units.sort_by_key(|unit| std::cmp::Reverse(unit.forms.len()));
        Ok(())
    }

    pub(super) fn mark(&self, name: &str) -> Read<Flag> {
        let unknown = || Fault(format!("`{name}` is not a mark"), "declare it above, after `marks`");
        self.marks.get(name).copied().ok_or_else(unknown)
    }

    /// The test that a tag, feature, mark or class stands for.
    pub(super) fn named(&self, name: &str) -> Option<Formula> {
        let mark = || self.marks.get(name).map(|&flag| Formula::Flag(flag));
        Formula::built_in(name).or_else(mark).or_else(|| self.classes.get(name).cloned())
    }
}
