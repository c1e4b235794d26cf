use std::io::Write;

use proptest::prelude::*;

use super::*;

const DATA: &str = "  1 A licence, indented.\n\
    00000001 03 n 01 entity 0 000 | the top\n\
    00000002 13 n 02 beverage 0 drink 0 002 @ 00000001 n 0000 + 00000009 v 0101 | a liquid\n\
    00000003 13 n 01 wine 0 001 @ 00000002 n 0000 | fermented\n\
    00000004 07 n 01 wine 1 001 @ 00000001 n 0000 | a colour\n\
    00000005 13 n 01 Rioja 0 001 @i 00000003 n 0000 | an instance\n";

const TAB: &str = "# Test\tspa\n00000002-n\tlemma\tbebida\n00000004-n\tspa:lemma\tvino\n00000003-n\tlemma\tvino\n\
    00000003-n\tspa:def\t0\tzumo\n00000005-n\tlemma\tVino de Rioja\n";

/// The stored taxonomy of some files, and the warnings about them.
fn taxonomy(files: &[(&str, &[u8])]) -> Result<(Taxonomy, Vec<String>)> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let path = folder.path().join("stored");
    let warnings = write(read(&[folder.path().to_owned()], |_| false)?, &path, |_, _| 1)?;
    Ok((Taxonomy::open(&path)?, warnings))
}

fn refusal(files: &[(&str, &[u8])]) -> String {
    taxonomy(files).err().expect("it is refused").to_string()
}

/// For each sense, the last digit of each synset at or above it.
fn chains(taxonomy: &Taxonomy, word: &str) -> Vec<String> {
    let chain = |sense: &Sense| {
        taxonomy.ancestors(sense.synset).iter().map(|above| &taxonomy.ids.get(above.synset.0)[7..8]).collect()
    };
    taxonomy.senses(word).iter().map(chain).collect()
}

/// One lexicon of `word: synset` entries and `synset, interlingual number, hypernym` synsets.
fn lmf(language: &str, entries: &[(&str, u8)], synsets: &[(u8, u8, u8)]) -> String {
    let id = |synset: &u8| format!("x-{language}-{synset:08}-n");
    let mut text = format!("<?xml version='1.0'?>\n<LexicalResource><Lexicon language='{language}'>\n");
    for (word, synset) in entries {
        text += &format!(
            "<LexicalEntry><Lemma writtenForm='{word}' partOfSpeech='n'/><Sense synset='{}'/></LexicalEntry>\n",
            id(synset)
        );
    }
    for (synset, number, parent) in synsets {
        let link = if *parent > 0 {
            format!("<SynsetRelation relType='hypernym' target='{}'/>", id(parent))
        } else {
            String::new()
        };
        text += &format!(
            "<Synset id='{}' ili='i{number}' partOfSpeech='n' lexfile='noun.food'>{link}</Synset>\n",
            id(synset)
        );
    }
    text + "</Lexicon></LexicalResource>\n"
}

#[test]
fn a_tab_file_gives_words_to_the_princeton_hierarchy() {
    let counts = b"wine%1:07:01:: 2 40\nwine%2:34:00:: 1 99\n";
    let (taxonomy, warnings) =
        taxonomy(&[("data.noun", DATA.as_bytes()), ("cntlist.rev", counts), ("a.tab", TAB.as_bytes())])
            .unwrap();
    assert_eq!(warnings, [""; 0]);
    assert_eq!(chains(&taxonomy, "vino"), ["41", "321"], "the sense that was counted comes first");
    assert_eq!(chains(&taxonomy, "Vino_de_Rioja"), ["5321"]);
    assert!(["wine", "zumo"].iter().all(|word| taxonomy.senses(word).is_empty()));
    let classes =
        taxonomy.senses("vino").iter().map(|sense| CLASSES[taxonomy.facts(sense.synset).class as usize]);
    assert!(classes.eq(["attribute", "food"]));
    assert_eq!(taxonomy.names.get(taxonomy.senses("bebida")[0].synset.0), "bebida (beverage)");
}

const VERBS: &str = "00000001 34 v 01 consume 0 000 01 + 02 00 | take in\n\
    00000002 34 v 01 drink 0 002 @ 00000001 v 0000 + 00000002 n 0101 01 + 02 00 | take in liquids\n";
const ADJECTIVES: &str = "00000001 00 a 01 wet 0 002 & 00000002 s 0000 ! 00000003 a 0101 | with water\n\
    00000002 00 s 01 soaked(p) 0 001 & 00000001 a 0000 | very wet\n\
    00000003 00 a 01 dry 0 001 ! 00000001 a 0101 | without\n";

