//! Head rules: which child heads a constituent, and what the others are to it.

use std::path::Path;

use compact_str::CompactString;

use super::phrase::{Place, UNIT};
use super::punctuation::Marks;
use super::selection::Selection;
use crate::input::{Lines, Source};
use crate::lang::Language;
use crate::text::Word;
use crate::{Error, Result};

const REMEDY: &str = "write `head CATEGORIES : first|last CHILDREN`, `relation CATEGORIES : NAME CHILDREN` or \
    `attach CATEGORIES : CHILDREN to next|previous SIBLINGS`";

struct HeadRule {
    parents: Selection,
    takes_last: bool,
    heads: Selection,
    /// The rule applies only if some child fits this.
    sibling: Option<Selection>,
}

struct RelationRule {
    parents: Selection,
    name: CompactString,
    children: Selection,
}

/// Hangs a child from the nearest fitting sibling on one side, instead of from the head.
struct AttachRule {
    parents: Selection,
    children: Selection,
    looks_ahead: bool,
    hosts: Selection,
    /// The child hangs from the last part of the host that fits this, however deep.
    part: Option<Selection>,
}

/// The sibling that an `attach` rule finds, and the word of it that becomes the head.
#[derive(Clone, Copy)]
pub(super) struct Host {
    pub child: usize,
    pub word: usize,
}

/// The head word of the last and lowest phrase that is reached through children that fit.
fn lowest(place: Place<'_>, part: &Selection, words: &[Word]) -> Option<usize> {
    let child = place.children().rfind(|&child| part.fits(child, words))?;
    lowest(child, part, words).or(child.phrase().head)
}

/// Hangs a child from the word that governs its constituent.
struct LiftRule {
    parents: Selection,
    children: Selection,
}

/// The rules for constituents, or those for the words of units.
#[derive(Default)]
pub(super) struct RuleSet {
    heads: Vec<HeadRule>,
    relations: Vec<RelationRule>,
    attachments: Vec<AttachRule>,
    lifts: Vec<LiftRule>,
}

#[derive(Default)]
pub(crate) struct HeadRules {
    pub(super) phrases: RuleSet,
    pub(super) units: RuleSet,
    /// Without these, punctuation stays where the rules put it.
    pub(super) marks: Option<Marks>,
    /// About the file's encoding.
    pub warning: Option<String>,
}

impl HeadRules {
    /// The rules of a file, or else those for AnCora. A file that says nothing of units gets the built-in
    /// rules for them.
    pub fn load(path: Option<&Path>) -> Result<HeadRules> {
        let Some(path) = path else {
            let source = Source::from_bytes("heads.rules", Language::DEFAULT.head_rules);
            return HeadRules::read("heads.rules", Lines::of(&source)?);
        };
        let mut rules = HeadRules::read(&path.display().to_string(), Lines::open(path)?)?;
        if rules.units.heads.is_empty() && rules.units.relations.is_empty() {
            rules.units = HeadRules::load(None)?.units;
        }
        Ok(rules)
    }

    fn read(file: &str, mut lines: Lines) -> Result<HeadRules> {
        let mut rules = HeadRules::default();
        for line in &mut lines {
            let (line, text) = line?;
            rules.add(&text).map_err(|cause| Error::malformed(file, line, cause, REMEDY))?;
        }
        if rules.phrases.heads.is_empty() {
            return Err(Error::unusable(file, "it has no head rule", REMEDY));
        }
        Ok(HeadRules { warning: lines.warning(), ..rules })
    }

