//! A zip archive whose parts have known names, and the XML in those parts.

use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;

use super::{Allowance, Failure, Outbox, spool};
use crate::input::bytes::Pace;
use crate::input::items::Metadata;
use crate::input::markup::{Event, Tag, take_event, text_of};
use crate::input::stream::{Opened, Stream};

/// The elements of Dublin Core and OpenDocument that become fields.
const FIELDS: [(&str, &str); 7] = [
    ("title", "title"),
    ("initial-creator", "author"),
    ("creator", "author"),
    ("language", "lang"),
    ("creation-date", "date"),
    ("created", "date"),
    ("date", "date"),
];

pub(super) struct Package {
    pub archive: ZipArchive<BufReader<File>>,
    name: String,
    pub allowance: Allowance,
}

/// What [`Package::scan`] finds.
pub(super) enum Piece<'a> {
    Tag(Tag<'a>),
    Text(&'a str),
}

impl Package {
    pub fn open(file: File, outbox: &Outbox) -> Result<Package, Failure> {
        let mut archive = ZipArchive::new(BufReader::new(file))?;
        let mut promised = 0_u64;
        for number in 0..archive.len() {
            promised = promised.saturating_add(archive.by_index_raw(number)?.size());
        }
        outbox.allowance.foresee(promised)?;
        Ok(Package { archive, name: outbox.name.clone(), allowance: outbox.allowance.clone() })
    }

    /// In the order of the archive. Many programs write UTF-8 without saying so.
    pub fn names(&self) -> Vec<String> {
        let names = self.archive.file_names_raw().zip(self.archive.file_names());
        let name = |(raw, decoded): (_, Result<_, _>)| match (str::from_utf8(raw), decoded) {
            (Err(_), Ok(decoded)) => String::from(decoded),
            _ => String::from_utf8_lossy(raw).into(),
        };
        names.map(name).collect()
    }

    pub fn has(&self, part: &str) -> bool {
        self.archive.index_for_name(part).is_some()
    }

    /// What the part `mimetype` says, if there is one.
    pub fn media_type(&mut self) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        if self.has("mimetype") {
            self.archive.by_name("mimetype")?.take(100).read_to_end(&mut bytes)?;
        }
        Ok(String::from_utf8_lossy(&bytes).into())
    }

    /// Calls `visit` with the tags and text of a part. One that is not there has none.
    pub fn scan(
        &mut self,
        part: &str,
        mut visit: impl FnMut(Piece<'_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if !self.has(part) {
            return Ok(());
        }
        let file = spool(self.archive.by_name(part)?, &self.allowance)?;
        let mut stream =
            match Stream::open(&format!("{}/{part}", self.name), Box::new(file), None, Pace::Bulk)? {
                Opened::Text(stream) => stream,
                Opened::Stray(error) => return Err(error.into()),
            };
        while let Some(event) = take_event(&mut stream)? {
            match event {
                Event::Tag => visit(Piece::Tag(Tag::parse(stream.current())))?,
                _ => visit(Piece::Text(&text_of(event, &stream)))?,
            }
        }
        Ok(())
    }

    /// Calls `visit` with each start tag of a part.
    pub fn each_tag(&mut self, part: &str, mut visit: impl FnMut(&Tag<'_>)) -> Result<(), Failure> {
        self.scan(part, |piece| {
            if let Piece::Tag(tag @ Tag { closes: false, .. }) = piece {
                visit(&tag);
            }
            Ok(())
        })
    }

    pub fn has_element(&mut self, part: &str, name: &str) -> Result<bool, Failure> {
        let mut found = false;
        self.each_tag(part, |tag| found |= tag.is(name)).map(|()| found)
    }

    /// The title, author, language and date that a part gives.
    pub fn dublin_core(&mut self, part: &str) -> Result<Metadata, Failure> {
        let (mut values, mut open) = ([const { String::new() }; FIELDS.len()], None);
        self.scan(part, |piece| {
            match (piece, open) {
                (Piece::Tag(tag), _) => {
                    let at = FIELDS.iter().position(|(name, _)| tag.is(name) && !tag.closes && !tag.is_empty);
                    open = at.filter(|&at| values[at].is_empty());
                }
                (Piece::Text(text), Some(at)) if values[at].len() < 1000 => values[at].push_str(text),
                _ => {}
            }
            Ok(())
        })?;
        Ok(FIELDS.iter().map(|(_, field)| field.to_string()).zip(values).collect())
    }
}
