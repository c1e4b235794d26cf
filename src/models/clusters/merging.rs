//! Basic clusters, and the second clustering (the paper's table 5).

use std::collections::BTreeMap;

use foldhash::HashMap;
use rayon::prelude::*;

use super::vectors::Filler;

/// Two positions that share fewer words make no cluster.
const LEAST_WORDS: usize = 2;
/// How many clusters one word proposes as partners, so that none costs its square.
const MAX_PROPOSALS: usize = 32;

/// Positions, and the words that they require. Both are in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cluster {
    pub words: Vec<u32>,
    pub positions: Vec<u32>,
}

impl Cluster {
    fn absorb(&mut self, other: &Cluster) {
        self.words.extend(&other.words);
        self.positions.extend(&other.positions);
    }

    fn tidy(&mut self) {
        for list in [&mut self.words, &mut self.positions] {
            list.sort_unstable();
            list.dedup();
        }
    }
}

/// The words of the basic cluster of two positions.
pub(super) fn shared<'a>(a: &'a [Filler], mut b: &'a [Filler]) -> impl Iterator<Item = u32> + 'a {
    a.iter().map(|filler| filler.word).filter(move |&word| {
        b = &b[b.iter().take_while(|other| other.word < word).count()..];
        b.first().is_some_and(|other| other.word == word)
    })
}

/// The two positions of each basic cluster, by its number of words.
pub(super) fn basic_clusters(
    fillers: &[Vec<Filler>],
    neighbours: &[Vec<u32>],
) -> BTreeMap<usize, Vec<[u32; 2]>> {
    let sized = neighbours.par_iter().enumerate().flat_map_iter(|(at, nearest)| {
        let once = nearest
            .iter()
            .filter(move |&&other| at < other as usize || !neighbours[other as usize].contains(&(at as u32)));
        once.map(move |&other| {
            (shared(&fillers[at], &fillers[other as usize]).count() as u32, [at as u32, other])
        })
    });
    let mut by_size = BTreeMap::<_, Vec<_>>::new();
    for (size, pair) in sized.filter(|&(size, _)| size as usize >= LEAST_WORDS).collect::<Vec<_>>() {
        by_size.entry(size as usize).or_default().push(pair);
    }
    by_size
}

/// Whether two word lists of one size share 80%, and each other word has a shared one among its similar words.
fn are_mergeable(a: &[u32], b: &[u32], thesaurus: &[Vec<u32>]) -> bool {
    let has = |words: &[u32], word: &u32| words.binary_search(word).is_ok();
    let is_related =
        |word: &u32| thesaurus[*word as usize].iter().any(|similar| has(a, similar) && has(b, similar));
    let only_in_a = || a.iter().filter(|word| !has(b, word));
    only_in_a().nth(a.len() / 5).is_none()
        && only_in_a().chain(b.iter().filter(|word| !has(a, word))).all(is_related)
}

/// Merges clusters of one size. Gives those that stay as they are, and those that have grown.
pub(super) fn merge_level(mut clusters: Vec<Cluster>, thesaurus: &[Vec<u32>]) -> [Vec<Cluster>; 2] {
    clusters.par_sort_unstable();
    clusters.dedup_by(|next, first| {
        let is_same = next.words == first.words;
        if is_same {
            first.positions.append(&mut next.positions);
        }
        is_same
    });
    // Two lists that differ in at most a fifth share one of their first, and so rarest, words.
    let prefix = clusters.first().map_or(0, |cluster| cluster.words.len() / 5 + 1);
    let mut postings = HashMap::<u32, Vec<u32>>::default();
    for (number, cluster) in (0..).zip(&clusters).filter(|_| prefix > 1) {
        cluster.words[..prefix].iter().for_each(|&word| postings.entry(word).or_default().push(number));
    }
    let partners = clusters.par_iter().enumerate().map(|(at, cluster)| {
        let lists = cluster.words[..prefix].iter().filter_map(|word| postings.get(word));
        let later = lists.flat_map(|list| {
            list[list.partition_point(|&other| other as usize <= at)..].iter().take(MAX_PROPOSALS)
        });
        let mut partners: Vec<u32> = later.copied().collect();
        partners.sort_unstable();
        partners.dedup();
        partners.retain(|&other| are_mergeable(&cluster.words, &clusters[other as usize].words, thesaurus));
        partners.shrink_to_fit();
        partners
    });
    let partners: Vec<Vec<u32>> = partners.collect();
    let mut sorted = [Vec::new(), Vec::new()];
    for (at, partners) in partners.into_iter().enumerate() {
        let mut cluster = std::mem::take(&mut clusters[at]);
        let size = cluster.words.len();
        if size > 0 {
            partners
                .into_iter()
                .for_each(|other| cluster.absorb(&std::mem::take(&mut clusters[other as usize])));
            cluster.tidy();
            sorted[usize::from(cluster.words.len() > size)].push(cluster);
        }
    }
    sorted
}

/// Goes through the sizes from the smallest, and gives the clusters that hold more than a basic one.
pub(super) fn larger_clusters(
    mut basic: BTreeMap<usize, Vec<[u32; 2]>>,
    fillers: &[Vec<Filler>],
    thesaurus: &[Vec<u32>],
) -> Vec<Cluster> {
    let (mut waiting, mut done) = (BTreeMap::<usize, Vec<Cluster>>::new(), Vec::new());
    while let Some(&size) = basic.keys().take(1).chain(waiting.keys().take(1)).min() {
        let mut level = waiting.remove(&size).unwrap_or_default();
        level.par_extend(basic.remove(&size).unwrap_or_default().into_par_iter().map(|pair| {
            let [a, b] = pair.map(|position| &fillers[position as usize]);
            Cluster { words: shared(a, b).collect(), positions: pair.into() }
        }));
        let [settled, grown] = merge_level(level, thesaurus);
        done.extend(settled.into_iter().filter(|cluster| cluster.positions.len() > 2));
        grown.into_iter().for_each(|cluster| waiting.entry(cluster.words.len()).or_default().push(cluster));
    }
    done
}
