//! Scores a tagger on the raw text of sentences that it has not seen, as the CoNLL 2018 shared task does.

use std::fmt;

use foldhash::{HashMap, HashSet};

use crate::annotate::{Model, Tagger};
use crate::text::{Sentence, Word, lowercase};

/// Where a word stands: its token's span in the text without spaces, and its number within the token.
type Place = [usize; 3];

/// The words of some sentences by place, and the spans of the sentences.
fn places(sentences: &[Sentence]) -> (HashMap<Place, &Word>, HashSet<[usize; 2]>) {
    let (mut words, mut spans, mut end) = (HashMap::default(), HashSet::default(), 0);
    for sentence in sentences {
        let first = end;
        for token in sentence.written_tokens() {
            let start = end;
            end += token.text.chars().filter(|letter| !letter.is_whitespace()).count();
            words.extend(token.words.iter().enumerate().map(|(number, word)| ([start, end, number], word)));
        }
        spans.insert([first, end]);
    }
    (words, spans)
}

/// The matches of each kind, and how many sentences and words both sides have together.
#[derive(Default)]
pub(super) struct Scores {
    all_sentences: usize,
    all_words: usize,
    sentences: usize,
    words: usize,
    tags: usize,
    lemmas: usize,
}

impl Scores {
    pub fn of<'a>(model: &Model, runs: impl Iterator<Item = &'a [Sentence]>) -> Scores {
        let (mut tagger, mut scores) = (Tagger::new(model), Scores::default());
        for paragraph in runs.flat_map(|run| run.chunk_by(|_, next| !next.opens_paragraph())) {
            let tagged = tagger.tag(&paragraph.iter().map(Sentence::text).collect::<Vec<_>>().join(" "));
            let ((gold, gold_spans), (found, found_spans)) = (places(paragraph), places(&tagged));
            scores.all_sentences += gold_spans.len() + found_spans.len();
            scores.sentences += gold_spans.intersection(&found_spans).count();
            scores.all_words += gold.len() + found.len();
            for (gold, found) in gold.iter().filter_map(|(place, word)| Some((word, found.get(place)?))) {
                scores.words += 1;
                scores.tags += usize::from(gold.upos == found.upos);
                // As in the shared task, any lemma is right where the treebank has none.
                scores.lemmas +=
                    usize::from(gold.lemma.is_empty() || lowercase(&gold.lemma) == lowercase(&found.lemma));
            }
        }
        scores
    }
}

impl fmt::Display for Scores {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let f1 = |right: usize, all: usize| 2.0 * right as f64 / all.max(1) as f64;
        let [words, tags, lemmas] =
            [self.words, self.tags, self.lemmas].map(|right| f1(right, self.all_words));
        let sentences = f1(self.sentences, self.all_sentences);
        write!(f, "sentences {sentences:.4}, words {words:.4}, UPOS {tags:.4}, lemmas {lemmas:.4}")
    }
}
