//! From clusters to the word classes of the lexicon. Clusters that say much the same become one class.

use rayon::prelude::*;

use super::merging::{Cluster, shared};
use super::nearest::keep_best;
use super::vectors::Vectors;

/// A cluster is redundant if a class has this share of its words.
const REDUNDANT_SHARE: f64 = 0.4;
/// The positions of a word that its senses are drawn from.
const SENSE_POSITIONS: usize = 60;
const SENSE_WORDS: usize = 30;
const SENSE_CONTEXTS: usize = 4;

/// Word sets that were merged.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Group {
    /// In ascending order, each with the number of sets that have it.
    pub votes: Vec<(u32, u32)>,
    /// The sets' indices in the input.
    pub members: Vec<usize>,
}

impl Group {
    fn overlap(&self, words: &[u32]) -> usize {
        words.iter().filter(|word| self.votes.binary_search_by_key(*word, |vote| vote.0).is_ok()).count()
    }

    fn add(&mut self, member: usize, words: &[u32]) {
        let known = self.votes.len();
        for &word in words {
            match self.votes[..known].binary_search_by_key(&word, |vote| vote.0) {
                Ok(at) => self.votes[at].1 += 1,
                Err(_) => self.votes.push((word, 1)),
            }
        }
        self.votes.sort();
        self.members.push(member);
    }
}

/// Takes the sets in their order. Each joins the group that has most of its words, if that is at
/// least `share` of them, and otherwise starts a group.
pub(super) fn merge_redundant(sets: &[impl AsRef<[u32]>], share: f64) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (member, words) in sets.iter().map(AsRef::as_ref).enumerate() {
        let overlaps = groups.iter().map(|group| group.overlap(words)).enumerate().rev();
        let closest = overlaps.max_by_key(|&(_, overlap)| overlap);
        let closest = closest.filter(|&(_, overlap)| overlap as f64 >= share * words.len() as f64);
        let at = closest.map_or(groups.len(), |(at, _)| at);
        groups.resize_with(groups.len().max(at + 1), Group::default);
        groups[at].add(member, words);
    }
    groups
}

/// For each position, the classes of words that it requires, each in ascending order.
pub(super) fn requirements<'a>(
    vectors: &Vectors,
    basic: impl Iterator<Item = &'a [u32; 2]>,
    larger: &[Cluster],
) -> Vec<Vec<Vec<u32>>> {
    let mut sources = vec![(Vec::new(), Vec::new()); vectors.positions.len()];
    for &[a, b] in basic {
        sources[a as usize].0.push(b);
        sources[b as usize].0.push(a);
    }
    for cluster in larger {
        cluster.positions.iter().for_each(|&position| sources[position as usize].1.push(&cluster.words));
    }
    let classes = sources.into_par_iter().zip(&vectors.fillers).map(|((partners, larger), own)| {
        let basic = partners.into_iter().map(|other| shared(own, &vectors.fillers[other as usize]).collect());
        let mut sets: Vec<Vec<u32>> = larger.into_iter().cloned().chain(basic).collect();
        sets.sort_by_key(|words| std::cmp::Reverse(words.len()));
        // Groups that began apart may have grown alike, so they are merged once more.
        let unions = |sets: &[Vec<u32>]| -> Vec<Vec<u32>> {
            let groups = merge_redundant(sets, REDUNDANT_SHARE);
            groups.iter().map(|group| group.votes.iter().map(|vote| vote.0).collect()).collect()
        };
        let mut classes = unions(&sets);
        classes.sort_by_key(|words| std::cmp::Reverse(words.len()));
        unions(&classes)
    });
    classes.collect()
}

/// Words that a word is like in some of its positions, and those positions, both best first.
pub(super) struct Sense {
    pub words: Vec<u32>,
    pub positions: Vec<u32>,
}

/// For each word, the classes that hold it, merged. A sense needs two positions to show it.
pub(super) fn senses(vectors: &Vectors, requirements: &[Vec<Vec<u32>>]) -> Vec<Vec<Sense>> {
    let of_word = |(word, positions): (usize, Vec<(u32, f32)>)| {
        let word = word as u32;
        let classes = positions.into_iter().filter_map(|(position, _)| {
            let holds = |class: &&Vec<u32>| class.len() > 3 && class.binary_search(&word).is_ok();
            Some((position, requirements[position as usize].iter().find(holds)?))
        });
        let (positions, sets): (Vec<u32>, Vec<&Vec<u32>>) = classes.unzip();
        let mut groups = merge_redundant(&sets, REDUNDANT_SHARE);
        groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
        let senses = groups.into_iter().filter_map(|group| {
            let agreed = group.votes.iter().filter(|&&(other, votes)| other != word && votes > 1);
            let mut words = agreed.map(|&(other, votes)| (other, votes as f32)).collect();
            keep_best(&mut words, SENSE_WORDS);
            let positions =
                group.members.iter().take(SENSE_CONTEXTS).map(|&member| positions[member]).collect();
            (!words.is_empty())
                .then(|| Sense { words: words.into_iter().map(|word| word.0).collect(), positions })
        });
        senses.collect()
    };
    let positions = vectors.best_positions(SENSE_POSITIONS, |_, filler| filler.strength);
    positions.into_par_iter().enumerate().map(of_word).collect()
}
