//! Reads a grammar file, statement by statement.

use super::formula::{Formula, list_end};
use super::rule::tag;
use super::{
    Choice, Comparison, Condition, Fault, Grammar, Lexicon, Measure, Order, Read, Revision, Rule, Stage,
    Step, Test, Weight,
};
use crate::input::Lines;
use crate::{Error, Result};

/// The parts of a statement between spaces, up to a comment. Brackets keep their spaces.
pub(super) fn fields(text: &str) -> Vec<&str> {
    let (mut fields, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() && !rest.starts_with('#') {
        let (mut end, mut depth) = (0, 0);
        while let Some(letter) = rest[end..].chars().next().filter(|next| depth > 0 || !next.is_whitespace())
        {
            end += letter.len_utf8();
            match letter {
                '(' => depth += 1,
                ')' => depth -= 1,
                '[' => end += list_end(&rest[end..], ']').unwrap_or(0),
                '{' => end += list_end(&rest[end..], '}').unwrap_or(0),
                _ => {}
            }
        }
        fields.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    fields
}

pub(super) fn comparison(text: &str) -> Read<Condition> {
    let comparison = match text.strip_prefix('!').unwrap_or(text) {
        "agree" => Comparison::Agree,
        "before" => Comparison::Before,
        "adjacent" => Comparison::Adjacent,
        "same-tag" => Comparison::SameTag,
        "same-lemma" => Comparison::SameLemma,
        "same-number" => Comparison::SameNumber,
        "same-tense" => Comparison::SameTense,
        "same-via" => Comparison::SameVia,
        _ => {
            let remedy =
                "write agree, before, adjacent, same-tag, same-lemma, same-number, same-tense or same-via";
            return Err(Fault(format!("`{text}` is not a condition"), remedy));
        }
    };
    Ok(Condition::Is(comparison, !text.starts_with('!')))
}

fn conditions(fields: &[&str], lexicon: &mut Lexicon) -> Read<Vec<Condition>> {
    let condition = |field: &&str| match field.split_once(':') {
        Some(("head", test)) => Test::read(test, lexicon).map(Condition::Head),
        Some(("dep", test)) => Test::read(test, lexicon).map(Condition::Dependent),
        Some(("above", test)) => Test::read(test, lexicon).map(Condition::Above),
        Some(_) => {
            Err(Fault(format!("`{field}` is not a condition"), "start a test with head:, dep: or above:"))
        }
        None => comparison(field),
    };
    fields.iter().map(condition).collect()
}

fn weight(value: &str, fields: &[&str], lexicon: &mut Lexicon) -> Read<Weight> {
    let number = value.parse().ok().filter(|number: &f32| number.is_finite());
    let value =
        number.ok_or_else(|| Fault(format!("`{value}` is not a weight"), "write one like +1.5 or -2"))?;
    let (measure, rest) = match fields {
        ["distance", rest @ ..] => (Measure::Distance, rest),
        ["attraction", rest @ ..] => (Measure::Attraction, rest),
        ["affinity", rest @ ..] => (Measure::Affinity, rest),
        ["agency", rest @ ..] => (Measure::Agency, rest),
        [first, rest @ ..] if let Some(test) = first.strip_prefix("past:") => {
            (Measure::Past(Test::read(test, lexicon)?), rest)
        }
        _ => (Measure::One, fields),
    };
    Ok(Weight { value, measure, conditions: conditions(rest, lexicon)? })
}

/// The statement that the following lines belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    None,
    Stage,
    Choice,
    Election,
}

impl Grammar {
    fn add_step(&mut self, step: Step) -> Read<()> {
        if !self.revisions.is_empty() || matches!(self.steps.last(), Some(Step::Heuristics { .. })) {
            let remedy = "put the stages first, then `heuristics`, then `label`, `elect` and `turn`";
            return Err(Fault("this step comes too late".into(), remedy));
        }
        self.steps.push(step);
        Ok(())
    }

    /// Adds a statement that stands by itself or opens a section. `None` if it is not of that kind.
    fn add_heading(&mut self, line: u32, fields: &[&str]) -> Read<Option<Section>> {
        let lexicon = &mut self.lexicon;
        match *fields {
            ["let", name, "=", ref test @ ..] => {
                let test = Formula::read(&test.join(" "), lexicon)?;
                lexicon.declare_class(name, test)?;
            }
            [kind @ ("marks" | "edges"), ref names @ ..] => {
                names.iter().try_for_each(|name| lexicon.declare_mark(name, kind == "edges"))?;
            }
            ["units", name, ref words @ ..] => {
                let tag = tag(name)?;
                words.join(" ").split(',').try_for_each(|unit| lexicon.declare_unit(unit, tag, line))?;
            }
            ["stage", ref order @ ..] => {
                let order = match order {
                    [] => Order::ByRule,
                    ["leftmost"] => Order::Leftmost,
                    ["rightmost"] => Order::Rightmost,
                    _ => {
                        return Err(Fault(
                            "the order is unknown".into(),
                            "write leftmost, rightmost or nothing",
                        ));
                    }
                };
                let stage = Stage { order, rules: Vec::new(), by_tags: Default::default() };
                self.add_step(Step::Stage(Box::new(stage)))?;
                return Ok(Some(Section::Stage));
            }
            ["heuristics", test] => {
                let subordinator = Test::read(test, lexicon)?;
                self.add_step(Step::Heuristics { subordinator, line })?;
            }
            ["choice", name] if self.choices.iter().any(|choice| choice.name == name) => {
                return Err(Fault(format!("there are two choices `{name}`"), "rename one"));
            }
            ["choice", name] => {
                self.choices.push(Choice { name: name.into(), ..Choice::default() });
                return Ok(Some(Section::Choice));
            }
            ["label", from, to, ref rest @ ..] => {
                let (from, to) = (lexicon.relation(from)?, lexicon.relation(to)?);
                self.revisions.push(Revision::Label { from, to, conditions: conditions(rest, lexicon)? });
            }
            ["elect", from, to] => {
                let (from, to) = (lexicon.relation(from)?, lexicon.relation(to)?);
                self.revisions.push(Revision::Elect { from, to, weights: Vec::new() });
                return Ok(Some(Section::Election));
            }
            ["turn", relation] => self.revisions.push(Revision::Turn(lexicon.relation(relation)?)),
            _ => return Ok(None),
        }
        Ok(Some(Section::None))
    }

    fn add(&mut self, line: u32, text: &str, section: Section) -> Read<Section> {
        let fields = fields(text);
        if let Some(section) = self.add_heading(line, &fields)? {
            return Ok(section);
        }
        let Grammar { lexicon, choices, steps, revisions, .. } = self;
        match (section, &fields[..]) {
            (Section::Stage, _) if let Some(Step::Stage(stage)) = steps.last_mut() => {
                let rule = Rule::read(line, text, lexicon, choices)?;
                for (first, seconds) in stage.by_tags.iter_mut().enumerate() {
                    for (second, rules) in seconds.iter_mut().enumerate() {
                        rules.extend(rule.can_start(first, second).then_some(stage.rules.len() as u32));
                    }
                }
                stage.rules.push(rule);
            }
            (Section::Choice, ["offer", relation, rest @ ..]) if let Some(choice) = choices.last_mut() => {
                choice.offers.push((lexicon.relation(relation)?, conditions(rest, lexicon)?));
            }
            (Section::Choice, [value, rest @ ..]) if let Some(choice) = choices.last_mut() => {
                choice.weights.push(weight(value, rest, lexicon)?);
            }
            (Section::Election, [value, rest @ ..])
                if let Some(Revision::Elect { weights, .. }) = revisions.last_mut() =>
            {
                weights.push(weight(value, rest, lexicon)?);
            }
            _ => {
                let remedy =
                    "put rules under a line `stage`; `acervo parse --print-grammar` shows a whole grammar";
                return Err(Fault(format!("`{text}` is not a statement"), remedy));
            }
        }
        Ok(section)
    }
}

pub(super) fn grammar(file: &str, mut lines: Lines) -> Result<Grammar> {
    let mut statements: Vec<(u32, String)> = Vec::new();
    let mut continues = false;
    for line in &mut lines {
        let (number, line) = line?;
        let text = line.trim().trim_end_matches('\\');
        match statements.last_mut() {
            Some((_, statement)) if continues => *statement += &format!(" {text}"),
            _ if text.is_empty() || text.starts_with('#') => continue,
            _ => statements.push((number as u32, text.into())),
        }
        continues = line.trim_end().ends_with('\\');
    }
    let (mut grammar, mut section) = (Grammar::default(), Section::None);
    for (line, text) in &mut statements {
        *text = fields(text).join(" ");
        section = grammar
            .add(*line, text, section)
            .map_err(|Fault(cause, remedy)| Error::malformed(file, (*line).into(), cause, remedy))?;
    }
    if grammar.steps.is_empty() {
        let remedy = "start from the one that `acervo parse --print-grammar` prints";
        return Err(Error::unusable(file, "the grammar has no stage", remedy));
    }
    Ok(Grammar { statements, warning: lines.warning(), ..grammar })
}
