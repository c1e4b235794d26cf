//! Head rules: which child heads a constituent, and what the others are to it.

use std::path::Path;

use compact_str::CompactString;

use super::tree::Node;
use crate::input::{Lines, Source};
use crate::lang::es;
use crate::text::Upos;
use crate::{Error, Result};

/// A constituent with the tag of its head word, if that is known yet.
pub(super) type Phrase<'a> = (&'a Node, Option<Upos>);

/// `category-function/TAG`, of which the last two are optional.
struct Selector {
    excludes: bool,
    category: CompactString,
    function: Option<CompactString>,
    tag: Option<Upos>,
}

/// A phrase fits if a plain selector matches it and none with `!` does.
struct Selection(Vec<Selector>);

impl Selection {
    fn read(fields: &[&str]) -> Result<Selection, String> {
        let selector = |field: &&str| {
            let text = field.trim_start_matches('!');
            let (text, tag) = match text.split_once('/') {
                Some((text, name)) => {
                    (text, Some(Upos::from_name(name).ok_or(format!("`{name}` is not a UPOS tag"))?))
                }
                None => (text, None),
            };
            let (category, function) =
                text.split_once('-').map_or((text, None), |(a, b)| (a, Some(b.to_lowercase().into())));
            Ok(Selector { excludes: field.starts_with('!'), category: category.into(), function, tag })
        };
        if fields.is_empty() {
            return Err("a list of categories is empty".into());
        }
        fields.iter().map(selector).collect::<Result<_, _>>().map(Selection)
    }

    fn fits(&self, (node, tag): Phrase<'_>) -> bool {
        let matches = |selector: &&Selector| {
            let rest = node.label.strip_prefix(selector.category.as_str());
            let has = |wanted: &CompactString| {
                node.attribute("func").is_some_and(|own| wanted == "*" || wanted == own)
            };
            (selector.category == "*" || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.')))
                && selector.function.as_ref().is_none_or(has)
                && (selector.tag.is_none() || selector.tag == tag)
        };
        let mut matching = self.0.iter().filter(matches).peekable();
        matching.peek().is_some() && matching.all(|selector| !selector.excludes)
    }
}

struct HeadRule {
    parents: Selection,
    takes_last: bool,
    heads: Selection,
    /// The rule applies only if some child fits this.
    sibling: Option<Selection>,
}

#[derive(Default)]
pub(crate) struct HeadRules {
    heads: Vec<HeadRule>,
    /// Parents, relation and children.
    relations: Vec<(Selection, CompactString, Selection)>,
    /// About the file's encoding.
    pub warning: Option<String>,
}

impl HeadRules {
    /// The rules of a file, or else those for AnCora.
    pub fn load(path: Option<&Path>) -> Result<HeadRules> {
        let (file, mut lines) = match path {
            Some(path) => (path.display().to_string(), Lines::open(path)?),
            None => ("heads.rules".into(), Lines::of(&Source::from_bytes("heads.rules", es::HEAD_RULES))?),
        };
        let remedy = "write `head CATEGORIES : first|last CHILDREN` or `relation CATEGORIES : NAME CHILDREN`";
        let mut rules = HeadRules::default();
        for line in &mut lines {
            let (line, text) = line?;
            rules.add(&text).map_err(|cause| Error::malformed(&file, line, cause, remedy))?;
        }
        if rules.heads.is_empty() {
            return Err(Error::unusable(file, "it has no head rule", remedy));
        }
        Ok(HeadRules { warning: lines.warning(), ..rules })
    }

    fn add(&mut self, line: &str) -> Result<(), String> {
        let fields: Vec<&str> = line.split_whitespace().take_while(|field| !field.starts_with('#')).collect();
        match fields.split(|&field| field == ":").collect::<Vec<_>>()[..] {
            [[]] => {}
            [["head", parents @ ..], [side @ ("first" | "last"), rest @ ..]] => {
                let mut parts = rest.splitn(2, |&field| field == "if").map(Selection::read);
                let (heads, sibling) =
                    (parts.next().unwrap_or(Selection::read(&[]))?, parts.next().transpose()?);
                self.heads.push(HeadRule {
                    parents: Selection::read(parents)?,
                    takes_last: *side == "last",
                    heads,
                    sibling,
                });
            }
            [["relation", parents @ ..], [name, children @ ..]] => {
                self.relations.push((Selection::read(parents)?, (*name).into(), Selection::read(children)?));
            }
            _ => return Err(format!("`{}` is not a rule", line.trim())),
        }
        Ok(())
    }

    /// The child that heads the constituent. Where no rule finds one, it is the first.
    pub(super) fn head(&self, parent: &Node, children: &[Phrase<'_>]) -> usize {
        let find = |rule: &HeadRule| {
            let mut found = (0..children.len()).filter(|&at| rule.heads.fits(children[at]));
            if rule.takes_last { found.next_back() } else { found.next() }
        };
        let is_present = |sibling: &Selection| children.iter().any(|&child| sibling.fits(child));
        let applies = |rule: &&HeadRule| {
            rule.parents.fits((parent, None)) && rule.sibling.as_ref().is_none_or(is_present)
        };
        self.heads.iter().filter(applies).find_map(find).unwrap_or(0)
    }

    pub(super) fn relation(&self, parent: Phrase<'_>, child: Phrase<'_>) -> &str {
        let rule =
            self.relations.iter().find(|(parents, _, children)| parents.fits(parent) && children.fits(child));
        rule.map_or("dep", |(_, name, _)| name)
    }
}
