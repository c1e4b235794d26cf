//! Rules, such as `d:DET n:NOUN if agree(n, d) => det(n, d)`.

use super::read::{comparison, fields};
use super::{Choice, Condition, Fault, Flag, Lexicon, Read, Tags, Test};
use crate::text::Upos;

pub(in crate::parse) const MAX_ELEMENTS: usize = 10;

/// Matching backtracks over repeated elements, so their number is bounded.
const MAX_REPEATS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::parse) enum Count {
    One,
    Optional,
    Repeated,
}

/// A change to the words that a pattern matched, which are given by the numbers of their elements.
#[derive(Clone, Copy)]
pub(in crate::parse) enum Action {
    Attach {
        relation: Flag,
        head: usize,
        dependent: usize,
    },
    /// Attaches the dependent to the best word on the right edge of the phrase.
    Choose {
        choice: usize,
        phrase: usize,
        dependent: usize,
    },
    Mark {
        word: usize,
        mark: Flag,
        value: bool,
    },
    Retag {
        word: usize,
        tag: Tags,
    },
    /// Gives the word the features of another, as a participle has those of its auxiliary.
    Inflect {
        word: usize,
        model: usize,
    },
    /// Takes the word out of the sentence until the tree is complete.
    Drop(usize),
    /// Keeps later words from attaching inside the word's phrase.
    Seal(usize),
}

pub(in crate::parse) struct Rule {
    pub line: u32,
    pub pattern: Vec<(Test, Count)>,
    pub conditions: Vec<PairTest>,
    pub actions: Vec<Action>,
}

/// The name of each element of a pattern, if it has one.
struct Names<'a>(Vec<Option<&'a str>>);

impl Names<'_> {
    fn element(&self, name: &str) -> Read<usize> {
        let name = name.trim();
        let unknown = || Fault(format!("the pattern has no word `{name}`"), "name one, as in `n:NOUN`");
        self.0.iter().position(|&known| known == Some(name)).ok_or_else(unknown)
    }

    /// The parts of `name(head, dependent)`.
    fn call<'t>(&self, text: &'t str) -> Read<(&'t str, usize, usize)> {
        let remedy = "write `relation(head, dependent)`, `choose name(a, b)`, `a +mark`, `a = TAG`, `drop a` or `seal a`";
        let parts = text.strip_suffix(')').and_then(|text| text.split_once('('));
        let (name, (head, dependent)) = parts
            .and_then(|(name, words)| Some((name, words.split_once(',')?)))
            .ok_or_else(|| Fault(format!("`{text}` cannot be read"), remedy))?;
        Ok((name.trim(), self.element(head)?, self.element(dependent)?))
    }

    fn action(&self, text: &str, lexicon: &mut Lexicon, choices: &[Choice]) -> Read<Action> {
        Ok(match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["drop", word] => Action::Drop(self.element(word)?),
            ["seal", word] => Action::Seal(self.element(word)?),
            [word, "like", model] => {
                Action::Inflect { word: self.element(word)?, model: self.element(model)? }
            }
            [word, "=", name] => Action::Retag { word: self.element(word)?, tag: Tags::of(tag(name)?) },
            [word, mark] if mark.starts_with(['+', '-']) => Action::Mark {
                word: self.element(word)?,
                mark: lexicon.mark(&mark[1..])?,
                value: mark.starts_with('+'),
            },
            ["choose", ..] => {
                let (name, phrase, dependent) = self.call(&text["choose".len()..])?;
                let unknown =
                    || Fault(format!("there is no choice `{name}`"), "declare it above, after `choice`");
                let choice = choices.iter().position(|choice| choice.name == name).ok_or_else(unknown)?;
                Action::Choose { choice, phrase, dependent }
            }
            _ => {
                let (name, head, dependent) = self.call(text)?;
                Action::Attach { relation: lexicon.relation(name)?, head, dependent }
            }
        })
    }
}

pub(super) fn tag(name: &str) -> Read<Upos> {
    Upos::from_name(name)
        .ok_or_else(|| Fault(format!("`{name}` is not a tag"), "write a UPOS tag such as NOUN"))
}

/// A condition on two elements of a pattern.
pub(in crate::parse) struct PairTest {
    pub condition: Condition,
    pub head: usize,
    pub dependent: usize,
}

