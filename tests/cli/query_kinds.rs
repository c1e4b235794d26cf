//! Random conditions, operators, relations and wildcards on random trees, against matchers that try everything.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use acervo::{FindOptions, FreqOptions, Index};
use proptest::prelude::*;
use proptest::sample::select;

use crate::workspace::{Workspace, seeded};

/// Form, lemma, tag and XPOS, with how common each is. The rare ones make the planner narrow its search.
const WORDS: [([&str; 4], usize); 7] = [
    (["de", "de", "ADP", "sp"], 200),
    (["De", "de", "ADP", "_"], 30),
    (["la", "el", "DET", "da"], 200),
    (["casa", "casa", "NOUN", "nc"], 200),
    (["casas", "casa", "NOUN", "nc"], 60),
    (["casa", "casar", "VERB", "vm"], 60),
    (["zumo", "zumo", "NOUN", "nc"], 2),
];
const RELATIONS: [&str; 4] = ["obj", "nsubj", "nsubj:pass", "amod"];

#[derive(Clone, Copy, Debug)]
struct Word {
    form: &'static str,
    lemma: &'static str,
    tag: &'static str,
    xpos: &'static str,
    head: Option<usize>,
    relation: &'static str,
    /// It and the next word are written as one token: their forms joined, and an `x`.
    opens: bool,
}

