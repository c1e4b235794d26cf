//! Where UD AnCora departs from the guidelines of Universal Dependencies, a parser should learn the guidelines.

use crate::text::{Sentence, Upos, Word};

/// Mends three habits in a tree: a determiner has no nominal dependents (*todo el mundo*), a prepositional
/// phrase inside a date or a compound is an `nmod` of the noun before it (*6 de junio de 1944*), and an
/// infinitive after a subordinator is a complement and no conjunct (*tiene que ir*).
pub(crate) fn follow_guidelines(sentence: &mut Sentence) {
    let words = &mut sentence.words;
    let head_of = |word: &Word| word.head?.checked_sub(1).map(|head| head as usize);
    let mut has_case = vec![false; words.len()];
    words
        .iter()
        .filter(|word| word.relation == "case")
        .filter_map(head_of)
        .for_each(|head| has_case[head] = true);
    // For each head of a compound, the number of its latest phrase.
    let mut latest = vec![None; words.len()];
    for at in 0..words.len() {
        let Some(head) = head_of(&words[at]) else { continue };
        match words[at].base_relation() {
            "det" | "nummod" | "amod" | "nmod" if words[head].relation == "det" => {
                words[at].head = words[head].head
            }
            "compound" if has_case[at] && head < at => {
                words[at].head = latest[head].replace(at as u32 + 1).or(words[at].head);
                words[at].relation = "nmod".into();
            }
            "cc" if words[at].upos == Some(Upos::Sconj)
                && words[head].relation == "conj"
                && words[head].features.contains("VerbForm=Inf") =>
            {
                (words[at].relation, words[head].relation) = ("mark".into(), "xcomp".into());
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mended(arcs: &[(u32, &str)]) -> Vec<String> {
        let word = |&(head, relation): &(u32, &str)| Word {
            upos: Some(Upos::Sconj),
            features: "VerbForm=Inf".into(),
            head: Some(head),
            relation: relation.into(),
            ..Word::default()
        };
        let mut sentence = Sentence { words: arcs.iter().map(word).collect(), ..Sentence::default() };
        follow_guidelines(&mut sentence);
        sentence.words.iter().map(|word| format!("{} {}", word.head.unwrap(), word.relation)).collect()
    }

    #[test]
    fn the_three_habits_are_mended() {
        assert_eq!(mended(&[(0, "root"), (3, "cc"), (1, "conj")]), ["0 root", "3 mark", "1 xcomp"]);
        assert_eq!(mended(&[(2, "det"), (3, "det"), (0, "root")]), ["3 det", "3 det", "0 root"]);
        let date = [(0, "root"), (3, "case"), (1, "compound"), (5, "case"), (1, "compound")];
        assert_eq!(mended(&date), ["0 root", "3 case", "1 nmod", "5 case", "3 nmod"]);
    }
}
