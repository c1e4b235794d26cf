//! Attaches punctuation as the guidelines of Universal Dependencies ask, by the method of Udapi's `ud.FixPunct`:
//! a pair of marks hangs from the head of what it encloses, and a mark before a conjunct from that conjunct.
//! Another mark moves only if its arc would cross others, to the lower of the two phrases that it parts.

use compact_str::CompactString;

use crate::text::Word;

#[derive(Default)]
pub(super) struct Marks {
    /// The opening and the closing mark of each pair.
    pub pairs: Vec<[CompactString; 2]>,
    /// Marks that belong to what precedes them.
    pub stops: Vec<CompactString>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Word,
    Single,
    Opening,
    Closing,
}

struct Tree {
    heads: Vec<Option<usize>>,
    kinds: Vec<Kind>,
    is_conjunct: Vec<bool>,
    /// The first and the last word below each word, itself included and marks left out.
    edges: Vec<[usize; 2]>,
}

pub(super) fn head_of(word: &Word) -> Option<usize> {
    word.head.and_then(|head| (head as usize).checked_sub(1))
}

impl Tree {
    fn new(words: &[Word]) -> Tree {
        let kind = |word: &Word| if word.relation == "punct" { Kind::Single } else { Kind::Word };
        let mut tree = Tree {
            heads: words.iter().map(head_of).collect(),
            kinds: words.iter().map(kind).collect(),
            edges: Vec::new(),
            is_conjunct: words.iter().map(|word| word.relation == "conj").collect(),
        };
        let mut edges: Vec<_> = (0..words.len()).map(|at| [at, at]).collect();
        for at in (0..words.len()).filter(|&at| tree.kinds[at] == Kind::Word) {
            tree.upwards(at).for_each(|up| edges[up] = [edges[up][0].min(at), edges[up][1].max(at)]);
        }
        tree.edges = edges;
        tree
    }

    /// The word and its ancestors.
    fn upwards(&self, word: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(word), |&at| self.heads[at])
    }

    fn attach_pair(&mut self, opening: usize, closing: usize) {
        let inside = opening + 1..closing;
        let mut tops = inside.clone().filter(|&at| {
            self.kinds[at] == Kind::Word && self.heads[at].is_none_or(|head| !inside.contains(&head))
        });
        if let (Some(top), None) = (tops.next(), tops.next()) {
            (self.heads[opening], self.heads[closing]) = (Some(top), Some(top));
            (self.kinds[opening], self.kinds[closing]) = (Kind::Opening, Kind::Closing);
        }
    }

    /// The nearest word on one side of a mark, and those of its ancestors that the mark could hang from.
    fn hosts(&self, mark: usize, side: impl Iterator<Item = usize>, barrier: Kind) -> Vec<usize> {
        let nearest =
            side.take_while(|&at| self.kinds[at] != barrier).find(|&at| self.kinds[at] == Kind::Word);
        let mut hosts = Vec::new();
        for host in nearest.into_iter().flat_map(|word| self.upwards(word)) {
            if hosts.first().is_some_and(|&first| (first < mark) != (host < mark)) {
                break;
            }
            hosts.push(host);
            if self.edges[host][0] < mark && mark < self.edges[host][1] {
                break;
            }
        }
        hosts
    }

    /// Whether the mark is one of two that stand at both edges of their head's phrase, as commas may.
    fn encloses(&self, mark: usize) -> bool {
        self.heads[mark].is_some_and(|head| {
            let [before, after] = [self.edges[head][0].wrapping_sub(1), self.edges[head][1] + 1];
            let is_own = |at: usize| self.heads.get(at) == Some(&Some(head));
            (mark == before || mark == after) && is_own(before) && is_own(after)
        })
    }

    fn attach_single(&mut self, mark: usize, is_stop: bool) {
        if self.encloses(mark) {
            return;
        }
        let left = self.hosts(mark, (0..mark).rev(), Kind::Opening);
        let right = self.hosts(mark, mark + 1..if is_stop { 0 } else { self.heads.len() }, Kind::Closing);
        let is_below = |low: &[usize], high: &[usize]| {
            low.last().zip(high.last()).is_some_and(|(&low, &high)| self.upwards(low).any(|at| at == high))
        };
        let opens_conjunct = right.last().is_some_and(|&top| {
            self.is_conjunct[top]
                && mark < self.edges[top][0]
                && self.heads[top].is_some_and(|head| head < mark)
        });
        if !opens_conjunct
            && self.heads[mark].is_some_and(|head| left.contains(&head) || right.contains(&head))
        {
            return;
        }
        let hosts = if is_below(&left, &right) {
            left
        } else if is_below(&right, &left) {
            right
        } else {
            [right, left].concat()
        };
        if let Some(&top) = hosts.last()
            && self.heads[mark].is_none_or(|head| !hosts.contains(&head))
        {
            self.heads[mark] = Some(top);
        }
    }
}

impl Marks {
    /// No word may hang from a mark.
    pub fn attach(&self, words: &mut [Word]) {
        let mut tree = Tree::new(words);
        let marks: Vec<usize> = (0..words.len()).filter(|&at| tree.kinds[at] == Kind::Single).collect();
        let mut open: Vec<(usize, &str)> = Vec::new();
        for &mark in &marks {
            let form = &words[mark].form;
            if let Some(at) = open.iter().rposition(|(_, closing)| closing == form) {
                tree.attach_pair(open.remove(at).0, mark);
            } else if let Some([_, closing]) = self.pairs.iter().find(|[opening, _]| opening == form) {
                open.push((mark, closing));
            }
        }
        for mark in marks {
            if tree.kinds[mark] == Kind::Single {
                tree.attach_single(mark, self.stops.contains(&words[mark].form));
            }
            words[mark].head = tree.heads[mark].map(|head| head as u32 + 1);
        }
    }
}
