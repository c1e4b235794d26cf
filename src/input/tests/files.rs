//! Folders, compression, encodings, pipes, and files that are not corpora.

use std::fs;
use std::io::{self, Read, Write};

use proptest::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::*;
use crate::input::bytes::Pace;
use crate::input::stream::{Opened, Stream};
use crate::input::{Lines, Text, clean, discover, fields};

const TEXT: &str = "¿Qué soñó el pingüino?\nNada — dijo «él».\n\nOtro año más.\n";
const OUTLINE: [&str; 5] = ["[]", "¿Qué soñó el pingüino?", "Nada — dijo «él».", "[]", "Otro año más."];

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
}

fn saved_every_way(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        windows_1252(text),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.nfd().collect::<String>().into(),
        text.replace(' ', "\u{A0}").replace('o', "\u{AD}o\u{200B}").into(),
    ]
}

fn compressed(bytes: &[u8]) -> [Vec<u8>; 4] {
    let all = |mut reader: Box<dyn Read + '_>| {
        let mut packed = Vec::new();
        reader.read_to_end(&mut packed).unwrap();
        packed
    };
    [
        all(Box::new(flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()))),
        zstd::encode_all(bytes, 1).unwrap(),
        all(Box::new(liblzma::read::XzEncoder::new(bytes, 1))),
        all(Box::new(bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()))),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_text() {
    for bytes in saved_every_way(TEXT) {
        assert_eq!(read("a", &bytes), OUTLINE, "{bytes:?}");
        let lines = Lines::of(&Source::from_bytes("a", bytes)).unwrap().map(Result::unwrap);
        assert!(lines.eq((1..).zip(TEXT.lines().map(String::from))));
    }
}

#[test]
fn joined_archives_are_read_whole_and_cut_ones_are_refused() {
    let (first, second) = TEXT.as_bytes().split_at(5);
    for (first, second) in compressed(first).into_iter().zip(compressed(second)) {
        let joined = [first, second].concat();
        assert_eq!(read("a", &joined), OUTLINE);
        assert_fails("a", &joined[..joined.len() - 6], "damaged or cut short");
    }
}

#[test]
fn zeros_after_gzip_and_bzip2_are_padding() {
    let [gzip, .., bzip2] = compressed(TEXT.as_bytes());
    for packed in [gzip, bzip2] {
        assert_eq!(read("a", [packed, vec![0; 512]].concat()), OUTLINE);
    }
}

#[test]
fn a_late_first_accent_still_chooses_the_encoding() {
    let text = "Nada.\n".repeat(40_000) + "Año.";
    let mut reader = reader("a", windows_1252(&text), &ReadOptions::default());
    assert_eq!(outline(&mut reader).last().unwrap(), "Año.");
    assert!(reader.take_warnings()[0].contains("windows-1252"));
}

#[test]
fn a_stray_byte_names_its_line_or_is_skipped() {
    let bytes = ["Más allá.\n".as_bytes(), b"El caf\xE9.\n", "Así.".as_bytes()].concat();
    assert_fails("a", &bytes, "a, line 2: a byte after \"El caf\" is not valid UTF-8");
    let mut reader = reader("a", bytes, &skipping());
    assert_eq!(outline(&mut reader), ["[]", "Más allá.", "Así."]);
    assert_eq!(reader.skipped(), 1);
    assert_fails(
        "a",
        [windows_1252("Más allá, aquí.\n"), "Así.".into()].concat(),
        "line 2: this text is in UTF-8",
    );
}

#[test]
fn empty_and_binary_input_get_plain_messages() {
    assert_fails("a", "", "a: it is empty");
    assert_fails("a.csv", " \n\n", "it is empty");
    assert_fails("a", b"%!PS-Adobe\n", "a PostScript file");
    assert_fails("a", (0..=255).collect::<Vec<u8>>(), "binary file");
}

#[test]
fn a_folder_is_read_in_order_and_its_strays_are_passed_over() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    let files: [(&str, &[u8]); 7] = [
        ("c.txt", b"Tres."),
        ("b/x.jsonl", br#"{"text": "Dos."}"#),
        ("a.txt", b"Uno."),
        ("photo.png", b"\x89PNG\r\n"),
        ("README.md", b"About."),
        ("metadata.csv", b"id,year\n1,2\n"),
        (".hidden", b"No."),
    ];
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let sources = discover(&[folder.path()]).unwrap();
    assert_eq!(sources[2].name, "b/x.jsonl");
    let size: u64 = sources.iter().filter_map(|source| source.size).sum();
    let mut reader = Reader::new(sources, &ReadOptions::default());
    assert_eq!(outline(&mut reader), ["[]", "Uno.", "[]", "Dos.", "[]", "Tres."]);
    assert_eq!((reader.take_warnings().len(), reader.skipped(), reader.bytes_read()), (3, 0, size));
}