    fn add(&mut self, line: &str) -> Result<(), String> {
        let fields: Vec<&str> = line.split_whitespace().take_while(|field| !field.starts_with('#')).collect();
        let is_for_units =
            fields.get(1).is_some_and(|parent| parent.split(['.', '[', '/']).next() == Some(UNIT));
        let set = if is_for_units { &mut self.units } else { &mut self.phrases };
        let not_a_rule = || format!("`{}` is not a rule", line.trim());
        match fields.split(|&field| field == ":").collect::<Vec<_>>()[..] {
            [[]] => {}
            [["head", parents @ ..], [side @ ("first" | "last"), rest @ ..]] => {
                let mut parts = rest.splitn(2, |&field| field == "if").map(Selection::read);
                let (heads, sibling) =
                    (parts.next().unwrap_or(Selection::read(&[]))?, parts.next().transpose()?);
                let parents = Selection::read(parents)?;
                set.heads.push(HeadRule { parents, takes_last: *side == "last", heads, sibling });
            }
            [["relation", parents @ ..], [name, children @ ..]] => {
                let (parents, children) = (Selection::read(parents)?, Selection::read(children)?);
                set.relations.push(RelationRule { parents, name: (*name).into(), children });
            }
            [["attach", parents @ ..], rest] => {
                let parts: Vec<_> = rest.split(|&field| field == "to").collect();
                let [children, [side @ ("next" | "previous"), hosts @ ..]] = parts[..] else {
                    return Err(not_a_rule());
                };
                let mut parts = hosts.splitn(2, |&field| field == "at").map(Selection::read);
                set.attachments.push(AttachRule {
                    parents: Selection::read(parents)?,
                    children: Selection::read(children)?,
                    looks_ahead: *side == "next",
                    hosts: parts.next().ok_or_else(not_a_rule)??,
                    part: parts.next().transpose()?,
                });
            }
            [["lift", parents @ ..], children] => {
                set.lifts.push(LiftRule {
                    parents: Selection::read(parents)?,
                    children: Selection::read(children)?,
                });
            }
            [["punctuation", "pair"], [opening, closing]] => {
                self.marks.get_or_insert_default().pairs.push([(*opening).into(), (*closing).into()]);
            }
            [["punctuation", "final"], marks] => {
                self.marks.get_or_insert_default().stops.extend(marks.iter().map(|&mark| mark.into()));
            }
            _ => return Err(not_a_rule()),
        }
        Ok(())
    }
}

impl RuleSet {
    /// The child that heads the constituent. Where no rule finds one, it is the first.
    pub fn head(&self, parent: Place<'_>, words: &[Word]) -> usize {
        let find = |rule: &HeadRule| {
            let mut found = parent.children().filter(|&child| rule.heads.fits(child, words));
            if rule.takes_last { found.next_back() } else { found.next() }
        };
        let is_present = |sibling: &Selection| parent.children().any(|child| sibling.fits(child, words));
        let applies = |rule: &&HeadRule| {
            rule.parents.fits(parent, words) && rule.sibling.as_ref().is_none_or(is_present)
        };
        self.heads.iter().filter(applies).find_map(find).map_or(0, |child| child.at)
    }

    pub fn relation(&self, parent: Place<'_>, child: usize, words: &[Word]) -> &str {
        let fits = |rule: &&RelationRule| {
            rule.parents.fits(parent, words) && rule.children.fits(parent.child(child), words)
        };
        self.relations.iter().find(fits).map_or("dep", |rule| &rule.name)
    }

    /// The sibling from which a child hangs, if an `attach` rule finds one.
    pub fn host(&self, parent: Place<'_>, child: usize, words: &[Word]) -> Option<Host> {
        let child = parent.child(child);
        let applies =
            |rule: &&AttachRule| rule.parents.fits(parent, words) && rule.children.fits(child, words);
        let find = |rule: &AttachRule| {
            let fits = |host: &Place<'_>| rule.hosts.fits(*host, words);
            let host = if rule.looks_ahead { child.later().find(fits) } else { child.earlier().find(fits) }?;
            let word = rule.part.as_ref().map_or(host.phrase().head, |part| lowest(host, part, words))?;
            Some(Host { child: host.at, word })
        };
        self.attachments.iter().filter(applies).find_map(find)
    }

    pub fn lifts(&self, parent: Place<'_>, child: usize, words: &[Word]) -> bool {
        self.lifts
            .iter()
            .any(|rule| rule.parents.fits(parent, words) && rule.children.fits(parent.child(child), words))
    }

    /// Whether the rules place conjunctions themselves.
    pub fn attaches(&self) -> bool {
        !self.attachments.is_empty()
    }
}
