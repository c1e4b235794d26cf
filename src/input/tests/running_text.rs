//! Plain text, records and markup.

use proptest::prelude::*;

use super::*;
use crate::input::items::MAX_PARAGRAPH_BYTES;

fn wrap(paragraph: &str, width: usize) -> String {
    let mut lines = vec![String::new()];
    for word in paragraph.split(' ') {
        if lines.last().unwrap().chars().count() + word.chars().count() > width {
            lines.push(String::new());
        }
        lines.last_mut().unwrap().extend([word, " "]);
    }
    lines.join("\n")
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn wrapping_changes_no_paragraph(
        paragraphs in prop::collection::vec("([A-Z][a-zñ]{1,6}( [a-zé]{1,9}){8,25}\\. ){2,4}", 2..6),
        width in 40..100_usize,
    ) {
        let paragraphs: Vec<_> = paragraphs.iter().map(|paragraph| paragraph.trim_end()).collect();
        let wrapped: Vec<_> = paragraphs.iter().map(|paragraph| wrap(paragraph, width)).collect();
        prop_assert_eq!(&read("a", wrapped.join("\n\n"))[1..], &paragraphs[..]);
        prop_assert_eq!(&read("a", paragraphs.join("\n"))[1..], &paragraphs[..]);
    }
}

#[test]
fn short_lines_are_not_taken_for_wrapping() {
    for text in [
        "El gato come.\nEl perro duerme.",
        "el gato come\nel perro duerme",
        "Capítulo uno\nEra de noche y nadie dormía en la casa.",
    ] {
        assert_eq!(read("a", text)[1..], text.lines().collect::<Vec<_>>());
    }
}

#[test]
fn prose_is_not_taken_for_columns() {
    for text in
        ["Fin de año.", "Voy y vengo.\nTú y yo.", "Sí, Señor, sí.", "El Estado es uno.", "Carlos X reinó."]
    {
        assert_eq!(read("a", text)[1..], text.lines().collect::<Vec<_>>());
    }
}

#[test]
fn a_hyphen_at_the_margin_joins_a_word_unless_it_closes_an_aside() {
    let text = "Se firmó el acuerdo franco-\nalemán, y ya -dijo el rey-\nhabía paz.";
    assert_eq!(read("a", text)[1], "Se firmó el acuerdo franco-alemán, y ya -dijo el rey- había paz.");
    let printed = "Las pala-\nbras se par-\nten al mar-\ngen.";
    assert_eq!(read("a", printed)[1], "Las palabras se parten al margen.");
}

#[test]
fn a_giant_line_comes_in_pieces_cut_between_sentences() {
    let line = "El Sr. Muñoz llegó temprano. ".repeat(100_000);
    for (name, text) in [("a", line.clone()), ("a.html", format!("<p>{}", line.replace('ñ', "&ntilde;")))] {
        let pieces = &read(name, text)[1..];
        assert!(
            pieces.iter().all(|piece| piece.len() <= MAX_PARAGRAPH_BYTES && piece.ends_with("temprano."))
        );
        assert!(pieces.join(" ") == line.trim_end());
    }
    let unbroken = "ñ".repeat(MAX_PARAGRAPH_BYTES + 7);
    assert!(read("a", &unbroken)[1..].concat() == unbroken);
}

#[test]
fn json_gives_text_and_metadata_in_any_layout() {
    let records =
        [r#"{"id": 7, "text": "Uno.\nDos }.", "of": {"tags": ["a", "b"]}}"#, r#"{"text": "An\u0303o."}"#];
    let expected = ["[id=7, of.tags=a|b]", "Uno.", "Dos }.", "[]", "Año."];
    assert_eq!(read("a", records.join("\n\n")), expected);
    assert_eq!(read("a", format!("[{}]", records.join(","))), expected);
    assert_eq!(read("a", records.join("\n").replace('{', "{\n  ")), expected);
}

#[test]
fn bad_records_are_named_or_counted() {
    let text = "{\"text\": \"Uno.\"}\n{\"text\": \n{\"title\": 1}\n{\"text\": 3}\n{\"text\": \"Dos.\"}";
    assert_fails("a", text, "a, line 2: invalid JSON");
    assert_fails("a", "{\"cuerpo\": \"Uno.\"}", "no field `text` (it has: cuerpo)");
    let mut reader = reader("a", text, &skipping());
    assert_eq!(outline(&mut reader), ["[]", "Uno.", "[]", "Dos."]);
    assert_eq!(reader.skipped(), 3);
}

#[test]
fn a_table_gives_a_document_a_row() {
    let text = "año;Texto\n1999;\"Dijo \"\"no\"\"; se fue.\nVolvió.\"\n;\n2001;\"Sí\", dijo.\n";
    assert_eq!(
        read("a", text),
        ["[año=1999]", "Dijo \"no\"; se fue.", "Volvió.", "[año=2001]", "\"Sí\", dijo."]
    );
    assert_fails("a.csv", "id,text\n1,Sí, claro\n", "line 2: the row has 3 cells");
    assert_fails("a.csv", "id,text\n1,\"Sí\n2,No\n", "line 2: a quote opens a cell");
}

#[test]
fn tei_gives_the_edited_text_and_the_header_fields() {
    let text = r#"<?xml version="1.0"?><TEI xml:id="n1"><teiHeader><fileDesc><titleStmt><title>La <hi>casa</hi></title>
        <author>Anónimo</author></titleStmt><publicationStmt><date>2020</date><p>Libre.</p></publicationStmt>
        <sourceDesc><date when="1884"/></sourceDesc></fileDesc></teiHeader><text><body><head>I</head>
        <p>Era <hi>de</hi> no<lb break="no"/>
        che<note>Nota <note>y otra</note>.</note> y <choice><sic>yobía</sic><corr>llov&#237;a</corr></choice>.</p>
        <lg><l>Un verso</l><l>y otro.</l></lg></body></text></TEI>"#;
    let fields = "[id=n1, title=La casa, author=Anónimo, date=1884]";
    assert_eq!(read("a", text), [fields, "I", "Era de noche y llovía.", "Un verso y otro."]);
    assert_fails("a", text.replace("</TEI>", ""), "ends before </TEI>");
    assert_fails("a", text.replace("&#237;", "&mine;"), "line 5: the entity &mine; is unknown");
}

#[test]
fn html_gives_what_a_reader_of_the_page_reads() {
    let text = "<!DOCTYPE html><html lang=es><title>A &amp; B</title><script>if (a<b) x = '<p>';</script>\
        <nav><a href='/?a>b'>Inicio</a></nav><P>El <b>ni</b>&ntilde;o\n dijo: 1 < 2 & ya.<!-- <p> --><p>Fin&#133;";
    assert_eq!(read("a", text), ["[lang=es, title=A & B]", "El niño dijo: 1 < 2 & ya.", "Fin…"]);
}

#[test]
fn doc_elements_around_running_text_are_documents() {
    let text = "<doc id=\"1\">\nEl gato\nEs un animal.\n</doc>\n<doc id=\"2\">\nOtro más.\n</doc>\n";
    assert_eq!(read("a", text), ["[id=1]", "El gato", "Es un animal.", "[id=2]", "Otro más."]);
}
