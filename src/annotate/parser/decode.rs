//! The best tree with one root. A word that is its own head is the root.

use super::scores::Scores;

/// The position of the first of the largest values.
#[inline(always)]
pub(super) fn argmax(values: &[i32]) -> usize {
    let best = values.iter().copied().fold(i32::MIN, i32::max);
    values.iter().position(|&value| value == best).unwrap_or(0)
}

#[inline(always)]
fn best_sum(left: &[i32], right: &[i32]) -> i32 {
    left.iter().zip(right).map(|(left, right)| left.wrapping_add(*right)).fold(i32::MIN, i32::max)
}

fn best_split(left: &[i32], right: &[i32]) -> usize {
    let best = best_sum(left, right);
    left.iter().zip(right).position(|(left, right)| left + right == best).unwrap_or(0)
}

/// Whether `word` is `ancestor` or lies under it. False if it leads into a cycle without it.
fn descends(heads: &[usize], word: usize, ancestor: usize) -> bool {
    let path = std::iter::successors(Some(word), |&at| (heads[at] != at).then(|| heads[at]));
    path.take(heads.len()).any(|at| at == ancestor)
}

/// Whether the heads make one tree in which no arcs cross. It reduces them as a shift-reduce parser would.
pub(crate) fn is_projective_tree(heads: &[usize]) -> bool {
    let mut waiting = vec![0; heads.len()];
    (0..heads.len()).filter(|&word| heads[word] != word).for_each(|word| waiting[heads[word]] += 1);
    let mut stack: Vec<usize> = Vec::new();
    for word in 0..heads.len() {
        stack.push(word);
        while let [.., left, right] = stack[..] {
            let head = match (heads[left] == right && waiting[left] == 0, heads[right] == left) {
                (true, _) => right,
                (_, true) if waiting[right] == 0 => left,
                _ => break,
            };
            waiting[head] -= 1;
            stack.truncate(stack.len() - 2);
            stack.push(head);
        }
    }
    matches!(stack[..], [root] if heads[root] == root)
}

/// The chart of Eisner's algorithm. A span runs from its head to its other end, on either side. Complete
/// spans are kept by each end, so that every maximum runs over adjacent numbers.
#[derive(Default)]
pub(super) struct Decoder {
    complete_by_head: Vec<i32>,
    complete_by_end: Vec<i32>,
    /// By head, then dependent.
    incomplete: Vec<i32>,
}

impl Decoder {
    /// The head of each word in the best projective tree. With `crossing`, words then move to better heads
    /// while that leaves a tree (McDonald and Pereira 2006).
    #[inline(always)]
    pub fn decode(&mut self, scores: &Scores, crossing: bool, heads: &mut Vec<usize>) {
        heads.clear();
        for word in 0..scores.words {
            heads.push(argmax(scores.of(word)));
        }
        if is_projective_tree(heads) {
            return;
        }
        self.fill_chart(scores);
        self.read_chart(scores, heads);
        if crossing {
            while let Some((word, head)) = best_move(scores, heads) {
                heads[word] = head;
            }
        }
    }

    #[inline(always)]
    fn fill_chart(&mut self, scores: &Scores) {
        let (n, Decoder { complete_by_head: by_head, complete_by_end: by_end, incomplete }) =
            (scores.words, self);
        for chart in [&mut *by_head, by_end, incomplete] {
            chart.clear();
            chart.resize(n * n, 0);
        }
        for length in 1..n {
            for (left, right) in (0..n - length).map(|left| (left, left + length)) {
                let (from_left, from_right) = (left * n + left, right * n + left);
                let inside = best_sum(&by_head[from_left..][..length], &by_head[from_right + 1..][..length]);
                incomplete[left * n + right] = inside + scores.values[right * n + left];
                incomplete[right * n + left] = inside + scores.values[left * n + right];
                let rightwards =
                    best_sum(&incomplete[from_left + 1..][..length], &by_end[from_right + 1..][..length]);
                let leftwards = best_sum(&incomplete[from_right..][..length], &by_end[from_left..][..length]);
                (by_head[left * n + right], by_end[right * n + left]) = (rightwards, rightwards);
                (by_head[right * n + left], by_end[left * n + right]) = (leftwards, leftwards);
            }
        }
    }

    fn read_chart(&self, scores: &Scores, heads: &mut [usize]) {
        let (n, Decoder { complete_by_head: by_head, complete_by_end: by_end, incomplete }) =
            (scores.words, self);
        let as_root = |word: usize| by_head[word * n] + by_head[word * n + n - 1] + scores.of(word)[word];
        let root = argmax(&(0..n).map(as_root).collect::<Vec<_>>());
        heads[root] = root;
        let mut spans = vec![(root, 0), (root, n - 1)];
        while let Some((head, end)) = spans.pop() {
            if head == end {
                continue;
            }
            let (first, length) = (if head < end { head + 1 } else { end }, head.abs_diff(end));
            let dependent = first
                + best_split(&incomplete[head * n + first..][..length], &by_end[end * n + first..][..length]);
            heads[dependent] = head;
            let (left, right) = (head.min(dependent), head.max(dependent));
            let split =
                left + best_split(&by_head[left * n..][left..right], &by_head[right * n..][left + 1..=right]);
            spans.extend([(dependent, end), (left, split), (right, split + 1)]);
        }
    }
}

/// The word and the new head that gain the most and leave a tree.
fn best_move(scores: &Scores, heads: &[usize]) -> Option<(usize, usize)> {
    let (mut best, mut most) = (None, 0);
    for word in (0..heads.len()).filter(|&word| heads[word] != word) {
        for (head, score) in scores.of(word).iter().enumerate() {
            let gain = score - scores.of(word)[heads[word]];
            if gain > most && !descends(heads, head, word) {
                (best, most) = (Some((word, head)), gain);
            }
        }
    }
    best
}
