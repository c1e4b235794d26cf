//! The kinds of evidence that `combined` weighs. To add one, list it in [`KINDS`] and fit the weights anew.
//!
//! Most features are the logarithm of a smoothed ratio, so that 0 says the corpus has nothing to tell.

use crate::Result;
use crate::attach::counts::{Counts, HEAD_PREPOSITION, PREPOSITION, TOTAL, TRIPLE};
use crate::attach::{Candidate, em};
use crate::models::{CLASS_PROFILES, EM, EM_OBJECTS, EM_PHRASES, Similar, THESAURUS};
use crate::store::{ANY, Mapped, Weighted};
use crate::taxonomy::{ClassId, Classes};
use crate::text::{Class, RelationId};

pub(super) struct Feature {
    /// As the table of weights has it.
    pub name: &'static str,
    /// For people. `X`, `P` and `N` stand for the head, the preposition and the noun.
    pub meaning: &'static str,
}

const fn feature(name: &'static str, meaning: &'static str) -> Feature {
    Feature { name, meaning }
}

/// The features that one model gives, or the count tables alone.
pub(super) struct Kind {
    pub model: Option<&'static str>,
    pub features: &'static [Feature],
    /// Sets the features that apply. They start at zero.
    pub measure: fn(&mut Case<'_, '_>, &mut [f64]) -> Result<()>,
}

pub(super) const KINDS: &[Kind] = &[
    Kind {
        model: None,
        features: &[
            feature("bias", "what any head of its kind starts with"),
            feature("adjacent rate", "how often X clearly takes P in the corpus"),
            feature("nearby rate", "how often P comes soon after X"),
            feature("triple", "how often the corpus has X P N"),
            feature("name", "X is a name"),
            feature("bond with object", "how closely X is tied to its object"),
        ],
        measure: counted,
    },
    Kind {
        model: Some(EM),
        features: &[
            feature("estimated rate", "how often X takes P, with its share of the doubtful cases"),
            feature("contested share", "how many of the doubtful cases of X have P"),
            feature("contested rate", "how often X is in a doubtful case"),
            feature("rate after object", "how often P follows X with this object"),
            feature("phrase's heads", "whether verbs or nouns usually take P N"),
        ],
        measure: estimated,
    },
    Kind {
        model: Some(Classes::MODEL),
        features: &[
            feature("class fit", "how often X P has a noun of the same kind as N"),
            feature("head is thing", "X is a thing"),
            feature("head is causal_agent", "X is a person"),
            feature("noun is time", "N is a time"),
        ],
        measure: classified,
    },
    Kind {
        model: Some(THESAURUS),
        features: &[
            feature("similar nouns", "how often X P has N or a similar noun"),
            feature("similar heads", "how often nouns similar to X take P"),
        ],
        measure: similar,
    },
];

/// How many neighbours speak for a word. Each costs a lookup.
const NEIGHBOURS: usize = 6;

/// A candidate, with what several kinds of evidence need.
pub(super) struct Case<'c, 'a> {
    candidate: Candidate,
    counts: &'c mut Counts<'a>,
    /// The preposition's share of all triples.
    prior: f64,
    triple: f64,
    /// `|verb, OBJ, object|`, for a verb.
    with_object: f64,
}

impl<'c, 'a> Case<'c, 'a> {
    pub fn new(candidate: Candidate, counts: &'c mut Counts<'a>) -> Result<Case<'c, 'a>> {
        let prior = (counts.triples(PREPOSITION)? + 1.0) / (counts.triples(TOTAL)? + 1.0);
        let (triple, mut with_object) = (counts.triples(TRIPLE)?, 0.0);
        if let (Class::Verb, Some(verb), Some(object)) = (candidate.class, candidate.head, candidate.rival) {
            let count = counts.index.unambiguous_table()?.count(
                Some(verb),
                Some(RelationId::OBJECT),
                Some(object),
            )?;
            let (verb, object) = (counts.words[0], counts.index.vocabulary().term_text(object));
            with_object = counts.note(format_args!("|{verb}, OBJ, {object}|"), count as f64);
        }
        Ok(Case { candidate, counts, prior, triple, with_object })
    }
}

/// How many times the `usual` share `count` is of `total`, with `doubt` usual cases added.
fn lift(count: f64, total: f64, usual: f64, doubt: f64) -> f64 {
    (count / usual + doubt) / (total + doubt)
}

fn counted(case: &mut Case<'_, '_>, features: &mut [f64]) -> Result<()> {
    let (Candidate { class, head, rival, .. }, counts) = (case.candidate, &mut *case.counts);
    let (occurrences, adjacent) = (counts.occurrences(), counts.triples(HEAD_PREPOSITION)?);
    let nearby = if class == Class::Adjective { adjacent } else { counts.patterns()? };
    let mut bond = 0.0;
    if class == Class::Verb && head.is_some() && rival.is_some() {
        let table = counts.index.unambiguous_table()?;
        let objects =
            |verb, noun| table.count(verb, Some(RelationId::OBJECT), noun).map(|count| count as f64);
        let expected = objects(head, None)? * objects(None, rival)? / objects(None, None)?.max(1.0);
        bond = ((case.with_object + 0.5) / (counts.note("the same by chance", expected) + 0.5)).ln();
    }
    let is_name = class == Class::Noun && counts.words[0].starts_with(char::is_uppercase);
    let [adjacent, nearby] = [adjacent, nearby].map(|count| lift(count, occurrences, case.prior, 50.0).ln());
    features.copy_from_slice(&[1.0, adjacent, nearby, case.triple.ln_1p(), is_name.into(), bond]);
    Ok(())
}

