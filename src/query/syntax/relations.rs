//! BlackLab's arrows from a head to its dependents.

use super::cql::{Parsed, Parser};
use super::{Attribute, Expression, Node, Pattern, Relations, SyntaxError, Test, Value};

const MAX_ARROWS: usize = 12;

struct Arrow {
    relation: Option<Value>,
    is_negated: bool,
}

/// An expression, written at `at`, as one end of an arrow.
fn node_of(expression: Expression, at: usize) -> Parsed<Node> {
    fn test_of(pattern: &Pattern) -> Option<Test> {
        match pattern {
            Pattern::Word { test, labels: 0 } => Some(test.clone()),
            Pattern::Either(parts) => parts.iter().map(test_of).collect::<Option<_>>().map(Test::Or),
            _ => None,
        }
    }
    let word = match expression.bare() {
        Some(Pattern::Word { test, labels }) => Some((test.clone(), *labels)),
        pattern => pattern.and_then(test_of).map(|test| (test, 0)),
    };
    match (word, expression) {
        (Some((test, labels)), _) => {
            Ok(Node { test, labels, relation: None, is_negated: false, dependents: Vec::new() })
        }
        (_, Expression::Relations(Relations { top, is_root: false, conditions }))
            if conditions.is_empty() =>
        {
            Ok(top)
        }
        _ => Err(SyntaxError::new(
            at,
            "each end of an arrow is one word: brackets, a string or _; put the arrow in parentheses to use it \
             with `within` or `containing`",
        )),
    }
}

impl Parser<'_> {
    pub fn pattern_or_relations(&mut self) -> Parsed<Expression> {
        let (at, is_root) = (self.next_at(), self.cursor.eat("^"));
        let top = if is_root {
            let arrow = self.arrow()?.filter(|arrow| !arrow.is_negated);
            self.dependent(
                arrow.ok_or_else(|| SyntaxError::new(at, "a root is written ^--> [pos=\"VERB\"]"))?,
            )?
        } else {
            let expression = self.alternatives()?;
            if !self.is_at_arrow() {
                return Ok(expression);
            }
            self.with_dependents(node_of(expression, at)?)?
        };
        Ok(Expression::Relations(Relations { top, is_root, conditions: Vec::new() }))
    }

    fn is_at_arrow(&mut self) -> bool {
        let rest = self.cursor.peek();
        rest.strip_prefix('!').unwrap_or(rest).trim_start().starts_with('-')
    }

    fn arrow(&mut self) -> Parsed<Option<Arrow>> {
        if !self.is_at_arrow() {
            return Ok(None);
        }
        let (is_negated, at) = (self.cursor.eat("!"), self.next_at());
        let rest = &self.cursor.rest()[1..];
        let Some(name) = rest.find("->").map(|tip| &rest[..tip]).filter(|name| !name.contains([' ', '"']))
        else {
            return Err(SyntaxError::new(at, "an arrow is written -obj->, or --> for any relation"));
        };
        self.arrows += 1;
        if self.arrows > MAX_ARROWS {
            return Err(SyntaxError::new(at, format!("a query may have at most {MAX_ARROWS} arrows")));
        }
        self.cursor.advance(name.len() + 3);
        // BlackLab may name the class of the relation.
        let name = name.strip_prefix("dep::").unwrap_or(name);
        let relation = Value { at: [at, at + 1], ..Value::regex(Attribute::Deprel, name, false) };
        Ok(Some(Arrow { relation: (!name.is_empty()).then_some(relation), is_negated }))
    }

    /// Arrows nest to the right, so a dependent takes all those that follow it.
    fn dependent(&mut self, Arrow { relation, is_negated }: Arrow) -> Parsed<Node> {
        let at = self.next_at();
        let word = node_of(self.alternatives()?, at)?;
        Ok(Node { relation, is_negated, ..self.with_dependents(word)? })
    }

    fn with_dependents(&mut self, mut head: Node) -> Parsed<Node> {
        while let Some(arrow) = self.arrow()? {
            head.dependents.push(self.dependent(arrow)?);
            // A `;` with no arrow after it ends the query.
            let before = self.cursor.clone();
            if !(self.cursor.eat(";") && self.is_at_arrow()) {
                self.cursor = before;
                break;
            }
        }
        Ok(head)
    }
}