#[test]
fn each_word_class_has_its_own_synsets() {
    let tab =
        format!("{TAB}00000002-v\tlemma\tbeber\n00000002-s\tlemma\tempapado\n00000007-r\tlemma\tpronto\n");
    let princeton = [("data.noun", DATA), ("data.verb", VERBS), ("data.adj", ADJECTIVES), ("a.tab", &tab)];
    let files = princeton.map(|(name, text)| (name, text.as_bytes()));
    let (nouns, warnings) = taxonomy(&files).unwrap();
    let [_, verbs, adjectives, adverbs] = Class::ALL.map(|class| nouns.of(class).unwrap());
    assert_eq!(
        [chains(verbs, "beber"), chains(adjectives, "empapado"), chains(adverbs, "pronto")],
        [["21"], ["21"], ["7"]]
    );
    assert!(nouns.senses("beber").is_empty() && verbs.senses("drink").is_empty());
    assert_eq!(adjectives.antonyms(SynsetId(0)), [SynsetId(2)]);
    assert!(matches!(&warnings[..], [only] if only.contains("00000007-r")), "{warnings:?}");
    let (english, _) = taxonomy(&files[..3]).unwrap();
    assert_eq!(chains(english.of(Class::Adjective).unwrap(), "soaked"), ["21"]);
}

#[test]
fn synsets_that_a_correction_has_moved_are_found() {
    let offset = |at: usize, shift: usize| 1000 * at + if at > 5 { shift } else { 0 };
    let verbs: String = (1..40).map(|at| format!("{:08} 34 v 01 v{at} 0 000 | \n", offset(at, 18))).collect();
    let tab: String = (1..40).map(|at| format!("{:08}-v\tlemma\tw{at}\n", offset(at, 0))).collect();
    let tab = format!("{TAB}{tab}");
    let files = [("data.noun", DATA), ("data.verb", &verbs), ("a.tab", &tab)];
    let (nouns, warnings) = taxonomy(&files.map(|(name, text)| (name, text.as_bytes()))).unwrap();
    let verbs = nouns.of(Class::Verb).unwrap();
    assert_eq!(
        ["w5", "w30"].map(|word| verbs.ids.get(verbs.senses(word)[0].synset.0)),
        ["00005000-v", "00030018-v"]
    );
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn lmf_gives_satellites_and_antonyms() {
    let adjectives = "<LexicalEntry><Lemma writtenForm='seco' partOfSpeech='a'/><Sense id='s1' synset='x-00000001-a'/></LexicalEntry>\
        <LexicalEntry><Lemma writtenForm='mojado' partOfSpeech='a'/>\
        <Sense id='s2' synset='x-00000002-a'><SenseRelation relType='antonym' target='s1'/></Sense></LexicalEntry>\
        <LexicalEntry><Lemma writtenForm='árido' partOfSpeech='s'/><Sense id='s3' synset='x-00000003-s'/></LexicalEntry>\
        <Synset id='x-00000001-a' partOfSpeech='a'><SynsetRelation relType='similar' target='x-00000003-s'/></Synset>\
        <Synset id='x-00000002-a' partOfSpeech='a'/>\
        <Synset id='x-00000003-s' partOfSpeech='s'><SynsetRelation relType='similar' target='x-00000001-a'/></Synset></Lexicon>";
    let text = lmf("es", &[("té", 2)], &[(1, 1, 0), (2, 2, 1)]).replace("</Lexicon>", adjectives);
    let (nouns, _) = taxonomy(&[("es.xml", text.as_bytes())]).unwrap();
    let adjectives = nouns.of(Class::Adjective).unwrap();
    assert_eq!(
        [chains(adjectives, "árido"), chains(adjectives, "seco"), chains(&nouns, "té")],
        [["31"], ["1"], ["21"]]
    );
    assert_eq!(
        adjectives.antonyms(adjectives.senses("mojado")[0].synset),
        [adjectives.senses("seco")[0].synset]
    );
}

#[test]
fn princeton_alone_is_an_english_wordnet() {
    assert_eq!(chains(&taxonomy(&[("data.noun", DATA.as_bytes())]).unwrap().0, "drink"), ["21"]);
}

#[test]
fn lmf_may_be_compressed_and_bring_its_own_hierarchy() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(lmf("es", &[("t&#233;", 2)], &[(1, 1, 0), (2, 2, 1)]).as_bytes()).unwrap();
    assert_eq!(chains(&taxonomy(&[("es.xml.gz", &packed.finish().unwrap())]).unwrap().0, "té"), ["21"]);
}

#[test]
fn lmf_words_join_a_hierarchy_by_offset_or_interlingual_number() {
    let spanish = lmf("es", &[("vino", 3)], &[(3, 30, 0)]);
    let by_offset = taxonomy(&[("data.noun", DATA.as_bytes()), ("es.xml", spanish.as_bytes())]);
    assert_eq!(chains(&by_offset.unwrap().0, "vino"), ["321"]);
    // In this other version the offset 3 is another synset.
    let english = lmf("en", &[("wine", 7), ("stone", 3)], &[(1, 10, 0), (3, 99, 1), (7, 30, 1)]);
    let (by_number, _) = taxonomy(&[("a.xml", spanish.as_bytes()), ("b.xml", english.as_bytes())]).unwrap();
    assert_eq!((chains(&by_number, "vino"), chains(&by_number, "wine")), (vec!["71".into()], vec![]));
}

