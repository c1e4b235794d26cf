//! Every released public Rust name, with its type. The test is that this file compiles: only add to it.

#![allow(dead_code, clippy::type_complexity)]

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use acervo::*;
use compact_str::CompactString;
use serde::Serialize;
use serde::de::DeserializeOwned;

macro_rules! fields {
    ($($type:ty { $($field:ident: $field_type:ty),+ $(,)? })+) => {
        $($(const _: fn($type) -> $field_type = |value| value.$field;)+)+
    };
}

macro_rules! variants {
    ($($type:ident { $($variant:ident),+ $(,)? })+) => {
        $($(const _: $type = $type::$variant;)+)+
    };
}

macro_rules! traits {
    ($([$($bounds:tt)+] { $($type:ty),+ $(,)? })+) => {
        $(const _: fn() = || {
            fn has<T: $($bounds)+>() {}
            $(has::<$type>();)+
        };)+
    };
}

fields! {
    Actant {
        number: usize, prepositions: Vec<String>, share: f64, obligatory: bool,
        incompatible: Vec<[String; 2]>,
    }
    ActantOptions { class: Option<Class>, min_share: f64, dropped: Vec<String>, moved: Vec<(String, usize)> }
    Actants { lemma: String, class: Class, actants: Vec<Actant> }
    Attachment {
        decision: Option<Site>, probability: Option<f64>, verb_score: Option<f64>, noun_score: Option<f64>,
        method: Method, evidence: Vec<Evidence>, unknown: Vec<String>,
    }
    BuildOptions {
        reading: ReadOptions, language: String, model: Option<Arc<Model>>, triples: TripleSource,
        memory: usize, threads: usize, force: bool, segment_bytes: usize,
    }
    BuildSummary { words: u64, sentences: u64, documents: u64, skipped: u64 }
    Clause { weighed: usize, variants: Vec<Variant> }
    Collocate { collocate: String, count: u64, frequency: u64, score: f64 }
    CollocateOptions { left: usize, right: usize, by: Unit, measure: Measure, min_count: u64, limit: usize }
    Concordance { lines: Vec<Line>, more: bool }
    Count { count: u64, per_million: f64, words: u64 }
    Evidence { site: Site, name: String, value: f64 }
    FindOptions {
        offset: u64, limit: usize, context: usize, sentence: bool, sample: Option<usize>, seed: u64,
    }
    Frame {
        combination: Vec<String>, p_plus: f64, p_minus: f64, share: f64, weight: f64, examples: Vec<Line>,
    }
    FrameLearning { rounds: u32, lambda: Option<f64>, epsilon: f64, separately: bool }
    FrameOptions { class: Option<Class>, limit: usize, examples: usize }
    Frames { lemma: String, class: Class, frames: Vec<Frame> }
    FreqOptions { by: Vec<String>, limit: usize }
    Frequency { values: Vec<String>, count: u64, per_million: f64 }
    Government { head: String, relation: String, dependent: String, head_id: u32, dependent_id: u32 }
    InducedSense { positions: Vec<String>, words: Vec<String> }
    Info {
        format: u32, language: String, files: usize, documents: u64, sentences: u64, words: u64, forms: usize,
        lemmas: usize, triples: u64, triple_source: TripleSource, segments: usize, fields: Vec<String>,
        bytes: BTreeMap<String, u64>, bytes_per_word: f64, models: Vec<String>, outdated_models: Vec<String>,
    }
    LearnOptions {
        models: Vec<Learner>, memory: usize, threads: usize, wordnets: Vec<PathBuf>,
        class_table: Option<PathBuf>, dictionary: Option<PathBuf>, frames: FrameLearning,
        weighting: Weighting,
    }
    Learned { model: Learner, seconds: f64 }
    LexiconEntry { lemma: String, class: Class, requirements: Vec<Requirement>, senses: Vec<InducedSense> }
    LexiconOptions { class: Option<Class>, limit: usize, words: usize }
    Line {
        left: String, text: String, right: String, position: u64, document: u64,
        metadata: BTreeMap<String, String>,
    }
    MultiwordToken { first: usize, len: usize, form: CompactString, misc: CompactString }
    Neighbour { word: String, class: Class, score: f64, contexts: Vec<String> }
    Parse { sentence: Sentence, reasons: Vec<Reason> }
    Partner { partner: String, class: Class, count: u64, score: f64 }
    Preference { name: String, synset: Option<String>, score: f64 }
    Query { text: String, by_lemma: bool, filters: Vec<(String, String)>, stop: Stop }
    RankedHead { position: usize, score: Option<f64> }
    ReadOptions {
        format: Option<InputFormat>, encoding: Option<Encoding>, text_field: Option<String>,
        columns: Vec<Column>, skip_errors: bool,
    }
    Reason { line: Option<u32>, step: Option<&'static str>, score: Option<f32> }
    Requirement { location: String, position: String, count: u64, size: usize, words: Vec<String> }
    Sentence { comments: Vec<String>, words: Vec<Word>, tokens: Vec<MultiwordToken> }
    Sketch { lemma: String, class: Class, frequency: u64, relations: Vec<SketchRelation> }
    SketchOptions { class: Option<Class>, limit: usize, prepositions: usize }
    SketchRelation { relation: String, count: u64, partners: Vec<Partner> }
    Triple {
        head: String, relation: String, dependent: String, count: u64, head_class: Class,
        dependent_class: Class,
    }
    TripleQuery<'static> { slots: [&'static str; 3], table: TripleTable, stop: Option<Stop> }
    Variant { weight: f64, arcs: Vec<Government> }
    Word {
        form: CompactString, lemma: CompactString, upos: Option<Upos>, xpos: CompactString,
        features: CompactString, head: Option<u32>, relation: CompactString, enhanced: CompactString,
        misc: CompactString, glued: bool,
    }
}

