//! The text layer of a PDF file. The library follows references without a limit, so these are checked first.

use std::fs::File;
use std::io::{self, Read, Write};

use flate2::read::ZlibDecoder;
use memchr::memmem::{find, find_iter, rfind};
use pdf_extract::content::Content as Operations;
use pdf_extract::{Dictionary, Document, Object, ObjectId, Stream, decode_text_string};

use super::pdf_layout::Layout;
use super::{Allowance, Content, Failure, Outbox};

/// The most bytes in a file, and in one of its streams once inflated. Both are held in memory.
const MAX_BYTES: u64 = 256 << 20;

/// How deep the tree of pages may be, and forms that draw forms.
const MAX_DEPTH: usize = 32;

/// How many forms one page may draw.
const MAX_FORMS: usize = 10_000;

/// The most bytes in which a page or a form is drawn. The library needs a hundred times as many.
const MAX_DRAWING_BYTES: usize = 4 << 20;

/// The most codes in the ranges of one font. Unicode has about half as many.
const MAX_CODES: u64 = 1 << 21;

const REMEDY: &str = "extract its text first, for instance with pdftotext";

fn too_large() -> Failure {
    let cause = format!("it is larger than {} MB, or has a part that expands to that", MAX_BYTES >> 20);
    Failure::Unreadable(cause, REMEDY)
}

/// What follows the first `key` in a dictionary that is not yet parsed.
fn after<'a>(dictionary: &'a [u8], key: &[u8]) -> Option<&'a [u8]> {
    let is_whole = |&at: &usize| !dictionary.get(at + key.len()).is_some_and(u8::is_ascii_alphanumeric);
    Some(dictionary[find_iter(dictionary, key).find(is_whole)? + key.len()..].trim_ascii_start())
}

/// Whether the fields of a table of cross-references have widths that can be read to an end.
fn has_sound_widths(dictionary: &[u8]) -> Option<bool> {
    let list = after(dictionary, b"/W")?.strip_prefix(b"[")?.split(|&byte| byte == b']').next()?;
    let widths = str::from_utf8(list).ok()?.split_ascii_whitespace().map(|width| width.parse::<u8>().ok());
    Some(widths.take(3).collect::<Option<Vec<_>>>()?.iter().any(|&width| width > 0))
}

/// Inflates each stream but the pictures to nowhere, before the library inflates it into memory.
fn check_streams(bytes: &[u8], allowance: &Allowance) -> Result<(), Failure> {
    let (mut left, mut last) = (MAX_BYTES, 0);
    for at in find_iter(bytes, b"stream") {
        let before = &bytes[std::mem::replace(&mut last, at)..at];
        let dictionary = &before[rfind(before, b" obj").unwrap_or(0)..];
        let is = |key, name| after(dictionary, key).is_some_and(|value| value.starts_with(name));
        let is_table = is(b"/Type", b"/XRef");
        if is_table && has_sound_widths(dictionary) != Some(true) {
            return Err(Failure::damaged("its cross-references cannot be read"));
        }
        let is_held = is_table || is(b"/Type", b"/ObjStm");
        if before.ends_with(b"end") || is(b"/Subtype", b"/Image") && !is_held {
            continue;
        }
        let packed = bytes[at + b"stream".len()..].trim_ascii_start();
        let mut inflated = ZlibDecoder::new(packed).take(left);
        // What is not Deflate fails here, and is not our concern.
        let _ = io::copy(&mut inflated, &mut io::sink());
        if inflated.limit() == 0 {
            return Err(too_large());
        }
        allowance.spend(left - inflated.limit())?;
        left = if is_held { inflated.limit() } else { left };
    }
    Ok(())
}

/// How many codes the ranges of a font's map to Unicode cover. The library holds each.
fn mapped_codes(map: &[u8]) -> u64 {
    let text = String::from_utf8_lossy(map);
    let ranges = text.split("beginbfrange").skip(1).filter_map(|rest| rest.split("endbfrange").next());
    let count = |ranges: &str| {
        // A list of targets counts as one code.
        let mut lists = ranges.split(['[', ']']);
        let flat = std::iter::from_fn(|| Some([lists.next()?, lists.next().map_or("", |_| "<0>")].concat()));
        let flat: String = flat.collect::<String>().split_whitespace().collect();
        let code = |rest: &str| u64::from_str_radix(rest.split('>').next()?, 16).ok();
        let codes: Vec<u64> = flat.split('<').skip(1).map(|rest| code(rest).unwrap_or(u64::MAX)).collect();
        codes.chunks_exact(3).map(|range| range[1].saturating_sub(range[0])).fold(0, u64::saturating_add)
    };
    ranges.map(count).fold(0, u64::saturating_add)
}

fn check_fonts(document: &Document) -> Result<(), Failure> {
    for font in document.objects.values().filter_map(|object| object.as_dict().ok()) {
        if let Some(Object::Stream(map)) = entry(document, font, b"ToUnicode")
            && mapped_codes(&plain(map)) > MAX_CODES
        {
            return Err(Failure::damaged("a font has too many characters"));
        }
    }
    Ok(())
}

fn plain(stream: &Stream) -> Vec<u8> {
    stream.decompressed_content().unwrap_or_else(|_| stream.content.clone())
}

