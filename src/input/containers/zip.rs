//! Zip archives, and which of the formats that are built on them one is.

use std::fs::File;

use zip::result::ZipError;

use super::package::Package;
use super::{Content, Failure, Outbox, epub, sheets};

impl From<ZipError> for Failure {
    fn from(error: ZipError) -> Failure {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Failure::encrypted(),
            ZipError::CompressionMethodNotSupported(_) => Failure::Unreadable(
                "it is packed by a method other than Deflate".into(),
                "unpack it and name the folder",
            ),
            ZipError::Io(error) => error.into(),
            error => Failure::damaged(error),
        }
    }
}

/// Sends the files in the order of their names, as a folder's are read.
fn unpack_files(mut package: Package, outbox: &mut Outbox) -> Result<(), Failure> {
    let mut names: Vec<_> =
        package.names().into_iter().zip(0..).filter(|(name, _)| !name.ends_with('/')).collect();
    names.sort_by(|(one, _), (other, _)| one.split('/').cmp(other.split('/')));
    for (name, number) in names {
        let Some(member) = outbox.file(&name) else { continue };
        match package.archive.by_index(number) {
            Ok(file) if file.is_file() => outbox.copy(member, file)?,
            Ok(_) => {}
            Err(error) => outbox.refuse(&member, error.into())?,
        }
    }
    Ok(())
}

/// Sends the text of a word processor's file.
fn unpack_text(
    mut package: Package,
    content: Content,
    [text, properties]: [&str; 2],
    outbox: &mut Outbox,
) -> Result<(), Failure> {
    let member = outbox.part(content, package.dublin_core(properties)?);
    outbox.copy(member, package.archive.by_name(text)?)
}

pub(super) fn unpack(file: File, outbox: &mut Outbox) -> Result<(), Failure> {
    let mut package = Package::open(file.try_clone()?, outbox)?;
    let media_type = package.media_type()?;
    let open_document = media_type.strip_prefix("application/vnd.oasis.opendocument.");
    if open_document.is_some() && package.has_element("META-INF/manifest.xml", "encryption-data")? {
        return Err(Failure::encrypted());
    }
    let is_office = package.has("[Content_Types].xml");
    let is_text = |name: &String| name.starts_with("word/document") && name.ends_with(".xml");
    match (open_document, package.names().into_iter().find(is_text)) {
        (Some(kind), _) if kind.starts_with("text") => {
            unpack_text(package, Content::OpenDocument, ["content.xml", "meta.xml"], outbox)
        }
        (Some(kind), _) if kind.starts_with("spreadsheet") => sheets::unpack_open_document(package, outbox),
        (_, Some(text)) => unpack_text(package, Content::Word, [&text, "docProps/core.xml"], outbox),
        _ if package.has("xl/workbook.xml") => sheets::unpack_excel(file, package, outbox),
        _ if package.has("META-INF/container.xml") => epub::unpack(package, outbox),
        _ if is_office || open_document.is_some() => Err(Failure::Unreadable(
            "it is an office file, but no text or spreadsheet that can be read".into(),
            "save it as .docx, .xlsx or PDF",
        )),
        _ => unpack_files(package, outbox),
    }
}