variants! {
    Class { Noun, Verb, Adjective }
    Column { Word, Lemma, Lempos, Pos, Xpos, Feats, Ignored }
    InputFormat { Text, Lines, Wrapped, Jsonl, Csv, Conllu, Vertical, Xml, Html }
    Learner { Taxonomy, Classes, Hypernyms, Thesaurus, Em, Frames, Clusters }
    Measure { Logdice, Mi, TScore, LogLikelihood }
    Method {
        S, S2, Ll3, Feat, Association, Near, Classes, Wordnet, Thesaurus, Em, Frames, Requirements, Lasim,
        Combined,
    }
    Preferring { Association, Summed, Averaged, Classes }
    SenseMethod { Preferences, Prior, Combined }
    Site { Verb, Noun }
    TripleSource { Chunks, Parsed }
    TripleTable { Triples, Patterns }
    Unit { Lemma, Word }
    Upos { Adj, Adp, Adv, Aux, Cconj, Det, Intj, Noun, Num, Part, Pron, Propn, Punct, Sconj, Sym, Verb, X }
    Weighting { Frequency, Dispersion }
}

traits! {
    [Clone] { SenseTagger<'static> }
    [Clone + Copy + Debug + Default] { FrameOptions, LexiconOptions }
    [Clone + Copy + Debug + Default + PartialEq] { FrameLearning, Reason }
    [Clone + Copy + Debug + Default + PartialEq + Eq] { Weighting }
    [Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Serialize + DeserializeOwned] { Method }
    [Clone + Copy + Debug + Default + PartialEq + Eq + Serialize + DeserializeOwned] {
        Measure, SenseMethod, TripleSource, TripleTable, Unit,
    }
    [Clone + Copy + Debug + PartialEq + Eq] { Column, Encoding, InputFormat }
    [Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord] { Upos }
    [Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Serialize + DeserializeOwned] { Class }
    [Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + DeserializeOwned] { Site }
    [Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Serialize] { Learner }
    [Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned] { Preferring }
    [Clone + Copy + Debug + PartialEq + Serialize] { Count }
    [Clone + Debug] { TripleQuery<'static> }
    [Clone + Debug + Default] {
        ActantOptions, CollocateOptions, FindOptions, FreqOptions, LearnOptions, Query, ReadOptions,
        SketchOptions, Stop,
    }
    [Clone + Debug + Default + PartialEq + Eq] { MultiwordToken, Sentence, Word }
    [Clone + Debug + PartialEq] { Parse }
    [Clone + Debug + PartialEq + Eq] { Event }
    [Clone + Debug + PartialEq + Eq + Serialize] {
        Concordance, InducedSense, LexiconEntry, Line, Requirement, Triple,
    }
    [Clone + Debug + PartialEq + Serialize] {
        Actant, Actants, Attachment, Clause, Collocate, Evidence, Frame, Frames, Frequency, Government, Info,
        Neighbour, Partner, Preference, RankedHead, Sketch, SketchRelation, Variant,
    }
    [Clone + Debug + Serialize] { BuildSummary, Learned }
    [Clone + Default] { BuildOptions }
    [Debug] { Error, Index, Model }
    [Default] { Grammar }
    [Sized] { Parser<'static>, Tagger<'static> }
    [std::error::Error + Send + Sync] { Error }
    [Display] { Sentence, Upos }
    [FromStr] { Encoding }
    [From<&'static str>] { Query }
    [From<[&'static str; 3]>] { TripleQuery<'static> }
    [Send + Sync] { Index, Model, Grammar, Stop, Query, BuildOptions, LearnOptions }
    [Send] { Tagger<'static>, Parser<'static>, SenseTagger<'static> }
}

fn is<T>(_: T) {}

fn errors(error: Error) {
    match error {
        Error::Io { path, source, .. } => is::<(PathBuf, std::io::Error)>((path, source)),
        Error::Output(source) => is::<std::io::Error>(source),
        Error::Malformed { file, line, cause, remedy, .. } => {
            is::<(u64, [String; 3])>((line, [file, cause, remedy]))
        }
        Error::Unusable { file, cause, remedy, .. } => is::<[String; 3]>([file, cause, remedy]),
        Error::Usage(text) | Error::TooLarge(text) | Error::UnknownWord { word: text, .. } => {
            is::<String>(text)
        }
        Error::NoIndex { path, .. } | Error::IndexExists { path, .. } | Error::Locked { path, .. } => {
            is::<PathBuf>(path)
        }
        Error::Version { path, expected, got, .. } => is::<(PathBuf, u32, u32)>((path, expected, got)),
        Error::Corrupt { path, cause, .. } => is::<(PathBuf, String)>((path, cause)),
        Error::MissingModel { path, model, .. } => is::<(PathBuf, &'static str)>((path, model)),
        Error::Query { query, column, cause, .. } => is::<(String, usize, String)>((query, column, cause)),
        Error::Timeout => {}
        _ => {}
    }
}

fn events(event: Event) {
    match event {
        Event::Progress { stage, done, total, .. } => {
            is::<(&'static str, u64, Option<u64>)>((stage, done, total))
        }
        Event::Note(text) | Event::Warning(text) => is::<String>(text),
        _ => {}
    }
}

/// A program may match on these two without a wildcard.
fn exhaustive(site: Site, upos: Upos) {
    use Upos::*;
    let (Site::Verb | Site::Noun) = site;
    let (Adj | Adp | Adv | Aux | Cconj | Det | Intj | Noun | Num | Part | Pron | Propn | Punct | Sconj | Sym
    | Verb | X) = upos;
}

fn writing(path: &Path, report: fn(Event)) {
    let _: Result<BuildSummary, Error> = build(&[path], path, &BuildOptions::default(), report);
    let _: Result<BuildSummary> = add(&["a"], "b", &BuildOptions::default(), report);
    let _: Result<BuildSummary> = merge(&[path], path, &BuildOptions::default(), report);
    let _: Result<Vec<Learned>> = learn(path, &LearnOptions::default(), report);
    let _: Result<Index> = Index::open(path);
    let _: Result<Vec<Error>> = Index::verify(path);
}

fn searching(index: &Index, query: Query, triple: TripleQuery<'_>) {
    let _: Result<Count> = index.count(query);
    let _: Result<Concordance> = index.find("a", &FindOptions::default());
    let _: Result<Vec<Frequency>> = index.freq("a", &FreqOptions::default());
    let _: Result<Vec<Collocate>> = index.collocates("a", &CollocateOptions::default());
    let _: Result<u64> = index.triple_count(triple);
    let _: Result<Vec<Triple>> = index.triples(["a"; 3], 0_usize);
    let _: Result<Vec<Line>> = index.examples(["a"; 3], 0_usize);
    let _: Result<Vec<Result<Frames>>> =
        index.frame_dictionary(FrameOptions::default()).map(Iterator::collect);
}

const _: fn(&Index) -> Result<Info> = Index::info;
const _: fn(&Index, &str, &SketchOptions) -> Result<Sketch> = Index::sketch;
const _: fn(&Index, [&str; 4], Method) -> Result<Attachment> = Index::attach;
const _: fn(&Index, &[(Class, &str)], [&str; 2], Method) -> Result<Vec<RankedHead>> = Index::rank_heads;
const _: fn(&Index, &str, &LexiconOptions) -> Result<LexiconEntry> = Index::lexicon;
const _: fn(&Index, &str, &ActantOptions) -> Result<Actants> = Index::actants;
const _: fn(&Index, &str, &FrameOptions) -> Result<Frames> = Index::frames;
const _: fn(&Index, &Sentence, usize) -> Result<Vec<Clause>> = Index::variants;
const _: fn(&Index, &str, &str, Option<Preferring>, usize) -> Result<Vec<Preference>> = Index::prefers;
const _: fn(&Index, &str, usize) -> Result<Vec<Neighbour>> = Index::similar;
const _: fn(&Index, &str, &str) -> Result<Neighbour> = Index::similarity;
const _: fn(&Index, SenseMethod) -> Result<SenseTagger<'_>> = Index::sense_tagger;
const _: fn(Duration) -> Stop = Stop::after;
const _: fn(&Stop) = Stop::cancel;
const _: fn(&Sentence) -> String = Sentence::text;
const _: [Upos; 17] = Upos::ALL;
const _: fn(Upos) -> &'static str = Upos::name;
const _: fn(&str) -> Option<Upos> = Upos::from_name;
const _: fn() -> &'static Model = Model::spanish;
const _: fn(PathBuf) -> Result<Model> = Model::load;
const _: [fn() -> &'static Grammar; 2] = [Grammar::spanish, Grammar::diluct];
const _: fn(PathBuf) -> Result<Grammar> = Grammar::load;
const _: fn(&str, &str) -> Result<Grammar> = Grammar::from_text;
const _: fn(&Grammar, u32) -> Option<&str> = Grammar::statement;

fn annotating<'a>(model: &'a Model, grammar: &'a Grammar, index: &'a Index, mut senses: SenseTagger<'a>) {
    let (mut tagger, mut parser): (Tagger<'a>, Parser<'a>) =
        (Tagger::new(model), Parser::new(grammar, Some(index)));
    let mut sentence = Sentence::default();
    let _: Vec<Sentence> = tagger.tag("a");
    tagger.complete(&mut sentence);
    let _: Result<()> = senses.tag(&mut sentence);
    let _: Result<Vec<Parse>> = parser.parse_text("a");
    let _: Result<Parse> = parser.parse(sentence);
}

mod since_0_2_0 {
    use super::*;

    fields! {
        BuildOptions { again: bool }
        FindOptions { tree: bool, sort: Sort }
        Frame { marks: Vec<Option<String>> }
        FrameLearning { prior: f64 }
        FrameOptions { marked: bool }
        Line { tree: Option<Vec<TreeWord>>, marks: Vec<Mark> }
        Mark { word: String, position: u64, start: usize, end: usize }
        Partner { phrase: Option<String> }
        Query { near: Vec<String>, not_near: Vec<String>, reach: Option<u32>, having: Vec<String> }
        Reason { former_head: Option<u32>, counts: Option<[u64; 2]> }
        Removal { documents: u64, sentences: u64, words: u64, segments: usize, models: Vec<String> }
        RemoveOptions { dry_run: bool, memory: usize, threads: usize }
        SimilarityOptions { method: SimilarityMethod, explain: bool }
        SketchOptions { relation: Option<String>, filters: Vec<(String, String)>, readable: bool, stop: Stop }
        Synonym {
            id: usize, word: String, lemma: String, form: Option<String>, fits: bool, synset: String, score: f64,
            collocations: Vec<String>, partners: Vec<usize>,
        }
        TreeWord {
            id: u32, form: String, lemma: String, upos: String, xpos: String, feats: String, head: Option<u32>,
            deprel: String, matched: bool,
        }
        TripleQuery<'_> { filters: Vec<(String, String)> }
    }

    variants! {
        Class { Adverb }
        Column { Norm, Id, Head, Deprel, Misc, Sentence, Document }
        InputFormat { Conll, Tagged, Folia, Subtitles, Chat, Leipzig, Europarl, Wiki, Iramuteq, Gutenberg, Tmx, Rtf }
        Learner { Vectors }
        Method { ClassRate }
        SenseMethod { Commonest, Trained }
        SimilarityMethod { Lin, Combined }
        Sort { Corpus, Left, Match, Right, Good }
        TripleSource { Trees }
        TripleTable { Unambiguous }
    }

    fn functions(index: &Index, sentence: &Sentence, filters: &[(String, String)], report: fn(Event)) {
        let _: Result<BuildSummary> = upgrade("a", &BuildOptions::default(), report);
        let _: Result<Removal> = remove("a", filters, &RemoveOptions::default(), report);
        let _: Option<&'static Model> = Model::of_language("a");
        let _: Result<&Model> = index.model();
        let _: Result<Parser<'_>> = Parser::trained(Model::spanish(), Some(index));
        let _: Result<Vec<Neighbour>> = index.similar_with("a", 0_usize, &SimilarityOptions::default());
        let _: Result<Neighbour> = index.similarity_with("a", "b", &SimilarityOptions::default());
        let _: Result<Vec<Synonym>> = index.synonyms(sentence);
    }
}
