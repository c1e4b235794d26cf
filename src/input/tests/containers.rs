//! Archives, office files, PDF and Parquet.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tarred(name: &str, size: u64, bytes: &[u8]) -> Vec<u8> {
    let (mut archive, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_gnu());
    header.set_size(size);
    archive.append_data(&mut header, name, bytes).unwrap();
    archive.into_inner().unwrap()
}

fn text_of(bytes: &[u8]) -> Vec<String> {
    read("a", bytes).into_iter().filter(|line| !line.starts_with('[')).collect()
}

/// A PDF of one page that draws `content`, and has `object` as the form or picture `/X`.
fn pdf(content: &str, object: &str) -> Vec<u8> {
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".into(),
        "<</Type/Pages/Kids[3 0 R]/Count 1>>".into(),
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</XObject<</X 5 0 R>>\
         /Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>>>>>"
            .into(),
        format!("<</Length {}>>\nstream\n{content}\nendstream", content.len()),
        format!("<</Subtype/{object}/Length 5>>\nstream\n/X Do\nendstream"),
    ];
    let (mut file, mut table) =
        (String::from("%PDF-1.4\n"), String::from("xref\n0 6\n0000000000 65535 f \n"));
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!("{file}{table}trailer\n<</Root 1 0 R/Size 6>>\nstartxref\n{}\n%%EOF\n", file.len()).into()
}

#[test]
fn documents_give_their_paragraphs() {
    let word = ["Orden del día", "La junta aprobó las cuentas.", "Ingresos", "Gastos"];
    assert_eq!(text_of(&seed_bytes("docx")), word);
    assert_eq!(text_of(&seed_bytes("odt")), ["Diario de viaje", "Dormimos en un refugio de piedra."]);
    assert_eq!(text_of(&seed_bytes("fodt"))[1..], ["Mapa", "Dormimos en un refugio de piedra."]);
    assert_eq!(
        text_of(&seed_bytes("pdf")),
        ["Aviso", "El ascensor queda fuera de servicio hasta el viernes."]
    );
    assert_eq!(text_of(&seed_bytes("epub")), ["Zarpó un lunes.", "Nunca regresó."]);
    let text = b"<w:body><w:p><w:t>Un</w:t><w:tab/><w:delText>no</w:delText><w:txbxContent><w:p><w:t>Caja</w:t></w:p>\
        </w:txbxContent><mc:Fallback><w:t>Caja</w:t></mc:Fallback><w:t>sol</w:t></w:p></w:body>";
    assert_eq!(text_of(&zipped(&[("word/document.xml", text)])), ["Caja", "Un sol"]);
}

#[test]
fn tables_give_a_document_a_row() {
    assert_eq!(read("a", seed_bytes("xlsx"))[..2], ["[curso=A, nota=9]", "Aprendí mucho."]);
    assert_eq!(read("a", seed_bytes("parquet"))[2..], ["[page=4, site=sur]", "Cierran el puerto."]);
    let table = br#"<table><table-row><table-cell table:number-columns-repeated="2"/><table-cell><p>text</p></table-cell>
        </table-row><table-row table:number-rows-repeated="2"><table-cell/><table-cell/><table-cell><p>S, "o"</p></table-cell>
        </table-row><table-row table:number-rows-repeated="1000000"><table-cell/></table-row></table>"#;
    let file =
        zipped(&[("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", table)]);
    assert_eq!(text_of(&file), ["S, \"o\""; 2]);
}

