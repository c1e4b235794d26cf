//! The library's enums as values of flags: the name, aliases and help of each.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::query::ListUnit;
use crate::{
    Class, Column, InputFormat, Learner, Measure, Method, Preferring, SenseMethod, SimilarityMethod, Sort,
    TripleSource, TripleTable, Unit, Weighting,
};

/// Each row is a variant, its name followed by its aliases, and its help. A missing variant does not compile.
macro_rules! values {
    ($type:ident: $($variant:ident: $names:expr, $help:literal;)+) => {
        impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                &[$($type::$variant),+]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $($type::$variant => value(&$names[..], $help)),+
                })
            }
        }
    };
}

fn value(names: &[&'static str], help: &'static str) -> PossibleValue {
    PossibleValue::new(names[0]).aliases(names[1..].iter().copied()).help(help)
}

values! {
    Class:
    Noun: ["noun"], "A noun, name or number";
    Verb: ["verb"], "A verb";
    Adjective: ["adjective"], "An adjective";
    Adverb: ["adverb"], "An adverb or a particle";
}

values! {
    TripleTable:
    Triples: ["triples"], "The dependency triples, each with its inverse";
    Unambiguous: ["unambiguous"], "The triples that leave no doubt, which attachment reads";
    Patterns: ["patterns"],
        "The loose patterns: a verb with any phrase or noun of its clause, a noun with the next phrase";
}

values! {
    Measure:
    Logdice: ["logdice", "log-dice"], "Rychlý's logDice";
    Mi: ["mi"], "Pointwise mutual information";
    TScore: ["t-score", "t", "tscore"], "The t-score";
    LogLikelihood: ["log-likelihood", "ll"],
        "Dunning's log-likelihood, negative where the word is rarer than chance";
}

values! {
    Unit:
    Lemma: ["lemma"], "A lemma";
    Word: ["word"], "A form";
}

values! {
    ListUnit:
    Lower: ["lower"], "A form in lower case";
    Word: ["word", "form"], "A form as it is written";
    Lemma: ["lemma"], "A lemma";
    Pos: ["pos", "upos", "tag"], "A part of speech";
}

values! {
    Sort:
    Corpus: ["corpus"], "As in the corpus";
    Left: ["left"], "By the words before the match in its sentence, nearest first";
    Match: ["match"], "By the match";
    Right: ["right"], "By the words after the match in its sentence";
    Good: ["good"], "The best dictionary examples first, as whole sentences and without near duplicates";
}

values! {
    InputFormat:
    Text: ["text", "txt", "plain"], "Plain text, either as `lines` or as `wrapped`, whichever it looks like";
    Lines: ["lines"], "Plain text with one paragraph a line and a blank line between documents";
    Wrapped: ["wrapped"], "Plain text with hard-wrapped lines and a blank line between paragraphs";
    Jsonl: ["jsonl", "json", "ndjson"], "JSON Lines, or a JSON array: one object a document";
    Csv: ["csv", "tsv"], "CSV or TSV with a header: one row a document";
    Conllu: ["conllu"], "CoNLL-U";
    Vertical: ["vertical", "vrt", "vert"], "One token a line, as for Corpus Workbench and Sketch Engine";
    Xml: ["xml", "tei"], "The text of TEI or other XML";
    Html: ["html"], "The text of web pages";
    Conll: ["conll", "conllx", "conll2009"], "CoNLL-X or CoNLL-2009";
    Tagged: ["tagged"], "A tag after each word, as in gato_NOUN or gato/NN";
    Folia: ["folia"], "FoLiA XML";
    Subtitles: ["subtitles", "srt", "vtt"], "SRT or WebVTT subtitles";
    Chat: ["chat", "cha"], "CHAT transcripts, as in CHILDES";
    Leipzig: ["leipzig"], "A number, a tab and a sentence on each line";
    Europarl: ["europarl"], "Europarl's source release";
    Wiki: ["wiki"], "The output of WikiExtractor";
    Iramuteq: ["iramuteq"], "IRaMuTeQ or Alceste, with starred lines";
    Gutenberg: ["gutenberg"], "A plain text of Project Gutenberg";
    Tmx: ["tmx"], "One language of a translation memory";
    Rtf: ["rtf"], "Rich Text Format";
}

values! {
    Column:
    Word: Column::Word.names(), "The token as written";
    Lemma: Column::Lemma.names(), "The dictionary form";
    Lempos: Column::Lempos.names(), "The lemma with a suffix for its part of speech, as in casa-n";
    Pos: Column::Pos.names(), "A UPOS or EAGLES tag";
    Xpos: Column::Xpos.names(), "A tag of any other set";
    Feats: Column::Feats.names(), "Features, as in Gender=Fem|Number=Sing";
    Ignored: Column::Ignored.names(), "A column to pass over";
    Norm: Column::Norm.names(), "The words of a multiword token, as in de|el";
    Id: Column::Id.names(), "The word's number or name in its sentence";
    Head: Column::Head.names(), "The id of the word's head";
    Deprel: Column::Deprel.names(), "The relation to the head";
    Misc: Column::Misc.names(), "As in CoNLL-U, where SpaceAfter=No joins a word to the next";
    Sentence: Column::Sentence.names(), "A value that changes with each sentence";
    Document: Column::Document.names(), "A value that changes with each document";
}

values! {
    Preferring:
    Association: ["association"], "Synsets, by Resnik's selectional association";
    Summed: ["summed"], "Synsets, by counts that weigh 1/level and are summed (Calvo 2008)";
    Averaged: ["averaged"],
        "Synsets, by counts that are shared among senses and averaged (Calvo, Gelbukh and Kilgarriff 2005)";
    Classes: ["classes"], "Semantic classes, by the counts of their patterns (Calvo 2008)";
}

values! {
    Learner:
    Taxonomy: ["taxonomy"], "The words of the wordnets that are given, and their hierarchy";
    Classes: ["classes"], "The patterns, counted by the semantic classes of their nouns";
    Hypernyms: ["hypernyms"], "The counts, passed up the taxonomy";
    Thesaurus: ["thesaurus"], "Each word's nearest neighbours, by the triples that they share";
    Em: ["em"], "The ambiguous phrases, shared between their two heads by re-estimation";
    Frames: ["frames"], "Government patterns: the prepositions that each word takes together";
    Clusters: ["clusters"],
        "Clusters of positions: the classes of words that each word requires, and its senses";
    Vectors: ["vectors"], "Word vectors, from the triples and from the words nearby";
}

values! {
    Weighting:
    Frequency: ["frequency"], "log2(1 + frequency)";
    Dispersion: ["dispersion"],
        "The size of the paper's formula 16: log2 of the word's probability times log2 of its dispersion";
}

values! {
    Method:
    S: ["s"], "The count of the triple";
    S2: ["s2"], "The count of the triple times that of the head with the preposition";
    Ll3: ["ll3"], "The three-way log-likelihood of the triple";
    Feat: ["feat"], "The simplified Roth features: a sum of four log-probabilities";
    Association: ["association"],
        "Smoothed lexical association of the head with the preposition. It always decides";
    Near: ["near"], "The web-count method, on the index's own patterns";
    Classes: ["classes"], "The counts of semantic classes. It needs `learn classes`";
    ClassRate: ["class-rate"],
        "The share of the head's occurrences that have the phrase's class. It needs `learn classes`";
    Wordnet: ["wordnet"], "S2, backing off to the second noun's hypernyms. It needs `learn hypernyms`";
    Thesaurus: ["thesaurus"], "S2, backing off to the second noun's neighbours. It needs `learn thesaurus`";
    Em: ["em"], "Association, re-estimated over the corpus's ambiguous cases. It needs `learn em`";
    Frames: ["frames"], "The weights of the learned government patterns. It needs `learn frames`";
    Requirements: ["requirements"],
        "Whether the head requires the noun, or the noun the head. It needs `learn clusters`";
    Lasim: ["lasim"], "Lexical association, averaged over similar words. It needs `learn clusters`";
    Combined: ["combined"],
        "All the evidence that the index has, weighed together. It always decides, with a probability";
}

values! {
    SimilarityMethod:
    Lin: ["lin"], "Lin's measure over the triples";
    Combined: ["combined"], "The vectors, with the thesaurus and the wordnet if the index has them; without vectors, lin";
}

values! {
    SenseMethod:
    Preferences: ["preferences"],
        "The sense that the noun's verb prefers (Calvo 2008). It needs `learn hypernyms`";
    Prior: ["prior"], "The likeliest sense by the wordnets alone";
    Combined: ["combined"],
        "The prior, the word's thesaurus neighbours, and the preferences of the words around it";
    Commonest: ["commonest"], "The noun's commonest sense in a sense-tagged text, or else prior";
    Trained: ["trained"], "The priors and contexts of a sense-tagged text, with combined for what that text did not show";
}

values! {
    TripleSource:
    Trees: ["trees"], "The trees that the input brings, and the parser's for all other sentences";
    Chunks: ["chunks"], "The unambiguous patterns among the chunks of the tagged text";
    Parsed: ["parsed"], "The trees of CoNLL-U input";
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_lists_the_same_values() {
        assert_eq!(Column::value_variants(), Column::ALL);
        assert_eq!(Learner::value_variants(), Learner::ALL);
        assert_eq!(Method::value_variants(), Method::ALL);
        assert_eq!(SenseMethod::value_variants(), SenseMethod::ALL);
    }
}
