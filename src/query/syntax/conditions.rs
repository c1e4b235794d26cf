//! What stands in a word's brackets, and after `::`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::cql::{Parsed, Parser};
use super::{
    Anchor, Attribute, Comparison, Distance, Operand, SyntaxError, TARGET, Test, Value, unsupported,
};

/// Longer signs come first.
const ORDERINGS: [(&str, &[Ordering]); 7] = [
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("!=", &[Less, Greater]),
    ("==", &[Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// In brackets, where a bare attribute is the word's own.
    Word,
    Match,
}

#[derive(Default)]
struct Flags {
    any_case: bool,
    any_accents: bool,
    is_literal: bool,
}

fn not(test: Test) -> Test {
    Test::Not(Box::new(test))
}

impl Parser<'_> {
    /// The inside of the brackets that open at `at`.
    pub fn brackets(&mut self, at: usize) -> Parsed<Test> {
        match unsupported::in_brackets(self.cursor.peek()) {
            Some(cause) => Err(SyntaxError::new(at, cause)),
            None => self.implication(Scope::Word),
        }
    }

    pub fn global_condition(&mut self) -> Parsed<Test> {
        self.implication(Scope::Match)
    }

    fn implication(&mut self, scope: Scope) -> Parsed<Test> {
        let premise = self.list("|", Test::Or, |parser| {
            parser.list("&", Test::And, |parser| parser.nested(|parser| parser.condition(scope)))
        })?;
        if !self.cursor.eat("->") {
            return Ok(premise);
        }
        Ok(Test::Or(vec![not(premise), self.nested(|parser| parser.implication(scope))?]))
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Parsed<Test>) -> Parsed<Test> {
        self.cursor.enter()?;
        read(self).inspect(|_| self.cursor.leave())
    }

    /// One or more of `item`, with `separator` between them.
    fn list(
        &mut self,
        separator: &str,
        join: fn(Vec<Test>) -> Test,
        item: impl Fn(&mut Self) -> Parsed<Test>,
    ) -> Parsed<Test> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(separator) {
            items.push(item(self)?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { join(items) })
    }

    fn condition(&mut self, scope: Scope) -> Parsed<Test> {
        if self.cursor.eat("!") {
            return self.nested(|parser| parser.condition(scope)).map(not);
        }
        if self.cursor.eat("(") {
            let group = self.implication(scope)?;
            return self.close(")", "`&`, `|` or `)`").map(|()| group);
        }
        if self.cursor.keyword("distabs") {
            return self.distance(scope);
        }
        let mut ahead = self.cursor.clone();
        let name = ahead.name();
        if !ahead.peek().starts_with(['.', '=', '!', '(', '<', '>'])
            && self.anchor_named(name, scope).is_some()
        {
            return Ok(Test::Of(self.anchor(scope)?, Box::new(Test::Any)));
        }
        self.comparison(scope)
    }

    fn anchor_named(&self, name: &str, scope: Scope) -> Option<Anchor> {
        let label = match name {
            "_" => return (scope == Scope::Word).then_some(Anchor::This),
            "match" => return Some(Anchor::First),
            "matchend" => return (scope == Scope::Match).then_some(Anchor::Last),
            "target" => TARGET,
            _ => 1 + self.labels.iter().position(|known| known == name)?,
        };
        (self.set >> label & 1 == 1).then_some(Anchor::Label(label))
    }

    fn anchor(&mut self, scope: Scope) -> Parsed<Anchor> {
        let (at, name) = (self.next_at(), self.cursor.name());
        self.anchor_named(name, scope).ok_or_else(|| {
            SyntaxError::new(at, format!("no earlier word has the label `{name}`; label one as in a:[]"))
        })
    }

    fn distance(&mut self, scope: Scope) -> Parsed<Test> {
        self.cursor.expect("(", "`(`")?;
        let first = self.anchor(scope)?;
        self.cursor.expect(",", "`,`")?;
        let between = [first, self.anchor(scope)?];
        self.cursor.expect(")", "`)`")?;
        let sign = ORDERINGS.into_iter().find(|(sign, _)| self.cursor.eat(sign));
        match (sign, self.cursor.number()) {
            (Some((_, orderings)), Some(words)) => Ok(Test::Distance(Distance { between, orderings, words })),
            _ => Err(self.cursor.expected("a comparison with a number, as in distabs(a, b) <= 3")),
        }
    }

    /// `lemma` or `a.lemma`.
    fn operand(&mut self, scope: Scope) -> Parsed<Operand> {
        let expected = match scope {
            Scope::Word => "an attribute such as word, lemma or pos",
            Scope::Match => "a label and its attribute, such as a.lemma or match.pos",
        };
        let (at, mut ahead) = (self.next_at(), self.cursor.clone());
        let is_labelled = !ahead.name().is_empty() && ahead.rest().starts_with('.');
        if !is_labelled && (scope == Scope::Match || unsupported::at_start(self.cursor.peek()).is_some()) {
            return Err(self.unexpected(expected));
        }
        let anchor = if is_labelled { self.anchor(scope)? } else { Anchor::This };
        self.cursor.advance(usize::from(is_labelled));
        let name = self.cursor.name();
        if name.is_empty() {
            return Err(self.cursor.expected(expected));
        }
        // A feature may have a layer: Number[psor].
        let layer = self.cursor.rest().strip_prefix('[').and_then(|rest| Some(rest.split_once(']')?.0));
        let layer = layer.filter(|layer| !layer.is_empty() && layer.chars().all(char::is_alphanumeric));
        let layer = &self.cursor.rest()[..layer.map_or(0, |layer| layer.len() + 2)];
        self.cursor.advance(layer.len());
        Ok(Operand { anchor, attribute: Attribute::named(&[name, layer].concat()), at })
    }

    fn comparison(&mut self, scope: Scope) -> Parsed<Test> {
        let left = self.operand(scope)?;
        let is_negated = self.cursor.peek().starts_with("!=") && self.cursor.eat("!");
        if self.cursor.peek().starts_with(['<', '>']) {
            return Err(self
                .cursor
                .refuse("acervo does not support comparisons by order; use a regular expression"));
        }
        self.close("=", "`=` or `!=`")?;
        let is_literal = self.cursor.eat("=");
        if let Some(test) = self.value(left.attribute.clone(), left.at, is_literal)? {
            let test = if is_negated { not(test) } else { test };
            return Ok(if left.anchor == Anchor::This {
                test
            } else {
                Test::Of(left.anchor, Box::new(test))
            });
        }
        // A bare name is far more often a value without its quotes than a feature.
        let mut ahead = self.cursor.clone();
        let name = ahead.name();
        let is_value =
            matches!(Attribute::named(name), Attribute::Feature(_)) && !ahead.rest().starts_with('.');
        if name.is_empty() || is_value {
            return Err(self.unexpected("a value in quotes"));
        }
        let (sides, Flags { any_case, any_accents, .. }) = ([left, self.operand(scope)?], self.flags()?);
        Ok(Test::Comparison(Box::new(Comparison { sides, is_equal: !is_negated, any_case, any_accents })))
    }

    fn flags(&mut self) -> Parsed<Flags> {
        let mut all = Flags::default();
        while self.cursor.eat("%") {
            let mut before = self.cursor.clone();
            let flags = self.cursor.run(char::is_alphabetic);
            if flags.is_empty() || flags.contains(|flag| !"cdl".contains(flag)) {
                return Err(before.expected("the flags c, d or l after %"));
            }
            all.any_case |= flags.contains('c');
            all.any_accents |= flags.contains('d');
            all.is_literal |= flags.contains('l');
        }
        Ok(all)
    }

    /// A string and its flags, if a string comes next.
    pub fn value(
        &mut self,
        attribute: Attribute,
        attribute_at: usize,
        is_literal: bool,
    ) -> Parsed<Option<Test>> {
        let at = [attribute_at, self.next_at()];
        let Some(text) = self.cursor.string()? else { return Ok(None) };
        let Flags { any_case, any_accents, is_literal: has_flag } = self.flags()?;
        let is_literal = is_literal || has_flag;
        let mut value = Value { attribute, text, is_literal, is_wildcard: false, any_case, any_accents, at };
        if let Some(rest) = value.text.strip_prefix("(?i)").filter(|_| !is_literal) {
            (value.text, value.any_case) = (rest.into(), true);
        }
        Ok(Some(Test::Value(value)))
    }
}
