//! The text layer of a PDF file. The library follows references without a limit, so these are checked first.

use std::fs::File;
use std::io::{self, Read, Write};

use flate2::read::ZlibDecoder;
use pdf_extract::content::Content as Operations;
use pdf_extract::{Dictionary, Document, Object, ObjectId, decode_text_string};

use super::pdf_layout::Layout;
use super::{Content, Failure, Outbox};

/// The most bytes in a file, and in one of its streams once inflated. Both are held in memory.
const MAX_BYTES: u64 = 256 << 20;

/// How deep the tree of pages may be, and forms that draw forms.
const MAX_DEPTH: usize = 32;

/// How many forms one page may draw.
const MAX_FORMS: usize = 10_000;

fn too_large() -> Failure {
    let cause = format!("it is larger than {} MB, or has a part that expands to that", MAX_BYTES >> 20);
    Failure::Unreadable(cause, "extract its text first, for instance with pdftotext")
}

/// Inflates each stream to nowhere, before the library inflates it into memory.
fn check_streams(bytes: &[u8]) -> Result<(), Failure> {
    for at in memchr::memmem::find_iter(bytes, b"stream").filter(|&at| !bytes[..at].ends_with(b"end")) {
        let packed = bytes[at + b"stream".len()..].trim_ascii_start();
        let mut inflated = ZlibDecoder::new(packed).take(MAX_BYTES);
        // What is not Deflate fails here, and is not our concern.
        let _ = io::copy(&mut inflated, &mut io::sink());
        if inflated.limit() == 0 {
            return Err(too_large());
        }
    }
    Ok(())
}

/// Empties the pictures, which the library would read as text, and says whether there were any.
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
        let content = form.decompressed_content().unwrap_or_else(|_| form.content.clone());
        check_forms(document, &content, own.unwrap_or(resources), depth + 1, left)?;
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
    let Some(resources) = resources.filter(|resources| resources.has(b"XObject")) else { return Ok(()) };
    check_forms(document, &document.get_page_content(page).map_err(Failure::damaged)?, resources, 0, &mut {
        MAX_FORMS
    })
}

pub(super) fn unpack(file: File, outbox: &mut Outbox) -> Result<(), Failure> {
    if file.metadata()?.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    (&file).read_to_end(&mut bytes)?;
    check_streams(&bytes)?;
    // A file that opens with no password is decrypted as it is loaded.
    let mut document = match Document::load_mem(&bytes) {
        Ok(document) if !document.is_encrypted() => document,
        Err(error) if memchr::memmem::find(&bytes, b"/Encrypt").is_none() => {
            return Err(Failure::damaged(error));
        }
        _ => return Err(Failure::encrypted()),
    };
    drop(bytes);
    let has_pictures = drop_pictures(&mut document)?;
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
