use proptest::prelude::*;

use super::*;

fn refusal(query: &str) -> (usize, String) {
    match parse(query, false).err().expect(query).into_error(query) {
        Error::Query { column, cause, .. } => (column, cause),
        other => panic!("{other}"),
    }
}

#[test]
fn tells_the_two_languages_apart() {
    let cql = [
        r#""de""#,
        r#""de" "la""#,
        "[]",
        r#""a"{1,3} "b"%cd"#,
        r#"("a" | "b") within s"#,
        "<s> 'a'",
        "“de” “la”",
        "_ --> _",
        "(union _ _)",
    ];
    let plain = [
        "fin de año",
        r#""fin de año""#,
        r#"comer NEAR "con cuchara""#,
        "d'Ors",
        r#"{ser} "de""#,
        "(a|b)",
        "50% de",
        r#""a" OR "b""#,
    ];
    assert!(cql.iter().all(|query| is_cql(query) == Ok(true)));
    assert!(plain.iter().all(|query| is_cql(query) == Ok(false)));
}

#[test]
fn a_syntax_error_gives_its_column_in_characters() {
    assert_eq!(
        refusal(r#"[lemma="añó" pos="X"]"#),
        (14, "expected `&`, `|` or `]`, but found `pos=\"X\"]`".into())
    );
    assert_eq!(refusal(r#"[word=casa]"#), (7, "expected a value in quotes, but found `casa]`".into()));
    assert_eq!(refusal(r#"[word="casa]"#), (7, "this quote is never closed".into()));
    assert_eq!(refusal("comer NEAR"), (11, "expected a word, but found the end of the query".into()));
}

#[test]
fn what_is_missing_is_refused_by_name() {
    let cases = [
        (r#"a:("de" "la")"#, "one word"),
        (r#"a:[] :: b.pos = "X""#, "no earlier word has the label `b`"),
        (r#"_ !-obj-> a:_ :: a.pos = "X""#, "negated arrow"),
        (r#""a" "b" -obj-> _"#, "each end of an arrow is one word"),
        (r#""a" <-obj- "b""#, "write the head first"),
        ("tomar -obj-> agua", "a word such as"),
        ("de + a", "CQPweb's +"),
        ("[el,la] casa", "write (el|la)"),
        ("mas:d", r#""mas"%cd"#),
        ("pan <<3>> vino", "NEAR/3"),
        ("{poder/V}", "{poder}_NOUN"),
        ("lemma:ser", r#"[lemma="ser"]"#),
        (".*mente", "in quotes"),
        (r#""de" within text"#, "`within` anything but"),
        (r#""de" within s cut 5"#, "`cut`"),
        (r#""de" expand to s"#, "`expand`"),
        (r#"<doc> "de""#, "regions"),
        (r#"MU(meet "a" "b" -3 3) "c""#, "stand beside"),
        (r#"[feats contains "x"]"#, "set operators"),
        (r#"[word=$list]"#, "variables"),
        (r#"[strlen(word)=3]"#, "built-in functions"),
        (r#""a" [:word="b":]"#, "zero-width"),
        (r#"(?longest) "a"+"#, "matching strategies"),
        (r#""a" []*? "b""#, "lazy"),
        ("pan AND vino", "AND"),
        (r#""tomar" * "decisión""#, "any word or a repetition"),
    ];
    for (query, name) in cases {
        assert!(refusal(query).1.contains(name), "{query}: {:?}", refusal(query));
    }
}

#[test]
fn limits_are_named() {
    assert!(refusal(&"a ".repeat(3000)).1.contains("at most 4096 characters"));
    for deep in ["(".repeat(40) + "[]", "(".repeat(40) + "a", format!("[{}", "!".repeat(40))] {
        assert!(refusal(&deep).1.contains("at most 32 deep"));
    }
    assert!(refusal("[]{0,99999999999}").1.contains("at most 500"));
    assert!(refusal(&("_".to_owned() + &" --> _".repeat(13))).1.contains("at most 12 arrows"));
    assert!(refusal(&("[]".to_owned() + &" within []".repeat(17))).1.contains("at most 16"));
    assert!(
        refusal(&(0..10).map(|label| format!("{label}:[]")).collect::<String>())
            .1
            .contains("at most 9 labels")
    );
    assert!(refusal("a NEAR b NEAR c NEAR d NEAR e").1.contains("too long"));
    assert!(refusal(&("(".repeat(20) + "a" + &" NEAR b)".repeat(20))).1.contains("too long"));
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn any_text_is_read_or_refused_at_one_of_its_characters(
        query in r#"([\[\]()"'“”«»|&!=*+?{},%@;<>/\\ñ1 ]|word|NEAR|OR|<s>|within| \* |a:|a\.|::|-->|-|_|\^|\(meet |<s/>|containing|distabs){0,14}"#,
    ) {
        if let Err(refusal) = parse(&query, false) {
            prop_assert!(query.is_char_boundary(refusal.at));
        }
    }
}