#[test]
fn a_cycle_is_named_and_counts_once() {
    let text = lmf("es", &[("huevo", 1)], &[(1, 1, 2), (2, 2, 3), (3, 3, 1)]);
    let (taxonomy, warnings) = taxonomy(&[("es.xml", text.as_bytes())]).unwrap();
    assert_eq!(chains(&taxonomy, "huevo"), ["123"]);
    assert!(warnings[0].contains("cycle through 00000001-n"), "{warnings:?}");
}

#[test]
fn files_that_do_not_fit_are_named() {
    let (data, with) = (("data.noun", DATA.as_bytes()), |more: &str| format!("{TAB}{more}"));
    assert!(refusal(&[data, ("a.tab", b"07881800-n\tlemma\tvino\n")]).contains("another WordNet version"));
    let (_, warnings) = taxonomy(&[data, ("a.tab", with("07881800-n\tlemma\tvino\n").as_bytes())]).unwrap();
    assert!(warnings[0].contains("1 of its 5 noun senses"), "{warnings:?}");
    assert!(refusal(&[("a.tab", TAB.as_bytes())]).contains("no hierarchy"));
    assert!(refusal(&[data, ("a.tab", with("vino\n").as_bytes())]).contains("line 7"));
    assert!(refusal(&[("data.noun", &DATA.as_bytes()[..100])]).contains("line 3"));
    assert!(refusal(&[("es.xml", &lmf("es", &[("vino", 1)], &[]).as_bytes()[..120])]).contains("line 3"));
    assert!(refusal(&[("notes.txt", b"")]).contains("no data.noun"));
}

proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn ancestors_are_at_their_shortest_distance(links in prop::collection::vec((0..8u32, 0..8u32), 0..16)) {
        let (mut draft, mut distance) = (draft::Draft::new(Class::Noun), [[99; 8]; 8]);
        (0..8).for_each(|at| _ = draft.define(&at.to_string()));
        for &(lower, upper) in &links {
            draft.at(SynsetId(lower)).parents.push(SynsetId(upper));
            distance[lower as usize][upper as usize] = 1;
        }
        (0..8).for_each(|at| distance[at][at] = 0);
        for (by, from, to) in (0..512).map(|at| (at / 64, at / 8 % 8, at % 8)) {
            distance[from][to] = distance[from][to].min(distance[from][by] + distance[by][to]);
        }
        for (list, distances) in draft.ancestors().iter().zip(distance) {
            let mut found: Vec<_> = list.iter().map(|above| (above.synset.0, above.level - 1)).collect();
            found.sort_unstable();
            prop_assert_eq!(found, (0..).zip(distances).filter(|&(_, steps)| steps < 99).collect::<Vec<_>>());
        }
    }

    #[test]
    fn damaged_files_never_panic(which in 0..3usize, at in any::<prop::sample::Index>(), byte: u8) {
        let mut texts = [DATA.into(), TAB.into(), lmf("es", &[("vino", 3)], &[(3, 3, 2), (2, 2, 0)]).into_bytes()];
        *at.get_mut(&mut texts[which]) = byte;
        match taxonomy(&[("data.noun", &texts[0]), ("a.tab", &texts[1]), ("b.xml", &texts[2])]) {
            Ok((taxonomy, _)) => prop_assert!(taxonomy.words.len() > 0),
            Err(error) => prop_assert!(["data.noun", "a.tab", "b.xml"].iter().any(|name| error.to_string().contains(name))),
        }
    }
}

#[test]
fn a_hierarchy_of_another_version_is_refused_and_one_of_the_same_is_joined() {
    let synsets = [(2, 20, 0), (3, 30, 2), (5, 50, 3)];
    let together = |english: String| {
        taxonomy(&[
            ("data.noun", DATA.as_bytes()),
            ("en.xml", english.as_bytes()),
            ("es.tab", TAB.as_bytes()),
        ])
    };
    let same = together(lmf("en", &[("drink", 2), ("wine", 3), ("Rioja", 5)], &synsets)).unwrap().0;
    assert_eq!(chains(&same, "vino de rioja"), ["5321"]);
    for other in [
        lmf("en", &[("drink", 2), ("bread", 3), ("bun", 5)], &synsets),
        lmf("en", &[("drink", 2), ("wine", 7)], &[(2, 20, 0), (7, 30, 2)]),
        lmf("es", &[("pan", 4)], &[(2, 20, 0), (4, 40, 2)]),
    ] {
        assert!(together(other).err().unwrap().to_string().contains("another version"));
    }
}
