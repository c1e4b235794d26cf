//! From the wordnets as read to the stored taxonomy, with what the corpus adds to them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use super::draft::Draft;
use super::{Ancestor, Facts, Sense, SynsetId, Taxonomy, lexicographer};
use crate::Result;
use crate::store::{Mapped, SectionWriter, Strings};
use crate::text::Class;

/// So that a synset that no tagged text showed still counts for something.
const UNSEEN_COUNT: f64 = 0.5;

/// Each synset's own amount, with those under it, which shrink by `decay` at each level.
fn gathered(ancestors: &[Vec<Ancestor>], decay: f64, amount: impl Fn(usize) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; ancestors.len()];
    for (synset, list) in ancestors.iter().enumerate() {
        for ancestor in list {
            sums[ancestor.synset.0 as usize] += amount(synset) * decay.powi(ancestor.level as i32 - 1);
        }
    }
    sums
}

fn shares(ancestors: &[Vec<Ancestor>], amount: impl Fn(usize) -> f64) -> Vec<f64> {
    let total: f64 = (0..ancestors.len()).map(&amount).sum();
    gathered(ancestors, 1.0, |synset| amount(synset) / total.max(f64::MIN_POSITIVE))
}

/// Each word's senses. One is likelier if its synset is common and has few other words, if more and
/// larger sources give it, and if it takes in other senses of the word.
fn senses<'a>(draft: &'a Draft, ancestors: &[Vec<Ancestor>]) -> BTreeMap<&'a str, Vec<Sense>> {
    let commonness = gathered(ancestors, 0.5, |synset| f64::from(draft.synsets[synset].count) + UNSEEN_COUNT);
    let mut sizes = vec![0.0; draft.source + 1];
    let sources = draft.synsets.iter().flat_map(|synset| &synset.words).flat_map(|word| &word.1);
    sources.for_each(|&source| sizes[source] += 1.0);
    let mut words = BTreeMap::<&str, Vec<Sense>>::new();
    for (at, synset) in draft.synsets.iter().enumerate() {
        for (word, sources) in &synset.words {
            let size: f64 = sources.iter().map(|&source| sizes[source]).sum();
            let weight =
                sources.len() as f64 * (size * (1.0 + commonness[at]) / synset.words.len() as f64).sqrt();
            words.entry(word).or_default().push(Sense { synset: SynsetId(at as u32), prior: weight as f32 });
        }
    }
    for senses in words.values_mut() {
        let synsets: Vec<SynsetId> = senses.iter().map(|sense| sense.synset).collect();
        for sense in senses.iter_mut() {
            let is_under = |other: &&SynsetId| {
                ancestors[other.0 as usize].iter().any(|above| above.synset == sense.synset)
            };
            let own = synsets.iter().filter(is_under);
            sense.prior *= (1.0 + own.count() as f32).sqrt();
        }
        let total: f32 = senses.iter().map(|sense| sense.prior).sum();
        senses.iter_mut().for_each(|sense| sense.prior /= total);
        senses.sort_by(|a, b| b.prior.total_cmp(&a.prior));
    }
    words
}

/// Stores the taxonomy, and gives the warnings about it. `occurrences` counts a word in the corpus.
pub(crate) fn write(
    drafts: Vec<Draft>,
    path: &Path,
    occurrences: impl Fn(Class, &str) -> u64,
) -> Result<Vec<String>> {
    let is_english = drafts.iter().flat_map(|draft| &draft.synsets).all(|synset| synset.words.is_empty());
    let (mut file, mut warnings) = (SectionWriter::create(path, Taxonomy::MAGIC)?, Vec::new());
    for mut draft in drafts {
        for at in (0..draft.synsets.len() as u32).map(SynsetId).filter(|_| is_english) {
            draft.at(at).english.clone().iter().for_each(|word| draft.add_word(at, word));
        }
        let class = draft.class;
        write_class(&mut draft, &mut file, |word| occurrences(class, word))?;
        // Each class reads the same files, and finds the same faults of encoding.
        draft.warnings.retain(|warning| !warnings.contains(warning));
        warnings.extend(draft.warnings);
    }
    file.finish().map(|()| warnings)
}

fn write_class(draft: &mut Draft, file: &mut SectionWriter, occurrences: impl Fn(&str) -> u64) -> Result<()> {
    let ancestors = draft.ancestors();
    let words = senses(draft, &ancestors);
    let mut uses: Vec<Vec<(u64, &str)>> = vec![Vec::new(); ancestors.len()];
    let mut amounts = vec![0.0; ancestors.len()];
    for (&word, senses) in &words {
        let count = occurrences(word) as f64;
        for sense in senses {
            let (at, prior) = (sense.synset.0 as usize, f64::from(sense.prior));
            amounts[at] += count * prior;
            // A word names best the synset that it mostly means.
            uses[at].push(((1e3 * (count + 1.0).sqrt() * prior) as u64, word));
        }
    }
    let names = uses.iter_mut().zip(&draft.synsets).map(|(uses, synset)| {
        uses.sort_by_key(|&(fitness, word)| (Reverse(fitness), word));
        let own: Vec<&str> = uses.iter().take(2).map(|&(_, word)| word).collect();
        let name = match synset.english.first().filter(|english| !own.contains(&english.as_str())) {
            Some(english) => format!("{} ({english})", own.join(", ")),
            None => own.join(", "),
        };
        name.trim().replace('_', " ")
    });
    let names: Vec<String> = names.collect();
    let tagged = shares(&ancestors, |synset| f64::from(draft.synsets[synset].count) + UNSEEN_COUNT / 5.0);
    let in_corpus = shares(&ancestors, |synset| amounts[synset]);
    let facts =
        lexicographer::classes(&draft.synsets, &ancestors).into_iter().enumerate().map(|(at, class)| Facts {
            class: class.unwrap_or(u32::MAX),
            tagged_share: tagged[at] as f32,
            corpus_share: in_corpus[at] as f32,
        });

    Strings::write(file, draft.ids.iter())?;
    Strings::write(file, names.iter().map(String::as_str))?;
    file.section(&facts.collect::<Vec<_>>())?;
    file.lists(&ancestors)?;
    Strings::write(file, words.keys().copied())?;
    file.lists(&words.into_values().collect::<Vec<_>>())?;
    file.lists(&draft.synsets.iter().map(|synset| synset.antonyms.clone()).collect::<Vec<_>>())
}