type Test = (&'static str, fn(&Word) -> bool);

const TESTS: [Test; 11] = [
    ("[]", |_| true),
    (r#""de""#, |word| word.form == "de"),
    (r#"[lc="de"]"#, |word| word.lemma == "de"),
    (r#""zumo""#, |word| word.form == "zumo"),
    (r#"[pos="NOUN"]"#, |word| word.tag == "NOUN"),
    (r#"[pos!="ADP|DET"]"#, |word| word.tag != "ADP" && word.tag != "DET"),
    (r#"[word!=lemma]"#, |word| word.form != word.lemma),
    (r#"[xpos="_|v.*"]"#, |word| word.xpos == "_" || word.xpos == "vm"),
    (r#"[deprel="nsubj"]"#, |word| word.relation == "nsubj"),
    (r#"[lemma="casa" & deprel!="obj"]"#, |word| word.lemma == "casa" && word.relation != "obj"),
    (r#"[word=="la" | deprel="root"]"#, |word| word.form == "la" || word.head.is_none()),
];

fn sentences() -> impl Strategy<Value = Vec<Vec<Word>>> {
    let pool: Vec<_> = WORDS.iter().flat_map(|&(word, weight)| std::iter::repeat_n(word, weight)).collect();
    let word =
        (select(pool), any::<u32>(), any::<usize>(), select(&RELATIONS[..]), prop::bool::weighted(0.08));
    let sentence = prop::collection::vec(word, 1..12).prop_map(|drawn| {
        // Each word hangs from one that comes before it in a random order.
        let mut order: Vec<usize> = (0..drawn.len()).collect();
        order.sort_by_key(|&at| drawn[at].1);
        let word = |at: usize| {
            let ([form, lemma, tag, xpos], _, choice, relation, opens) = drawn[at];
            let rank = order.iter().position(|&other| other == at).unwrap();
            let head = (rank > 0).then(|| order[choice % rank.min(3)]);
            let opens = opens && at + 1 < drawn.len() && !drawn[at + 1].4;
            Word { form, lemma, tag, xpos, head, relation: if rank > 0 { relation } else { "root" }, opens }
        };
        (0..drawn.len()).map(word).collect()
    });
    prop::collection::vec(sentence, 300..400).no_shrink()
}

fn token(words: &[Word], at: usize) -> Option<String> {
    words[at].opens.then(|| format!("{}{}x", words[at].form, words[at + 1].form))
}

struct Corpus {
    sentences: Vec<Vec<Word>>,
    index: Index,
    _workspace: Workspace,
}

impl Corpus {
    /// It is built in two parts, which are merged, and then given two more.
    fn new(sentences: Vec<Vec<Word>>) -> Corpus {
        let workspace = Workspace::new();
        let bounds = [0, 120, 240, 280, sentences.len()];
        for (name, bounds) in ["a", "b", "c", "d"].into_iter().zip(bounds.windows(2)) {
            workspace.write(&format!("{name}.conllu"), Corpus::conllu(&sentences[bounds[0]..bounds[1]]));
        }
        for command in [
            "build a.conllu -o a",
            "build b.conllu -o b",
            "merge a b -o index",
            "add c.conllu -i index",
            "add d.conllu -i index",
        ] {
            workspace.line(
                &format!(
                    "{command}{}",
                    if command.starts_with("build") { " --segment-size 12K" } else { "" }
                ),
                "",
            );
        }
        Corpus { sentences, index: Index::open(workspace.path("index")).unwrap(), _workspace: workspace }
    }

    fn conllu(sentences: &[Vec<Word>]) -> String {
        let mut text = String::new();
        for words in sentences {
            for (at, Word { form, lemma, tag, xpos, head, relation, .. }) in words.iter().enumerate() {
                let (id, head) = (at + 1, head.map_or(0, |head| head + 1));
                text.extend(
                    token(words, at).map(|token| format!("{id}-{}\t{token}{}\n", id + 1, "\t_".repeat(8))),
                );
                text += &format!("{id}\t{form}\t{lemma}\t{tag}\t{xpos}\t_\t{head}\t{relation}\t_\t_\n");
            }
            text += "\n";
        }
        text
    }

    /// Holds the count and the concordance against the position of each match in its sentence.
    fn agrees(&self, query: &str, naive: impl Fn(&[Word]) -> Vec<usize>) {
        let (mut expected, mut offset) = (Vec::new(), 0);
        for words in &self.sentences {
            expected.extend(naive(words).into_iter().map(|at| (offset + at) as u64));
            offset += words.len();
        }
        expected.sort_unstable();
        let count = self.index.count(query).unwrap_or_else(|error| panic!("{query}: {error}")).count;
        assert_eq!(count, expected.len() as u64, "{query}");
        for (offset, limit) in [(0, 300), (expected.len() * 2 / 3, 4)] {
            let mut options = FindOptions::default();
            (options.offset, options.limit, options.context) = (offset as u64, limit, 0);
            let lines = self.index.find(query, &options).unwrap().lines;
            let positions: Vec<u64> = lines.iter().map(|line| line.position).collect();
            assert_eq!(positions, expected[offset..expected.len().min(offset + limit)], "{query}");
        }
    }
}

/// From each start the shortest, and of those with one end the longest.
fn as_cqp(spans: impl IntoIterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let (mut ends, mut starts) = (BTreeMap::new(), BTreeMap::new());
    for (start, end) in spans.into_iter().map(|span| (span.start, span.end)).collect::<BTreeSet<_>>() {
        ends.entry(start).or_insert(end);
    }
    for (start, end) in ends {
        starts.entry(end).or_insert(start);
    }
    starts.into_iter().map(|(end, start)| start..end).collect()
}

fn starts(spans: Vec<Range<usize>>) -> Vec<usize> {
    spans.into_iter().map(|span| span.start).collect()
}

/// A test, and how often it is repeated.
type Item = (usize, (&'static str, usize, usize));

fn items(count: Range<usize>) -> impl Strategy<Value = Vec<Item>> {
    let times = [("", 1, 1), ("", 1, 1), ("", 1, 1), ("?", 0, 1), ("*", 0, 99), ("{1,2}", 1, 2)];
    prop::collection::vec((0..TESTS.len(), select(times.to_vec())), count)
}

/// Every way to match the items from `start`: the end, and the last word that each item took.
fn ways(items: &[Item], words: &[Word], start: usize) -> Vec<(usize, Vec<Option<usize>>)> {
    let Some((&(test, (_, min, max)), rest)) = items.split_first() else { return vec![(start, Vec::new())] };
    let most = words[start..].iter().take(max).take_while(|word| TESTS[test].1(word)).count();
    let after = |taken: usize| {
        let own = (taken > 0).then(|| start + taken - 1);
        ways(rest, words, start + taken)
            .into_iter()
            .map(move |(end, later)| (end, [vec![own], later].concat()))
    };
    (min..=most).flat_map(after).collect()
}

fn spans(
    items: &[Item],
    words: &[Word],
    meets: impl Fn(&Range<usize>, &[Option<usize>]) -> bool,
) -> Vec<Range<usize>> {
    let from = |start| ways(items, words, start).into_iter().map(move |(end, labels)| (start..end, labels));
    let all =
        (0..words.len()).flat_map(from).filter(|(span, labels)| !span.is_empty() && meets(span, labels));
    as_cqp(all.map(|(span, _)| span))
}

fn cql(items: &[Item], labels: [&str; 4]) -> String {
    items
        .iter()
        .zip(labels)
        .map(|(&(test, (times, ..)), label)| format!("{label}{}{times} ", TESTS[test].0))
        .collect()
}

/// On the words labelled a, b and match, and the distance from the first word to the last.
type Condition = (&'static str, fn(Option<&Word>, Option<&Word>, &Word, usize) -> bool);

const CONDITIONS: [Condition; 9] = [
    (":: a.lemma = b.lemma", |a, b, _, _| a.zip(b).is_some_and(|(a, b)| a.lemma == b.lemma)),
    ("& a.word != b.word", |a, b, _, _| a.zip(b).is_some_and(|(a, b)| a.form != b.form)),
    (":: a & !b", |a, b, _, _| a.is_some() && b.is_none()),
    (r#":: b -> b.pos != "NOUN""#, |_, b, _, _| b.is_none_or(|b| b.tag != "NOUN")),
    (r#":: b.word = "zumo""#, |_, b, _, _| b.is_some_and(|b| b.form == "zumo")),
    (r#":: b.deprel = match.deprel | a.xpos = "sp""#, |a, b, first, _| {
        b.is_some_and(|b| b.relation == first.relation) || a.is_some_and(|a| a.xpos == "sp")
    }),
    (":: distabs(match, matchend) >= 3", |_, _, _, distance| distance >= 3),
    ("within 2", |_, _, _, distance| distance <= 2),
    (":: a.pos != b.pos within 3 words", |a, b, _, distance| {
        distance <= 3 && a.zip(b).is_some_and(|(a, b)| a.tag != b.tag)
    }),
];

#[derive(Clone, Debug)]
enum Operation {
    Pattern(Vec<Item>),
    Sentences,
    Filter(Box<[Operation; 2]>, &'static str),
    Meet(Box<[Operation; 2]>, Option<(i64, i64)>),
    Union(Box<[Operation; 2]>),
    Relations(Node),
}

impl Operation {
    fn cql(&self) -> String {
        match self {
            Operation::Pattern(items) => cql(items, [""; 4]),
            Operation::Sentences => "<s/>".into(),
            Operation::Filter(sides, name) => format!("{} {name} ({})", sides[0].cql(), sides[1].cql()),
            Operation::Meet(sides, window) => {
                let window = window.map_or("s".into(), |(from, to)| format!("{from} {to}"));
                format!("(meet {} {} {window})", sides[0].cql(), sides[1].cql())
            }
            Operation::Union(sides) => format!("(union {} {})", sides[0].cql(), sides[1].cql()),
            Operation::Relations(top) => top.cql(),
        }
    }

    fn spans(&self, words: &[Word]) -> Vec<Range<usize>> {
        let kept =
            |[a, b]: &[Operation; 2], wanted: bool, fits: &dyn Fn(&Range<usize>, &Range<usize>) -> bool| {
                let others = b.spans(words);
                a.spans(words).into_iter().filter(|a| others.iter().any(|b| fits(a, b)) == wanted).collect()
            };
        match self {
            Operation::Pattern(items) => spans(items, words, |_, _| true),
            Operation::Sentences => std::iter::once(0..words.len()).collect(),
            Operation::Filter(sides, name) => kept(sides, !name.starts_with('!'), &|a, b| {
                let (inner, outer) = if name.ends_with("within") { (a, b) } else { (b, a) };
                outer.start <= inner.start && inner.end <= outer.end
            }),
            Operation::Meet(sides, window) => kept(sides, true, &|a, b| {
                window.is_none_or(|(from, to)| (from..=to).contains(&(b.start as i64 - a.start as i64)))
            }),
            Operation::Union(sides) => as_cqp(sides.iter().flat_map(|side| side.spans(words))),
            Operation::Relations(top) => {
                (0..words.len()).flat_map(|at| vec![at..at + 1; top.sets(words, at).len()]).collect()
            }
        }
    }
}

fn operations() -> impl Strategy<Value = Operation> {
    let word = (0..TESTS.len()).prop_map(|test| Operation::Pattern(vec![(test, ("", 1, 1))]));
    let meets = word.prop_recursive(2, 4, 2, |inner| {
        let (sides, window) = ([inner.clone(), inner].prop_map(Box::new), prop::option::weighted(0.8, (-3..3i64, 0..4i64)));
        prop_oneof![
            2 => (sides.clone(), window).prop_map(|(sides, window)| Operation::Meet(sides, window.map(|(from, more)| (from, from + more)))),
            1 => sides.prop_map(Operation::Union),
        ]
    });
    let leaves = prop_oneof![
        4 => items(1..4).prop_map(Operation::Pattern),
        1 => Just(Operation::Sentences),
        3 => meets,
        1 => nodes().prop_map(Operation::Relations),
    ];
    leaves.prop_recursive(2, 4, 2, |inner| {
        ([inner.clone(), inner], select(vec!["within", "!within", "containing", "!containing"]))
            .prop_map(|(sides, name)| Operation::Filter(sides.into(), name))
    })
}

type Arrow = (&'static str, fn(&str) -> bool);

const ARROWS: [Arrow; 4] = [
    ("-->", |_| true),
    ("-nsubj->", |relation| relation == "nsubj"),
    ("-nsubj.*->", |relation| relation.starts_with("nsubj")),
    ("-obj|amod->", |relation| relation == "obj" || relation == "amod"),
];

/// A test, and each branch's arrow, whether it is negated, and its dependent.
#[derive(Clone, Debug)]
struct Node(usize, Vec<(usize, bool, Node)>);

impl Node {
    fn cql(&self) -> String {
        let branch = |(arrow, is_negated, node): &(usize, bool, Node)| {
            format!("{}{} ({})", if *is_negated { "!" } else { "" }, ARROWS[*arrow].0, node.cql())
        };
        format!(
            "{} {}",
            TESTS[self.0].0.replace("[]", "_"),
            self.1.iter().map(branch).collect::<Vec<_>>().join(" ; ")
        )
    }

    /// The distinct sets of words that match with this node on the word `at`.
    fn sets(&self, words: &[Word], at: usize) -> BTreeSet<BTreeSet<usize>> {
        let mut sets: BTreeSet<_> =
            TESTS[self.0].1(&words[at]).then(|| BTreeSet::from([at])).into_iter().collect();
        for (arrow, is_negated, node) in &self.1 {
            let fits = |&word: &usize| words[word].head == Some(at) && ARROWS[*arrow].1(words[word].relation);
            let below: Vec<_> =
                (0..words.len()).filter(fits).flat_map(|word| node.sets(words, word)).collect();
            if *is_negated {
                sets.retain(|_| below.is_empty());
            } else {
                let pairs = sets.iter().flat_map(|set| below.iter().map(move |more| (set, more)));
                sets =
                    pairs.filter(|(set, more)| set.is_disjoint(more)).map(|(set, more)| set | more).collect();
            }
        }
        sets
    }

    fn arrows(&self) -> usize {
        self.1.iter().map(|branch| 1 + branch.2.arrows()).sum()
    }
}

fn nodes() -> impl Strategy<Value = Node> {
    let test = || prop_oneof![Just(0), 0..TESTS.len()];
    let grown = move |inner: BoxedStrategy<Node>| {
        let branches = prop::collection::vec((0..ARROWS.len(), prop::bool::weighted(0.2), inner), 1..4);
        (test(), branches).prop_map(|(test, branches)| Node(test, branches))
    };
    let below = test().prop_map(|test| Node(test, Vec::new())).prop_recursive(2, 2, 2, grown);
    grown(below.boxed()).prop_filter("a query has few arrows", |top| top.arrows() <= 3 + top.0 % 2)
}

/// Whether `text` fits a pattern in which `*` is any characters and `?` is one.
fn fits(pattern: &[u8], text: &[u8]) -> bool {
    match (pattern.split_first(), text.split_first()) {
        (Some((b'*', rest)), _) => (0..=text.len()).any(|taken| fits(rest, &text[taken..])),
        (Some((sign, rest)), Some((letter, after))) => {
            (*sign == b'?' || sign.eq_ignore_ascii_case(letter)) && fits(rest, after)
        }
        (sign, letter) => sign.is_none() && letter.is_none(),
    }
}

/// Where a plain word that starts on the word `at` may end.
fn ends(plain: &str, words: &[Word], at: usize) -> Vec<usize> {
    if let Some(choices) = plain.strip_prefix('(') {
        return choices.trim_end_matches(')').split('|').flat_map(|choice| ends(choice, words, at)).collect();
    }
    let (stem, tag) = plain.split_once('_').unwrap_or((plain, ""));
    let Some(word) = words.get(at).filter(|word| tag.is_empty() || word.tag == tag) else {
        return Vec::new();
    };
    let found = match stem.strip_prefix('{') {
        _ if stem.is_empty() => [true, false],
        Some(lemma) => [fits(lemma.trim_end_matches('}').as_bytes(), word.lemma.as_bytes()), false],
        None => [Some(word.form.into()), token(words, at)]
            .map(|text| text.is_some_and(|text: String| fits(stem.as_bytes(), text.as_bytes()))),
    };
    (1..).zip(found).filter(|found| found.1).map(|(len, _)| at + len).collect()
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn conditions_come_before_the_choice_of_the_shortest(
        sentences in sentences(),
        queries in prop::collection::vec((items(2..5), 0..CONDITIONS.len()), 60),
    ) {
        let corpus = Corpus::new(sentences);
        for (items, condition) in queries {
            let ((text, holds), last) = (CONDITIONS[condition], items.len() - 1);
            let mut labels = ["a:", "", "", ""];
            labels[last] = "b:";
            corpus.agrees(&(cql(&items, labels) + text), |words| {
                starts(spans(&items, words, |span, taken| {
                    let [a, b] = [taken[0], taken[last]].map(|at| at.map(|at| &words[at]));
                    holds(a, b, &words[span.start], span.len() - 1)
                }))
            });
            let repeated = format!("a:{} [pos = a.pos]", cql(&items, [""; 4]));
            let longer = [&items[..], &[(0, ("", 1, 1))]].concat();
            corpus.agrees(&repeated, |words| {
                starts(spans(&longer, words, |span, taken| taken[0].is_some_and(|a| words[a].tag == words[span.end - 1].tag)))
            });
        }
    }

    #[test]
    fn operators_keep_the_matches_that_their_definitions_do(
        sentences in sentences(),
        queries in prop::collection::vec(operations(), 90),
    ) {
        let corpus = Corpus::new(sentences);
        for query in queries {
            corpus.agrees(&query.cql(), |words| starts(query.spans(words)));
        }
    }

    #[test]
    fn each_set_of_relations_is_one_match(
        sentences in sentences(),
        queries in prop::collection::vec((nodes(), prop::bool::weighted(0.2)), 90),
    ) {
        let corpus = Corpus::new(sentences);
        for (top, is_root) in queries {
            let query = format!("{}t:{}", if is_root { "^--> " } else { "" }, top.cql());
            let tops = |words: &[Word]| -> Vec<usize> {
                let fitting = (0..words.len()).filter(|&at| !is_root || words[at].head.is_none());
                fitting.flat_map(|at| vec![at; top.sets(words, at).len()]).collect()
            };
            corpus.agrees(&query, tops);
            let (mut expected, mut options) = (BTreeMap::new(), FreqOptions::default());
            for words in &corpus.sentences {
                tops(words).into_iter().for_each(|at| *expected.entry(words[at].lemma.to_owned()).or_insert(0) += 1);
            }
            options.by = vec!["t.lemma".into()];
            let rows = corpus.index.freq(&*query, &options).unwrap().into_iter();
            prop_assert_eq!(rows.map(|row| (row.values.concat(), row.count)).collect::<BTreeMap<_, _>>(), expected);
        }
    }

    #[test]
    fn plain_words_find_whole_words_and_whole_tokens(
        sentences in sentences(),
        queries in prop::collection::vec(
            prop::collection::vec(select(vec![
                "de", "LA", "casa", "zumo", "delax", "*a", "c?sa", "?a*", "*lax", "d*", "*x_ADP", "{casa}", "{CASA*}_VERB",
                "_DET", "casa_NOUN", "(de|{el})", "(zumo|*s|ladex)",
            ]), 1..4),
            70,
        ),
        places in prop::collection::vec((0..300usize, 0..4usize, 2..10usize), 70),
    ) {
        let corpus = Corpus::new(sentences);
        // Phrases of the corpus as it is written, some of them too long for the suffix arrays.
        let phrases = places.into_iter().map(|(sentence, skipped, len)| {
            let words = &corpus.sentences[sentence];
            let written = (0..words.len()).filter(|&at| at == 0 || !words[at - 1].opens);
            let written = written.map(|at| token(words, at).unwrap_or(words[at].form.into()));
            written.skip(skipped).take(len).collect::<Vec<String>>()
        });
        let queries = queries.into_iter().map(|plain| plain.into_iter().map(String::from).collect());
        for plain in queries.chain(phrases).filter(|plain: &Vec<String>| !plain.is_empty()) {
            corpus.agrees(&plain.join(" "), |words| {
                let step = |from: Vec<usize>, word: &String| from.into_iter().flat_map(|at| ends(word, words, at)).collect();
                let from = |start| plain.iter().fold(vec![start], step).into_iter().map(move |end| start..end);
                starts(as_cqp((0..words.len()).flat_map(from)))
            });
        }
    }
}