fn estimated(case: &mut Case<'_, '_>, features: &mut [f64]) -> Result<()> {
    let (Candidate { class, rival, noun, .. }, index) = (case.candidate, case.counts.index);
    let em::Rated { rate, estimate } = em::estimated(case.candidate, case.counts)?;
    let Some((head, preposition)) = case.candidate.slot() else { return Ok(()) };
    let contested = index.estimate(head, None)?.contested;
    let occurrences = index.vocabulary().term_counts(head).occurrences as f64;
    case.counts.note("different ambiguous cases with the preposition", estimate.contested);
    case.counts.note("different ambiguous cases with any", contested);
    features[0] = (rate / case.prior).ln();
    features[1] = lift(estimate.contested, contested, case.prior, 20.0).ln();
    features[2] = lift(contested, occurrences, 0.05, 50.0).ln();
    if class != Class::Verb {
        return Ok(());
    }
    if let Some(object) = rival {
        let after = index.table(EM_OBJECTS)?.count(&[head.0, object.0, preposition.0])? as f64;
        case.counts.note("ambiguous cases with this object and preposition", after);
        features[3] = lift(after, case.with_object, case.prior, 5.0).ln();
    }
    let by_class = |list: Weighted<'_>| [Class::Verb, Class::Noun].map(|class| list.get(class as u32));
    let heads = |noun| index.table(EM_PHRASES)?.weighted(&[noun, preposition.0], by_class);
    if let (Some(own), Some(all)) = (noun.map_or(Ok(None), |noun| heads(noun.0))?, heads(ANY)?) {
        let share = (all[0] + 1.0) / (all[0] + all[1] + 2.0);
        let verbs = case.counts.note("verbs that take the phrase, damped", own[0]) / share;
        let nouns = case.counts.note("nouns that take the phrase, damped", own[1]) / (1.0 - share);
        features[4] = ((verbs + 10.0) / (nouns + 10.0)).ln();
    }
    Ok(())
}

fn classified(case: &mut Case<'_, '_>, features: &mut [f64]) -> Result<()> {
    let (index, [head, _, noun], class) = (case.counts.index, case.counts.words, case.candidate.class);
    let classes: &Classes = index.mapped()?;
    let seconds = classes.of(noun);
    let share = |among: &[_], name| {
        let has = among.iter().any(|class: &ClassId| classes.names.get(class.0) == name);
        if has { 1.0 / among.len() as f64 } else { 0.0 }
    };
    if class == Class::Noun {
        let firsts = classes.of(head);
        features[1..].copy_from_slice(&[
            share(firsts, "thing"),
            share(firsts, "causal_agent"),
            share(seconds, "time"),
        ]);
    }
    let Some((head, preposition)) = case.candidate.slot().filter(|_| !seconds.is_empty()) else {
        return Ok(());
    };
    let profile = |head| {
        let read = |list: Weighted<'_>| {
            (seconds.iter().map(|class| list.get(class.0)).collect::<Vec<_>>(), list.sum())
        };
        index.table(CLASS_PROFILES)?.weighted(&[head, preposition.0, class.letter().into()], read)
    };
    if let Some((own, total)) = profile(head.0)?
        && let Some((usual, all)) = profile(ANY)?
    {
        let lifts =
            own.iter().zip(usual).map(|(&own, usual)| lift(own, total, (usual + 0.1) / (all + 0.1), 20.0));
        let mean = lifts.sum::<f64>() / seconds.len() as f64;
        features[0] =
            case.counts.note(format_args!("times as often as usual with the classes of {noun}"), mean).ln();
    }
    Ok(())
}

fn similar(case: &mut Case<'_, '_>, features: &mut [f64]) -> Result<()> {
    let (index, [_, preposition_text, noun_text]) = (case.counts.index, case.counts.words);
    let Some((head, preposition)) = case.candidate.slot() else { return Ok(()) };
    let (table, vocabulary, mut sum) = (index.unambiguous_table()?, index.vocabulary(), 0.0);
    for Similar { term: neighbour, .. } in
        case.candidate.noun.map_or(Ok(Vec::new()), |noun| index.neighbours(noun, NEIGHBOURS))?
    {
        sum += table.count(Some(head), Some(preposition), Some(neighbour))? as f64;
    }
    case.counts.note(format_args!("triples with the neighbours of {noun_text}"), sum);
    features[0] = (case.triple + sum).ln_1p();
    if case.candidate.class == Class::Noun {
        let (mut lifts, mut weights) = (0.05, 0.05);
        for Similar { term: neighbour, similarity } in index.neighbours(head, NEIGHBOURS)? {
            let count = table.count(Some(neighbour), Some(preposition), None)? as f64;
            case.counts
                .note(format_args!("|{}, {preposition_text}, *|", vocabulary.term_text(neighbour)), count);
            lifts += similarity
                * lift(count, vocabulary.term_counts(neighbour).occurrences as f64, case.prior, 20.0);
            weights += similarity;
        }
        features[1] = (lifts / weights).ln();
    }
    Ok(())
}
