//! From bytes in any encoding to UTF-8.
//!
//! Without a byte-order mark, ASCII passes through and the choice waits for the first other byte,
//! so a file whose first accent comes late is read as well as any.

use std::io;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::bytes::Bytes;

/// Stands in decoded text for bytes that the encoding does not allow. Real NULs are dropped.
pub(super) const UNDECODABLE: char = '\0';

/// How much of a file's start tells its kind.
pub(super) const HEAD_BYTES: usize = 4096;

/// How much is weighed, from the first byte that is not ASCII.
const EVIDENCE_BYTES: usize = 1 << 16;

/// With fewer bytes beyond ASCII than this, statistics are worse than assuming Windows-1252.
const LEAST_EVIDENCE: usize = 24;

pub(super) struct Decoder {
    pub bytes: Bytes,
    decoder: Option<encoding_rs::Decoder>,
    declared: Option<&'static Encoding>,
    /// The legacy encoding in use, if nothing but statistics chose it.
    pub guessed: Option<&'static Encoding>,
    ended: bool,
}

/// The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one.
pub(super) fn marked(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Some(encoding);
    }
    let units = head.len() / 2;
    let mostly_letters = |high: usize| {
        let is_letter =
            |unit: &&[u8]| unit[high] == 0 && matches!(unit[1 - high], b'\t' | b'\n' | b'\r' | b' '..);
        let controls = head.chunks_exact(2).filter(|unit| unit[high] == 0 && !is_letter(unit)).count();
        controls * 50 <= units && head.chunks_exact(2).filter(is_letter).count() * 3 > units * 2
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| mostly_letters(high)).map(|(_, found)| found)
}

/// Whether the byte-order mark is that of UTF-32, which begins like that of UTF-16.
pub(super) fn is_utf32(head: &[u8]) -> bool {
    head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF")
}

/// The legacy encoding that an XML declaration or an HTML `meta` element names.
pub(super) fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let mut tags = head.trim_start().strip_prefix('<')?.split('<');
    let value = tags.find_map(|tag| {
        let tag = tag.split('>').next()?;
        let key = [("?xml", "encoding"), ("meta", "charset")]
            .into_iter()
            .find(|(name, _)| tag.starts_with(name))?
            .1;
        tag.split_once(key)?.1.trim_start().strip_prefix('=')
    })?;
    let label = value.trim_start_matches([' ', '"', '\'']).split([' ', '"', '\'', ';', '/', '?']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Whether the UTF-8 sequences in `evidence` are at least as many as the faults.
fn is_mostly_utf8(evidence: &[u8]) -> bool {
    let (mut sequences, mut faults) = (0, 0);
    for chunk in evidence.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    sequences >= faults
}

fn guess_legacy(evidence: &[u8]) -> &'static Encoding {
    if evidence.iter().filter(|byte| !byte.is_ascii()).count() < LEAST_EVIDENCE {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(evidence, false);
    // The top-level domain leans a doubtful guess to the code pages of Western Europe.
    detector.guess(Some(b"es"), false)
}

/// Whether `line` shows accented letters in UTF-8 that was decoded as Windows-1252.
pub(super) fn is_mojibake(line: &str) -> bool {
    line.split('Ã').skip(1).any(|rest| rest.starts_with(['¡', '©', '\u{AD}', '³', 'º', '±']))
}

impl Decoder {
    /// `declared` counts only if the bytes are not UTF-8, since editors re-encode a file and leave its declaration.
    pub fn new(
        bytes: Bytes,
        known: Option<&'static Encoding>,
        declared: Option<&'static Encoding>,
    ) -> Decoder {
        let decoder = known.map(Encoding::new_decoder_with_bom_removal);
        Decoder { bytes, decoder, declared, guessed: None, ended: false }
    }

    pub fn encoding(&self) -> &'static Encoding {
        self.decoder.as_ref().map_or(UTF_8, encoding_rs::Decoder::encoding)
    }

    fn choose(&mut self) -> io::Result<&'static Encoding> {
        let evidence = self.bytes.peek(EVIDENCE_BYTES)?;
        if is_mostly_utf8(evidence) {
            return Ok(UTF_8);
        }
        Ok(self.declared.unwrap_or_else(|| *self.guessed.insert(guess_legacy(evidence))))
    }

    /// Appends to `text` what one read gives, which may be nothing. False once the input has ended.
    pub fn decode_into(&mut self, text: &mut String) -> io::Result<bool> {
        if self.ended {
            return Ok(false);
        }
        let bytes = self.bytes.available()?;
        self.ended = bytes.is_empty();
        let start = text.len();
        let Some(decoder) = &mut self.decoder else {
            let ascii = Encoding::ascii_valid_up_to(bytes);
            text.push_str(&String::from_utf8_lossy(&bytes[..ascii]));
            drop_nuls(text, start);
            self.bytes.consume(ascii);
            if ascii == 0 && !self.ended {
                self.decoder = Some(self.choose()?.new_decoder_without_bom_handling());
            }
            return Ok(true);
        };
        // No encoding more than triples in UTF-8; the rest is room for a sequence left from the last read.
        text.reserve(bytes.len() * 3 + 16);
        let mut read = 0;
        loop {
            let start = text.len();
            let (result, count) =
                decoder.decode_to_string_without_replacement(&bytes[read..], text, self.ended);
            read += count;
            drop_nuls(text, start);
            match result {
                DecoderResult::InputEmpty => break,
                DecoderResult::OutputFull => text.reserve(text.len()),
                DecoderResult::Malformed(..) => text.push(UNDECODABLE),
            }
        }
        self.bytes.consume(read);
        Ok(true)
    }
}

fn drop_nuls(text: &mut String, start: usize) {
    if memchr::memchr(0, &text.as_bytes()[start..]).is_some() {
        let tail = text.split_off(start);
        text.extend(tail.split('\0'));
    }
}