#[test]
fn a_pdf_gives_paragraphs_or_says_why_not() {
    let content = "BT /F 18 Tf 50 700 Td (Bando) Tj /F 10 Tf 0 -30 Td (Se cierra la biblio-) Tj 0 -12 Td (teca hoy.) Tj ET";
    assert_eq!(text_of(&pdf(content, "Image")), ["Bando", "Se cierra la biblioteca hoy."]);
    assert_fails("a.pdf", pdf("/X Do", "Image"), "a.pdf: it is a scanned PDF");
    assert_fails("a.pdf", pdf("/X Do", "Form"), "its forms nest without end");
    assert_fails("a.pdf", pdf(&"q ".repeat(3 << 20), "Image"), "more than 4 MB of drawing");
    for widths in ["1 99999999999 1", "0 0 0"] {
        let table = format!("%PDF-1.5\n1 0 obj\n<</Type/XRef/W[{widths}]/Size 4000000000/Length 0>>stream\n");
        assert_fails("a.pdf", table + "endstream\nendobj\nstartxref\n9\n%%EOF", "its cross-references");
    }
    // The library panics at text that has no font.
    assert_fails("a.pdf", pdf("BT (a) Tj ET", "Image"), "a.pdf: it is damaged");
}

#[test]
fn an_archive_is_read_as_a_folder_is() {
    let inner = zstd::encode_all(&tarred("c.txt", 5, b"Tres.")[..], 1).unwrap();
    let files: [(&str, &[u8]); 6] = [
        ("c.tar.zst", &inner),
        ("a.txt", b"Uno."),
        ("b.pdf", b"%PDF-1.4\n"),
        ("README", b"No."),
        ("__MACOSX/a.txt", b"No."),
        ("d.png", b"\x89PNG"),
    ];
    assert_fails("x.zip", zipped(&files), "x.zip/b.pdf: it is damaged");
    let mut skipping = reader("x.zip", zipped(&files), &skipping());
    assert_eq!(outline(&mut skipping), ["[]", "Uno.", "[]", "Tres."]);
    assert_eq!((skipping.skipped(), skipping.take_warnings().len()), (1, 3));
    assert_fails("a.tar", &tarred("a", 2000, &[b'a'; 2000])[..1500], "cut short");
}

#[test]
fn archives_that_expand_or_nest_too_far_are_refused() {
    assert_fails("a.tar", tarred("a.txt", 100 << 30, b"a"), "a.tar: it expands to more than 200 times");
    let nested = (0..20).fold(b"Uno.".to_vec(), |inner, _| zipped(&[("a", &inner)]));
    assert_fails("a.zip", nested, "nest more than 5 deep");
}

/// Seeded changes to each of the fuzzer's seeds: bytes replaced, and stretches cut, dropped or repeated.
#[test]
fn no_change_to_a_seed_breaks_a_reader() {
    let rounds = std::env::var("ACERVO_MUTATIONS").map_or(25, |rounds| rounds.parse().unwrap());
    for entry in seeds().read_dir().unwrap() {
        let (seed, mut random) = (std::fs::read(entry.unwrap().path()).unwrap(), fastrand::Rng::with_seed(7));
        for _ in 0..rounds {
            let mut bytes = seed.clone();
            for _ in 0..random.usize(1..4) {
                let start = random.usize(..bytes.len());
                let end = bytes.len().min(start + random.usize(1..40));
                match random.u8(..8) {
                    0 => bytes.truncate(start + 1),
                    1 | 2 => drop(bytes.splice(start..end, *b" ")),
                    3 | 4 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
                    5 => bytes[start] = random.u8(..),
                    _ => bytes[start] = *random.choice(b"\n\t <>/\"|_-\\{}*@019").unwrap(),
                }
            }
            for item in reader("a", &bytes, &skipping()).flatten() {
                match item {
                    Item::Paragraph(text) => {
                        assert!(!text.is_empty() && !text.contains(['\n', '\r']), "{text:?}")
                    }
                    Item::Sentence(sentence) => {
                        let again = read("a.conllu", format!("\u{FEFF}{sentence}"));
                        assert_eq!(again.len(), 2, "{sentence}");
                        assert!(!again[1].starts_with("a.conllu"), "{again:?}");
                    }
                    Item::Source(_) | Item::Document(_) => {}
                }
            }
        }
    }
}