#[test]
fn xml_is_decoded_as_it_declares() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"<?xml version='1.0' encoding='ISO-8859-15'?><a>\xA4</a>").unwrap();
    assert!(io::read_to_string(Text::open(file.path()).unwrap()).unwrap().ends_with("<a>€</a>"));
}

#[test]
fn rows_split_on_tabs_or_else_semicolons_or_commas() {
    assert_eq!(fields("ver \tgato, perro\t\"\t\""), ["ver", "gato, perro", "\"", "\""]);
    assert_eq!(fields("ver;1,5; con;;"), ["ver", "1,5", "con"]);
    assert_eq!(fields(r#""a;b", "di ""no""",,c"#), ["a;b", "di \"no\"", "", "c"]);
    assert!(fields(" ").is_empty() && fields(",,").is_empty());
}

/// Gives `step` bytes a read. If it `stays_open`, a read past the end is one that would hang.
struct Pipe {
    bytes: io::Cursor<Vec<u8>>,
    step: usize,
    stays_open: bool,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let room = buffer.len().min(self.step);
        let count = self.bytes.read(&mut buffer[..room])?;
        assert!(count > 0 || !self.stays_open, "waited for input that has not been written");
        Ok(count)
    }
}

fn piped(bytes: Vec<u8>, step: usize, pace: Pace) -> Stream {
    let pipe = Pipe { bytes: io::Cursor::new(bytes), step, stays_open: pace == Pace::LineByLine };
    let Ok(Opened::Text(stream)) = Stream::open("pipe", Box::new(pipe), None, pace) else {
        panic!("not text")
    };
    stream
}

#[test]
fn a_line_is_given_without_waiting_for_the_next() {
    for bytes in ["año\n".into(), "año\r".into(), windows_1252("año\r\n")] {
        let mut stream = piped(bytes, 100, Pace::LineByLine);
        assert!(stream.take_line().unwrap());
        assert_eq!(stream.current(), "año");
    }
}

#[test]
fn lines_do_not_depend_on_how_a_pipe_delivers() {
    for bytes in saved_every_way(TEXT) {
        for step in 1..6 {
            let mut stream = piped(bytes.clone(), step, Pace::Bulk);
            for (number, line) in (1..).zip(TEXT.lines()) {
                assert!(stream.take_line().unwrap());
                assert_eq!((stream.line, &*clean(stream.current())), (number, line));
            }
            assert!(!stream.take_line().unwrap());
        }
    }
}

const FRAGMENTS: &str = "\n|\n\n|\r|\t| |<|>|</|<s>|</s>|<g/>|<doc a=\"|\"|'|<TEI>|<note>|<script>|<!--|-->|<![CDATA[|]]>|\
    <!DOCTYPE [|<lb break=\"no\"/>|&|&#10;|&amp;|;|,|{|}|[|]|{\"text\":\"a\"}|text,b\n|\\|#|# newdoc|1|1-2|1.1|_|.|-|é|ñu|\
    \u{301}|\u{AD}|\u{A0}|NCFS000|1\ta\ta\tX\t_\t_\t0\t_\t_\t_\n|\ta\ta\tX\t_\t_\t2\t_\t_\t_\n";

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn cleaning_agrees_with_doing_it_the_long_way(text in "[a-e ñ¿—\u{301}\u{303}\u{212B}\u{A0}\u{AD}\u{200B}\u{1}]{0,70}") {
        let visible = text.replace(['\u{AD}', '\u{200B}', '\u{1}'], "").replace('\u{A0}', " ");
        prop_assert_eq!(clean(&text), visible.nfc().collect::<String>());
    }

    #[test]
    fn any_jumble_in_any_format_keeps_the_promises(
        parts in prop::collection::vec(prop::sample::select(FRAGMENTS.split('|').collect::<Vec<_>>()), 0..24),
        name in prop::sample::select(vec!["a", "a.json", "a.csv", "a.conllu", "a.vrt", "a.xml", "a.html"]),
    ) {
        let mut in_document = false;
        for item in reader(name, parts.concat(), &skipping()).flatten() {
            match item {
                Item::Source(_) => in_document = false,
                Item::Document(_) => in_document = true,
                Item::Paragraph(text) => prop_assert!(in_document && !text.is_empty() && !text.contains(['\n', '\r'])),
                Item::Sentence(sentence) => {
                    let count = sentence.words.len();
                    prop_assert!(in_document && count > 0);
                    prop_assert!(sentence.words.iter().all(|word| !word.form.is_empty() && word.head <= Some(count as u32)));
                    prop_assert!(sentence.tokens.iter().all(|token| token.len > 1 && token.first + token.len <= count));
                }
            }
        }
    }
}
