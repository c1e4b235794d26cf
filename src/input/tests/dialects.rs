//! Running text with markup of its own, and damage from earlier tools.

use super::*;

#[test]
fn subtitles_give_their_speech() {
    assert_eq!(read("a", seed("srt"))[1..], ["Se nos ha quemado el arroz.", "Pide una pizza."]);
    assert_eq!(read("a", seed("vtt"))[1..], ["A la izquierda verán la catedral.", "Síganme, por favor."]);
    assert_eq!(read("a", seed("captions")), ["[lang=es]", "esta planta necesita poca agua"]);
    let text = "WEBVTT\n\nuno\n00:01.000 --> 00:02.000\n- No.\n\nNOTE x\ny\n\ndos\n00:02.000 --> 00:03.000\n- No.\n\n\
        00:03.000 --> 00:04.000\n{\\an8}[tos] Tengo\n\n00:04.000 --> 00:05.000\n12\n";
    assert_eq!(read("a", text)[1..], ["No.", "No.", "Tengo 12"]);
}

#[test]
fn chat_gives_what_each_speaker_says() {
    assert_eq!(
        read("a", seed("chat"))[2..],
        ["[speaker=CHI, role=Target_Child, languages=spa]", "en la caja."]
    );
    let text = "@Begin\n*CHI:\t&-eh <quiero> [/] (es)tá xxx\n\tguau@o [= perro] (.) +... \u{15}1_2\u{15}\n*CHI:\t0 .\n";
    assert_eq!(read("a", text), ["[speaker=CHI]", "quiero está guau..."]);
}

#[test]
fn marks_on_lines_are_fields_or_nothing() {
    assert_eq!(
        read("a", seed("leipzig"))[1..3],
        ["Bastan 20 minutos de horno.", "Conviene regar por la noche."]
    );
    assert_eq!(
        read("a", seed("europarl"))[5..],
        ["[id=9, language=DE, name=Ponente, chapter=4]", "Retiro mi enmienda."]
    );
    assert_eq!(
        read("a", seed("iramuteq"))[..2],
        ["[turno=noche, planta=norte]", "Las máquinas hacen ruido."]
    );
    assert_eq!(read("a", "90\tAbre ya.\n7\tSal pronto.\n")[1..], ["Abre ya.", "Sal pronto."]);
    assert_eq!(read("a", "0001 *s_f\n-*tema_mar\nOlas.\n"), ["[s=f, tema=mar]", "Olas."]);
}

#[test]
fn a_bare_sign_loses_no_text() {
    assert_eq!(read("a", seed("wiki"))[2], "Cuando x<y la serie converge. Su suma es finita.");
    assert_eq!(read("a.html", "<p>Si a<b gana.</p>")[1], "Si a<b gana.");
}

#[test]
fn gutenberg_gives_the_book_alone() {
    let book = "La tejedora movía los pedales sin descanso, y la manta crecía hilo a hilo bajo sus manos.";
    let fields = "[title=El telar, language=Spanish]";
    assert_eq!(read("a", seed("gutenberg").repeat(2)), [fields, book, fields, book]);
}

#[test]
fn xml_of_corpora_gives_only_its_text() {
    assert_eq!(read("a", seed("opus")), ["[id=31]", "Llámame luego ."]);
    let text = "<TEI><u><seg>Turno</seg> <seg>Sí, <seg>ya</seg> voy</seg></u><u>a <seg>b</seg> c</u></TEI>";
    assert_eq!(read("a", text)[1..], ["Turno", "Sí, ya voy", "a b c"]);
    assert_fails("a.xml", "<listPerson><person>Ana</person></listPerson>", "TEI list");
}

#[test]
fn a_translation_memory_gives_one_language() {
    let text = seed("tmx").replace("\"es\"", "\"ES-mx\"").replace("rojo", "<ph>{1}</ph>rojo");
    assert_eq!(read("a", &text), ["[]", "Pulse el botón rojo."]);
    assert_fails("a", text.replace("ES-mx", "est"), "no segment is in `es` (it has: en, est)");
}

#[test]
fn rtf_gives_the_body() {
    assert_eq!(read("a", seed("rtf"))[1..], ["El baño quedó limpio.", "Ya se secó."]);
    let text = r"{\rtf1{\*\x no}{\header no}a\u241\'f1o {\v no}\{\uc0\u-10179 \u-8704 \}\emdash fin}";
    assert_eq!(read("a", text)[1..], ["año {😀}—fin"]);
    assert_fails("a", &text[..30], "ends before its last `}`");
}

#[test]
fn a_tweet_gives_its_whole_text() {
    let text = r#"{"id_str": "1", "text": "RT @a: Ma…", "retweeted_status": {"extended_tweet": {"full_text": "Mar."}}}
        {"delete": {"id": 1}}
        {"id_str": "2", "full_text": "Sol &amp;amp; sal."}"#;
    assert_eq!(read("a", text), ["[id_str=1]", "Mar.", "[id_str=2]", "Sol & sal."]);
    let archive = "window.YTD.tweets.part0 = [\n{\"tweet\": {\"id_str\": \"3\", \"full_text\": \"Luz.\"}}\n]";
    assert_eq!(read("tweets.js", archive), ["[tweet.id_str=3]", "Luz."]);
}

#[test]
fn damage_is_mended_and_sound_text_is_not() {
    let garble = |text: &str| encoding_rs::WINDOWS_1252.decode(text.as_bytes()).0.into_owned();
    let text = "¿Aquí? «Él» vio la ACCIÓN — y así";
    for text in [garble(text), garble(&garble(text))] {
        assert_eq!(read("a", text)[1..], ["¿Aquí? «Él» vio la ACCIÓN — y así"]);
    }
    for sound in ["«IRMÃ» e AMANHÃ… SÃO", "Aquí…» l’âme"] {
        assert_eq!(read("a", sound)[1], sound);
    }
    assert_eq!(
        read("a", "Una ﬂor, una ama\u{AD}\npola.\nFin.")[1..].join(" "),
        "Una flor, una amapola. Fin."
    );
}