/// Empties the pictures, which the library would read as text, and the drawings that have no text. Says whether
/// there were pictures.
fn drop_pictures(document: &mut Document) -> Result<bool, Failure> {
    let mut has_pictures = false;
    for stream in document.objects.values_mut().filter_map(|object| object.as_stream_mut().ok()) {
        if stream.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|kind| kind == b"Image") {
            stream.set_plain_content(Vec::new());
            has_pictures = true;
        } else if stream
            .filters()
            .is_ok_and(|filters| filters.iter().filter(|name| !name.starts_with(b"ASCII")).count() > 1)
        {
            return Err(Failure::damaged("a stream is compressed twice"));
        } else if stream.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|kind| kind == b"Form") {
            let content = plain(stream);
            if find(&content, b"BT").is_none() && find(&content, b"Do").is_none() {
                stream.set_plain_content(Vec::new());
            }
        }
    }
    Ok(has_pictures)
}

fn entry<'a>(document: &'a Document, dictionary: &'a Dictionary, key: &[u8]) -> Option<&'a Object> {
    dictionary.get_deref(key, document).ok()
}

/// Follows the forms that `content` draws, and counts them down from `left`.
fn check_forms(
    document: &Document,
    content: &[u8],
    resources: &Dictionary,
    depth: usize,
    left: &mut usize,
) -> Result<(), Failure> {
    if content.len() > MAX_DRAWING_BYTES {
        let cause = format!("a page has more than {} MB of drawing", MAX_DRAWING_BYTES >> 20);
        return Err(Failure::Unreadable(cause, REMEDY));
    }
    let Some(Object::Dictionary(forms)) = entry(document, resources, b"XObject") else { return Ok(()) };
    let operations = Operations::decode(content).map_err(Failure::damaged)?.operations;
    for operation in operations.iter().filter(|operation| operation.operator == "Do") {
        let name = operation.operands.first().and_then(|name| name.as_name().ok());
        let Some(Object::Stream(form)) = name.and_then(|name| entry(document, forms, name)) else { continue };
        if form.content.is_empty() {
            continue;
        }
        *left = left
            .checked_sub(1)
            .filter(|_| depth < MAX_DEPTH)
            .ok_or_else(|| Failure::damaged("its forms nest without end"))?;
        let own = entry(document, &form.dict, b"Resources").and_then(|own| own.as_dict().ok());
        check_forms(document, &plain(form), own.unwrap_or(resources), depth + 1, left)?;
    }
    Ok(())
}

fn check_page(document: &Document, page: ObjectId) -> Result<(), Failure> {
    let parent =
        |node: &&Dictionary| document.get_dictionary(node.get(b"Parent").ok()?.as_reference().ok()?).ok();
    let nodes: Vec<_> =
        std::iter::successors(document.get_dictionary(page).ok(), parent).take(MAX_DEPTH).collect();
    if nodes.len() == MAX_DEPTH {
        return Err(Failure::damaged("its pages nest without end"));
    }
    let resources = nodes.iter().find_map(|node| entry(document, node, b"Resources")?.as_dict().ok());
    let (content, none) = (document.get_page_content(page).map_err(Failure::damaged)?, Dictionary::new());
    check_forms(document, &content, resources.unwrap_or(&none), 0, &mut { MAX_FORMS })
}

pub(super) fn unpack(file: File, outbox: &mut Outbox) -> Result<(), Failure> {
    if file.metadata()?.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    (&file).read_to_end(&mut bytes)?;
    check_streams(&bytes, &outbox.allowance)?;
    // A file that opens with no password is decrypted as it is loaded.
    let mut document = match Document::load_mem(&bytes) {
        Ok(document) if !document.is_encrypted() => document,
        Err(error) if find(&bytes, b"/Encrypt").is_none() => {
            return Err(Failure::damaged(error));
        }
        _ => return Err(Failure::encrypted()),
    };
    drop(bytes);
    let has_pictures = drop_pictures(&mut document)?;
    check_fonts(&document)?;
    let pages = document.get_pages();
    if pages.is_empty() {
        return Err(Failure::damaged("it has no pages"));
    }
    pages.values().try_for_each(|&page| check_page(&document, page))?;
    let mut layout = Layout::new(outbox.allowance.clone());
    pdf_extract::output_doc(&document, &mut layout).map_err(|error| match error {
        pdf_extract::OutputError::IoError(error) => error.into(),
        error => Failure::damaged(error),
    })?;
    let text = layout.into_text();
    if !text.contains(char::is_alphabetic) {
        let cause = if has_pictures {
            "it is a scanned PDF, with no text layer"
        } else {
            "this PDF has no text layer"
        };
        return Err(Failure::Unreadable(cause.into(), "run OCR on it first, for instance with ocrmypdf"));
    }
    let information =
        entry(&document, &document.trailer, b"Info").and_then(|information| information.as_dict().ok());
    let field = |(key, name): (&[u8], &str)| {
        Some((name.into(), decode_text_string(entry(&document, information?, key)?).ok()?))
    };
    let fields = [(&b"Title"[..], "title"), (b"Author", "author")].into_iter().filter_map(field).collect();
    outbox.member(outbox.part(Content::Print, fields), |out| Ok(out.write_all(text.as_bytes())?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_codes_in_the_ranges_of_a_font() {
        let map = b"<0000> <FFFF> 2 beginbfrange <01> <03> [<41> <42> <43>] <0010><0020><0041> endbfrange";
        assert_eq!(mapped_codes(map), 2 + 16);
        assert!(mapped_codes(b"1 beginbfrange <00000000> <FFFFFFFF> <00000000> endbfrange") > MAX_CODES);
    }
}
