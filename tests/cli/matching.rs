//! Random queries on random corpora, against a matcher that tries everything.

use std::collections::{BTreeMap, BTreeSet};

use acervo::{FindOptions, Index, Query};
use proptest::prelude::*;

use crate::workspace::{Workspace, conllu, seeded};

/// Form, lemma and tag, with how common each is. The rare ones make the planner narrow its search.
const WORDS: [([&str; 3], u32); 8] = [
    (["de", "de", "ADP"], 300),
    (["De", "de", "ADP"], 30),
    (["la", "el", "DET"], 250),
    (["la", "él", "PRON"], 40),
    (["casa", "casa", "NOUN"], 200),
    (["casa", "casar", "VERB"], 4),
    (["dé", "dar", "VERB"], 2),
    (["zumo", "zumo", "NOUN"], 1),
];

type Word = [&'static str; 3];
type Test = (&'static str, fn(Word) -> bool);

const TESTS: [Test; 15] = [
    ("[]", |_| true),
    (r#""de""#, |word| word[0] == "de"),
    (r#""la""#, |word| word[0] == "la"),
    (r#""casa""#, |word| word[0] == "casa"),
    (r#""zumo""#, |word| word[0] == "zumo"),
    (r#""DE"%c"#, |word| word[1] == "de"),
    (r#""LA"%c"#, |word| word[0] == "la"),
    (r#""de"%d"#, |word| word[0] == "de" || word[0] == "dé"),
    (r#"".*a""#, |word| word[0].ends_with('a')),
    (r#"[lemma="casar|dar"]"#, |word| word[2] == "VERB"),
    (r#"[pos="NOUN"]"#, |word| word[2] == "NOUN"),
    (r#"[pos!="ADP|DET"]"#, |word| word[2] != "ADP" && word[2] != "DET"),
    (r#"[pos="NOUN" & word!="casa"]"#, |word| word[0] == "zumo"),
    (r#"[pos="PRON" | word="ca.*" & !(pos="NOUN")]"#, |word| word[2] == "PRON" || word[1] == "casar"),
    (r#"[!(lemma="de" | lemma="el")]"#, |word| word[1] != "de" && word[1] != "el"),
];

#[derive(Clone, Debug)]
enum Pattern {
    Word(usize),
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
}

impl Pattern {
    fn cql(&self) -> String {
        let all =
            |parts: &[Pattern], between| parts.iter().map(Pattern::cql).collect::<Vec<_>>().join(between);
        match self {
            Pattern::Word(test) => TESTS[*test].0.to_owned(),
            Pattern::Sequence(parts) => all(parts, " "),
            Pattern::Either(parts) => format!("({})", all(parts, " | ")),
            Pattern::Repeat(body, min, max) => {
                format!("({}){{{min},{}}}", body.cql(), max.map_or(String::new(), |max| max.to_string()))
            }
        }
    }

    /// Every position that the pattern can reach from one of `from`.
    fn ends(&self, words: &[Word], from: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Pattern::Word(test) => from
                .into_iter()
                .filter(|&at| words.get(at).is_some_and(|&word| TESTS[*test].1(word)))
                .map(|at| at + 1)
                .collect(),
            Pattern::Sequence(parts) => parts.iter().fold(from, |from, part| part.ends(words, from)),
            Pattern::Either(parts) => parts.iter().flat_map(|part| part.ends(words, from.clone())).collect(),
            Pattern::Repeat(body, min, max) => {
                let mut newest = (0..*min).fold(from, |from, _| body.ends(words, from));
                let mut all = newest.clone();
                for _ in *min..max.unwrap_or(usize::MAX) {
                    newest = &body.ends(words, newest) - &all;
                    if newest.is_empty() {
                        break;
                    }
                    all.extend(&newest);
                }
                all
            }
        }
    }
}

/// From each start the shortest match, and of those with one end the longest: as position and text.
fn naive(
    pattern: &Pattern,
    edges: [bool; 2],
    sentences: &[Vec<Word>],
    wanted: impl Fn(usize) -> bool,
) -> Vec<(u64, String)> {
    let (mut matches, mut offset) = (Vec::new(), 0);
    for (number, words) in sentences.iter().enumerate() {
        let mut start_by_end = BTreeMap::new();
        for start in (0..words.len()).filter(|&start| wanted(number) && (start == 0 || !edges[0])) {
            let mut ends = pattern.ends(words, BTreeSet::from([start])).into_iter();
            if let Some(end) = ends.find(|&end| end > start && (end == words.len() || !edges[1])) {
                start_by_end.entry(end).or_insert(start);
            }
        }
        let text = |words: &[Word]| words.iter().map(|word| word[0]).collect::<Vec<_>>().join(" ");
        matches.extend(
            start_by_end.into_iter().map(|(end, start)| ((offset + start) as u64, text(&words[start..end]))),
        );
        offset += words.len();
    }
    matches.sort();
    matches
}

fn patterns() -> impl Strategy<Value = Pattern> {
    let row = |tests: std::ops::Range<usize>| {
        prop::collection::vec(tests.prop_map(Pattern::Word), 1..5).prop_map(Pattern::Sequence)
    };
    let nested = (0..TESTS.len()).prop_map(Pattern::Word).prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            3 => prop::collection::vec(inner.clone(), 2..4).prop_map(Pattern::Sequence),
            1 => prop::collection::vec(inner.clone(), 2..4).prop_map(Pattern::Either),
            2 => (inner, 0..3usize, prop::option::of(1..4usize))
                .prop_map(|(body, min, more)| Pattern::Repeat(Box::new(body), min, more.map(|more| min + more))),
        ]
    });
    prop_oneof![6 => nested, 1 => row(1..4), 1 => row(5..7), 2 => row(1..TESTS.len())]
}

fn sentences() -> impl Strategy<Value = Vec<Vec<Word>>> {
    let pool: Vec<Word> =
        WORDS.iter().flat_map(|&(word, weight)| std::iter::repeat_n(word, weight as usize)).collect();
    let lengths = prop_oneof![40 => 1..14usize, 1 => 60..140usize];
    prop::collection::vec(
        lengths.prop_flat_map(move |len| prop::collection::vec(prop::sample::select(pool.clone()), len)),
        500..700,
    )
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn counts_and_pages_are_those_of_a_naive_matcher(
        sentences in sentences().no_shrink(),
        queries in prop::collection::vec((patterns(), [prop::bool::weighted(0.1); 3], 0..30usize), 80),
        segment_size in prop::sample::select(vec!["2K", "12K", "25K"]),
    ) {
        let part = |sentence: usize| sentence / 37 % 4;
        let workspace = Workspace::new();
        for (number, document) in sentences.chunks(37).enumerate() {
            let lines: Vec<String> = document.iter().map(|words| words.iter().map(|word| word.join("/")).collect::<Vec<_>>().join(" ")).collect();
            workspace.write(&format!("corpus/{number:02}.conllu"), conllu(&lines.iter().map(String::as_str).collect::<Vec<_>>()));
        }
        workspace.run(&["build", "corpus", "-o", "index", "--segment-size", segment_size]);
        let index = Index::open(workspace.path("index")).unwrap();
        for (pattern, [first, last, is_filtered], offset) in queries {
            let text = format!("{} {} {}", if first { "<s>" } else { "" }, pattern.cql(), if last { "</s>" } else { "" });
            let mut query = Query::from(&*text);
            if is_filtered {
                query.filters = (1..20).step_by(4).map(|number| ("file".into(), format!("{number:02}.conllu"))).collect();
            }
            let expected = naive(&pattern, [first, last], &sentences, |sentence| !is_filtered || part(sentence) == 1);
            prop_assert_eq!(index.count(query.clone()).unwrap().count, expected.len() as u64, "{}", text);
            for (offset, limit) in [(0, 100_000), (offset, 3), (offset * 40, 5)] {
                let mut options = FindOptions::default();
                (options.offset, options.limit, options.context) = (offset as u64, limit, 0);
                let page = index.find(query.clone(), &options).unwrap();
                let found: Vec<_> = page.lines.into_iter().map(|line| (line.position, line.text)).collect();
                prop_assert_eq!(found, expected.iter().skip(offset).take(limit).cloned().collect::<Vec<_>>(), "{}", text);
                prop_assert_eq!(page.more, expected.len() > offset + limit);
            }
        }
    }
}
