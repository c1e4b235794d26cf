//! Sentences in a compact notation, which make up for what a treebank lacks. `docs/tagger.md` describes it.
//!
//! `[nsubj La niña|abuela] lo/pro:obj mira|busca/v .` Lemmas, features, the tags that are left out and the arcs of
//! function words are filled in from the lexicons.

use std::path::PathBuf;

use crate::annotate::tagger::analysis::Analyzer;
use crate::lang::class::Class;
use crate::lang::lexicon::Reading;
use crate::text::{Features, Sentence, Upos, Word};
use crate::{Error, Result};

/// A line gives this many sentences, which take its alternatives in turn. That is also its weight.
const VARIANTS: usize = 6;

/// The head of a phrase is its word whose tag comes first here.
const HEADS: [Upos; 8] =
    [Upos::Verb, Upos::Noun, Upos::Propn, Upos::Pron, Upos::Adj, Upos::Num, Upos::Adv, Upos::Intj];

/// A file of examples.
pub(crate) struct Examples {
    pub path: PathBuf,
    pub text: String,
}

impl Examples {
    /// The variants of a line stay together, and the lines are shuffled, so that each fold has every kind.
    pub(super) fn sentences(&self, analyzer: &Analyzer<'_>) -> Result<Vec<Sentence>> {
        let lines = self.text.lines().zip(1..);
        let mut lines: Vec<_> =
            lines.filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#')).collect();
        lines.sort_by_key(|(line, _)| crc32fast::hash(line.as_bytes()));
        let (mut sentences, mut faults) = (Vec::new(), Vec::new());
        for (line, number) in lines {
            let variants = (0..VARIANTS).map(|variant| sentence(line, variant, analyzer));
            match variants.collect::<Result<Vec<_>, _>>() {
                Ok(variants) => sentences.extend(variants),
                Err(cause) => faults.push((number, cause)),
            }
        }
        if faults.is_empty() {
            return Ok(sentences);
        }
        faults.sort_unstable();
        let causes: Vec<_> = faults.iter().map(|(number, cause)| format!("line {number}: {cause}")).collect();
        Err(Error::unusable(&self.path, causes.join("; "), "see the notation in docs/tagger.md"))
    }
}

/// The words and inner phrases between two brackets, each inner phrase by its head.
#[derive(Default)]
struct Phrase<'a> {
    relation: &'a str,
    members: Vec<usize>,
    head: Option<usize>,
}

impl Phrase<'_> {
    /// Hangs the members from the head, and gives its position.
    fn close(self, words: &mut [Word]) -> Result<usize, String> {
        let first = |upos| {
            let mut members = self.members.iter().copied();
            members.find(|&at| words[at].upos == Some(upos) && words[at].relation.is_empty())
        };
        let head = self.head.or_else(|| HEADS.into_iter().find_map(first)).ok_or("a phrase has no head")?;
        let verbal = words[head].upos == Some(Upos::Verb);
        for at in self.members.into_iter().filter(|&at| at != head) {
            let word = &mut words[at];
            word.head = Some(head as u32 + 1);
            word.relation = match word.upos {
                _ if !word.relation.is_empty() => continue,
                Some(Upos::Adp) if !verbal => "case",
                Some(Upos::Adp | Upos::Sconj) => "mark",
                Some(Upos::Aux) if verbal => "aux",
                Some(Upos::Aux) => "cop",
                Some(Upos::Det) => "det",
                Some(Upos::Adj) if !verbal => "amod",
                Some(Upos::Num) => "nummod",
                Some(Upos::Adv) => "advmod",
                Some(Upos::Cconj) => "cc",
                Some(Upos::Intj) => "discourse",
                Some(Upos::Punct) => "punct",
                _ => return Err(format!("`{}` needs a relation or another tag", word.form)),
            }
            .into();
        }
        words[head].relation = self.relation.into();
        Ok(head)
    }
}

