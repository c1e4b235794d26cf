//! Files that hold no text that we can read.

const CONVERT: &str = "save it as plain text first";
const UNPACK: &str = "unpack it and name the folder";
const LEAVE_OUT: &str = "name a text file instead";

/// The offset and bytes of a magic, what it marks, and what to do about it.
const MAGICS: [(usize, &[u8], &str, &str); 13] = [
    (0, b"%PDF-", "a PDF file", CONVERT),
    (0, b"%!PS", "a PostScript file", CONVERT),
    (0, b"\xD0\xCF\x11\xE0", "a Word or Excel file", CONVERT),
    (0, b"PK\x03\x04", "a zip archive, office file or e-book", "unpack it, or save it as plain text"),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (0, b"7z\xBC\xAF", "a 7z archive", UNPACK),
    (0, b"Rar!\x1A", "a RAR archive", UNPACK),
    (0, b"PAR1\x15", "a Parquet file", "export it as JSON Lines"),
    (0, b"\x89PNG", "an image", LEAVE_OUT),
    (0, b"\xFF\xD8\xFF", "an image", LEAVE_OUT),
    (0, b"GIF89a", "an image", LEAVE_OUT),
    (0, b"GIF87a", "an image", LEAVE_OUT),
];

/// What to report of a binary file.
pub(super) struct Diagnosis {
    pub cause: String,
    pub remedy: &'static str,
}

/// `None` if a file that begins with `head` may be text. Not for UTF-16.
pub(super) fn diagnose(head: &[u8]) -> Option<Diagnosis> {
    for (offset, magic, kind, remedy) in MAGICS {
        if head.get(offset..).is_some_and(|rest| rest.starts_with(magic)) {
            return Some(Diagnosis { cause: format!("this is {kind}, a binary file and not text"), remedy });
        }
    }
    // CHAT puts a control character on either side of each time.
    if head.starts_with(b"@UTF8") || head.starts_with(b"@Begin") {
        return None;
    }
    // Text has a stray control character at most; one in ten random bytes is one.
    let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 0x0E..=0x19 | 0x1C..=0x1F)).count();
    (controls >= 2 && controls * 25 > head.len())
        .then(|| Diagnosis { cause: "this is a binary file, not text".into(), remedy: LEAVE_OUT })
}
