//! What joins whole queries: conditions, `within`, `containing`, `meet` and `union`.

use super::cql::{Parsed, Parser, lacks};
use super::{Expression, Pattern, Place, Sequence, SyntaxError, Test};

/// Each searches the corpus once more.
const MAX_OPERATORS: usize = 16;

/// `<s/>` as a pattern.
fn whole_sentence(at: usize) -> Expression {
    let words = Pattern::word(Test::Any).repeat(1, None);
    Pattern::Sequence(vec![Pattern::Edge(at), words, Pattern::Edge(at)]).into()
}

/// Gives a condition, written at `at`, to the part of the expression that has its labels.
fn constrain(expression: &mut Expression, condition: &Test, at: usize) -> Parsed<()> {
    let fits = |expression: &Expression| condition.labels() & !expression.labels() == 0;
    if !fits(expression) && !matches!(expression, Expression::Filter { .. }) {
        let cause = "a condition's labels must all be in one pattern, and none behind a negated arrow";
        return Err(SyntaxError::new(at, cause));
    }
    match expression {
        Expression::Sequence(sequence) => sequence.conditions.extend_from_slice(condition.conjuncts()),
        Expression::Relations(relations) => relations.conditions.extend_from_slice(condition.conjuncts()),
        Expression::Sentences => {
            *expression = whole_sentence(at);
            constrain(expression, condition, at)?;
        }
        Expression::Filter { kept, other, .. } => {
            constrain(if fits(kept) { kept } else { other }, condition, at)?
        }
        Expression::Union(sides) => sides.iter_mut().try_for_each(|side| constrain(side, condition, at))?,
    }
    Ok(())
}

/// Keeps the matches to `words` words.
fn shorten(expression: &mut Expression, words: u32, at: usize) -> Parsed<()> {
    match expression {
        Expression::Sequence(Sequence { max_words, .. }) => {
            *max_words = Some(max_words.map_or(words, |earlier| earlier.min(words)));
            Ok(())
        }
        Expression::Sentences => {
            *expression = whole_sentence(at);
            shorten(expression, words, at)
        }
        Expression::Filter { kept, .. } => shorten(kept, words, at),
        Expression::Union(_) => Ok(()),
        Expression::Relations(_) => {
            Err(lacks(at, "`within N` after arrows (label two words, and write :: distabs(a, b) <= N)"))
        }
    }
}

fn is_one_word(expression: &Expression) -> bool {
    fn is_word(pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Either(parts) => parts.iter().all(is_word),
            _ => matches!(pattern, Pattern::Word { .. }),
        }
    }
    match expression {
        Expression::Sequence(sequence) => is_word(&sequence.pattern),
        Expression::Filter { kept, .. } => is_one_word(kept),
        Expression::Union(_) => true,
        Expression::Sentences | Expression::Relations(_) => false,
    }
}

impl Parser<'_> {
    /// A chain of operators reads from the left.
    pub fn expression(&mut self) -> Parsed<Expression> {
        let mut expression = self.pattern_or_relations()?;
        loop {
            let at = self.next_at();
            if self.cursor.eat("::") || self.cursor.eat("&") {
                constrain(&mut expression, &self.global_condition()?, at)?;
                continue;
            }
            let mut ahead = self.cursor.clone();
            let is_negated = ahead.eat("!") || ahead.keyword("not");
            let place = match ahead.name() {
                "within" => Place::Around,
                "containing" => Place::Inside,
                _ => return Ok(expression),
            };
            self.cursor = ahead;
            let is_within = place == Place::Around && !is_negated;
            if is_within && self.within_size(&mut expression)? {
                continue;
            }
            let other = self.pattern_or_relations()?;
            if !(is_within
                && (other == Expression::Sentences || matches!(other.bare(), Some(Pattern::Edge(_)))))
            {
                self.count_operator(at)?;
                expression =
                    Expression::Filter { kept: expression.into(), other: other.into(), place, is_negated };
            }
        }
    }

    fn count_operator(&mut self, at: usize) -> Parsed<()> {
        self.operators += 1;
        if self.operators > MAX_OPERATORS {
            let operators = "`within`, `containing`, `meet` and `union`";
            return Err(SyntaxError::new(
                at,
                format!("a query may have at most {MAX_OPERATORS} of {operators}"),
            ));
        }
        Ok(())
    }

    /// Reads `s`, `5` or `5 words` after `within`, unless a query comes there.
    fn within_size(&mut self, expression: &mut Expression) -> Parsed<bool> {
        let (at, mut ahead) = (self.next_at(), self.cursor.clone());
        let (number, unit) = (ahead.number(), ahead.clone().name());
        let mut after_unit = ahead.clone();
        after_unit.name();
        if after_unit.peek().starts_with(':') && !after_unit.peek().starts_with("::") {
            return Ok(false);
        }
        match (number, unit) {
            (None | Some(1), "s") => self.cursor = after_unit,
            (None, "" | "_" | "MU") => return Ok(false),
            (Some(words), "" | "word" | "words" | "within" | "containing" | "cut" | "expand") => {
                self.cursor = if unit.starts_with("word") { after_unit } else { ahead };
                shorten(expression, words.saturating_add(1), at)?;
            }
            _ => {
                return Err(lacks(
                    at,
                    "`within` anything but a sentence, a number of words or a query; use --where for documents",
                ));
            }
        }
        Ok(true)
    }

    /// What follows an opening parenthesis, if it is one of the two.
    pub fn meet_or_union(&mut self) -> Parsed<Option<Expression>> {
        let (at, is_meet) = (self.next_at(), self.cursor.keyword("meet"));
        if !is_meet && !self.cursor.keyword("union") {
            return Ok(None);
        }
        self.count_operator(at)?;
        let [kept, other] = [self.one_word()?, self.one_word()?];
        if !is_meet {
            return Ok(Some(Expression::Union(Box::new([kept, other]))));
        }
        let at = self.next_at();
        let offsets = if self.cursor.keyword("s") {
            -i64::from(u32::MAX)..=i64::from(u32::MAX)
        } else if self.cursor.peek().starts_with(')') {
            1..=1
        } else {
            self.offset()?..=self.offset()?
        };
        if offsets.is_empty() {
            return Err(SyntaxError::new(at, "the lower offset must come first, as in -3 3"));
        }
        let place = Place::Near(offsets);
        Ok(Some(Expression::Filter { kept: kept.into(), other: other.into(), place, is_negated: false }))
    }

    fn one_word(&mut self) -> Parsed<Expression> {
        let mut before = self.cursor.clone();
        let word = self.part()?.filter(is_one_word);
        word.ok_or_else(|| before.expected("one word in quotes or brackets, (meet …) or (union …)"))
    }

    fn offset(&mut self) -> Parsed<i64> {
        let is_negative = !self.cursor.eat("+") && self.cursor.eat("-");
        let size =
            self.cursor.number().ok_or_else(|| self.cursor.expected("two offsets such as -3 3, or s"))?;
        Ok(if is_negative { -i64::from(size) } else { size.into() })
    }
}