fn sentence(line: &str, variant: usize, analyzer: &Analyzer<'_>) -> Result<Sentence, String> {
    let (mut words, mut outer) = (Vec::<Word>::new(), Vec::new());
    let mut phrase = Phrase { relation: "root", ..Phrase::default() };
    for item in line.split_whitespace() {
        if let Some(relation) = item.strip_prefix('[') {
            outer.push(std::mem::replace(&mut phrase, Phrase { relation, ..Phrase::default() }));
            continue;
        }
        let written = item.trim_end_matches(']');
        let (text, relation) = written.split_once(':').filter(|_| written != ":").unwrap_or((written, ""));
        let (forms, tag) = text.split_once('/').unwrap_or((text, ""));
        if forms.starts_with('^') {
            phrase.head = Some(words.len());
        }
        let form = forms.trim_start_matches('^').split('|').cycle().nth(variant).unwrap_or_default();
        let is_first = words.iter().all(|word| word.upos == Some(Upos::Punct));
        let tag =
            if tag.is_empty() && !is_first && form.starts_with(char::is_uppercase) { "name" } else { tag };
        let reading =
            reading(form, tag, analyzer).ok_or_else(|| format!("`{form}` has no reading `{tag}`"))?;
        phrase.members.push(words.len());
        words.push(Word {
            form: form.into(),
            lemma: reading.lemma,
            upos: Some(reading.upos),
            features: reading.column.into(),
            relation: relation.into(),
            ..Word::default()
        });
        for _ in written.len()..item.len() {
            let inner = std::mem::replace(&mut phrase, outer.pop().ok_or("a bracket closes nothing")?);
            phrase.members.push(inner.close(&mut words)?);
        }
    }
    if !outer.is_empty() {
        return Err("a bracket is left open".into());
    }
    let root = phrase.close(&mut words)?;
    words[root].head = Some(0);
    Ok(Sentence { words, ..Sentence::default() })
}

/// The likeliest reading that fits a tag, which may end in `=` and a lemma. Without a tag, any but a name.
fn reading<'m>(form: &str, tag: &str, analyzer: &Analyzer<'m>) -> Option<Reading<'m>> {
    let (tag, lemma) = tag.split_once('=').unwrap_or((tag, ""));
    let upos = match tag {
        _ if form.is_empty() => return None,
        "" => {
            let word = analyzer.analyze(form);
            let mut reading = word.readings.iter().find(|reading| reading.upos != Upos::Propn)?.clone();
            analyzer.finish(form, &word, &mut reading);
            return Some(reading);
        }
        "v" | "imp" | "sub" => Upos::Verb,
        "n" => Upos::Noun,
        "name" => Upos::Propn,
        "pro" | "wh" => Upos::Pron,
        _ => Upos::from_name(&tag.to_uppercase())?,
    };
    let fits = |reading: &Reading<'_>| {
        let has = |features| reading.features.has(features);
        (lemma.is_empty() || reading.lemma == lemma)
            && match tag {
                "v" => {
                    reading.column.contains("VerbForm") && !has(Features::IMPERATIVE | Features::SUBJUNCTIVE)
                }
                "imp" => has(Features::IMPERATIVE),
                "sub" => has(Features::SUBJUNCTIVE),
                "pro" => reading.class == Class::PERSONAL,
                "wh" => reading.class == Class::RELATIVE,
                _ => true,
            }
    };
    analyzer.readings_as(form, upos).into_iter().find(fits)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annotate::Model;

    fn read(text: &str) -> Result<Vec<Sentence>> {
        Examples { path: "a.examples".into(), text: text.into() }.sentences(&Model::spanish().analyzer())
    }

    #[test]
    fn a_line_gives_its_variants_with_lemmas_and_trees() {
        let sentences =
            read("# note\nNo la/pro:obj mira|busca/v [nsubj el|la niño|abuela [nmod de Ana]] .").unwrap();
        let shown = |word: &Word| {
            format!("{}/{}/{}/{}", word.lemma, word.upos.unwrap(), word.head.unwrap(), word.relation)
        };
        assert_eq!(sentences.len(), VARIANTS);
        assert_eq!(
            sentences[3].words.iter().map(shown).collect::<Vec<_>>().join(" "),
            "no/ADV/3/advmod él/PRON/3/obj buscar/VERB/0/root el/DET/5/det abuela/NOUN/3/nsubj \
             de/ADP/7/case Ana/PROPN/5/nmod ./PUNCT/3/punct"
        );
    }

    #[test]
    fn faults_are_named_with_their_lines() {
        let message =
            read("Come/v [obj pan\nárbol/imp\nCome/v pan\nCome/v]\n[obj .] ya").unwrap_err().to_string();
        for fault in [
            "line 1: a bracket is left open",
            "line 2: `árbol` has no reading `imp`",
            "line 3: `pan` needs a relation",
            "line 4: a bracket closes nothing",
            "line 5: a phrase has no head",
        ] {
            assert!(message.contains(fault), "{message}");
        }
    }

    #[test]
    fn the_spanish_examples_are_well_formed() {
        let sentences = read(include_str!("../../lang/es/everyday.examples")).unwrap();
        assert!(sentences.len() > 300 * VARIANTS && sentences.iter().all(Sentence::has_tree));
    }
}