/// The choice that a rule makes, with the elements of its phrase and its dependent.
pub(in crate::parse) struct Choosing {
    pub choice: usize,
    pub phrase: usize,
    pub dependent: usize,
}

impl Rule {
    /// False if the pattern cannot match where words with the tags of these numbers come first.
    pub(super) fn can_start(&self, first: usize, second: usize) -> bool {
        let deciding =
            self.pattern[1..].iter().find(|(test, count)| *count == Count::One || test.allows(second));
        self.pattern[0].0.allows(first) && deciding.is_none_or(|(test, _)| test.allows(second))
    }

    pub(super) fn read(line: u32, text: &str, lexicon: &mut Lexicon, choices: &[Choice]) -> Read<Rule> {
        let fields = fields(text);
        let no_arrow = || Fault("the rule has no `=>`".into(), "write `PATTERN => ACTIONS`, with spaces");
        let arrow = fields.iter().position(|&field| field == "=>").ok_or_else(no_arrow)?;
        let end = fields[..arrow].iter().position(|&field| field == "if").unwrap_or(arrow);
        let mut rule = Rule { line, pattern: Vec::new(), conditions: Vec::new(), actions: Vec::new() };
        let mut names = Names(Vec::new());
        for field in &fields[..end] {
            let is_name =
                |name: &str| name.chars().all(char::is_alphanumeric) && !["has", "as"].contains(&name);
            let named = field.split_once(':').filter(|(name, _)| is_name(name));
            let (name, test) = named.map_or((None, *field), |(name, test)| (Some(name), test));
            let (test, count) = match (test.strip_suffix('?'), test.strip_suffix('*')) {
                (Some(test), _) => (test, Count::Optional),
                (_, Some(test)) => (test, Count::Repeated),
                _ => (test, Count::One),
            };
            if name.is_some() && (count == Count::Repeated || names.0.contains(&name)) {
                return Err(Fault(
                    format!("`{field}` would name several words"),
                    "give each name to one word",
                ));
            }
            names.0.push(name);
            rule.pattern.push((Test::read(test, lexicon)?, count));
        }
        for field in fields[end..arrow].iter().skip(1) {
            let (name, head, dependent) = names.call(field)?;
            rule.conditions.push(PairTest { condition: comparison(name)?, head, dependent });
        }
        for action in fields[arrow + 1..].join(" ").split(';') {
            rule.actions.push(names.action(action.trim(), lexicon, choices)?);
        }
        rule.check()?;
        Ok(rule)
    }

    pub fn choice(&self) -> Option<Choosing> {
        self.actions.iter().find_map(|action| match *action {
            Action::Choose { choice, phrase, dependent } => Some(Choosing { choice, phrase, dependent }),
            _ => None,
        })
    }

    /// Refuses what could make anything but a tree, or take unbounded time.
    fn check(&self) -> Read<()> {
        let repeats = self.pattern.iter().filter(|(_, count)| *count == Count::Repeated).count();
        if self.pattern.len() > MAX_ELEMENTS || repeats > MAX_REPEATS {
            let cause = format!("a pattern may have {MAX_ELEMENTS} elements, {MAX_REPEATS} of them with *");
            return Err(Fault(cause, "split the rule"));
        }
        if !matches!(self.pattern.first(), Some((_, Count::One))) {
            return Err(Fault(
                "the pattern does not start with one word".into(),
                "write two rules for ? or *",
            ));
        }
        if self.actions.iter().filter(|action| matches!(action, Action::Choose { .. })).count() > 1 {
            return Err(Fault("the rule chooses twice".into(), "split the rule"));
        }
        let mut has_left = [false; MAX_ELEMENTS];
        for action in &self.actions {
            let (head, dependent) = match *action {
                Action::Attach { head, dependent, .. } | Action::Choose { phrase: head, dependent, .. } => {
                    (Some(head), dependent)
                }
                Action::Drop(word) => (None, word),
                _ => continue,
            };
            if std::mem::replace(&mut has_left[dependent], true) || head.is_some_and(|head| has_left[head]) {
                let remedy = "attach each word once, and after its own dependents";
                return Err(Fault("the rule uses a word that it has already attached".into(), remedy));
            }
        }
        Ok(())
    }
}
