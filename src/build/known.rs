//! Which of the files that are to be added the index has already, and what to call the others.

use std::fs::File;
use std::io;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::BuildOptions;
use crate::Event;
use crate::input::{Item, Reader, Source};
use crate::store::{FileMark, SourceEntry, Sources};

/// The warnings that name a file. One more counts the rest.
const NAMED: usize = 10;

/// `None` for a pipe, and for a file that cannot be read or has changed its size since it was found.
pub(super) fn mark(source: &Source) -> Option<FileMark> {
    let (size, folder) = (source.size?, source.folder()?);
    let mut hasher = Sha256::new_with_prefix(source.name.rsplit('/').next()?).chain_update([0]);
    let read = io::copy(&mut File::open(source.path.as_ref()?).ok()?, &mut hasher).ok()?;
    let folder = u16::from_le_bytes(*Sha256::digest(folder.as_os_str().as_encoded_bytes()).first_chunk()?);
    Some(FileMark { digest: *hasher.finalize().first_chunk()?, folder }).filter(|_| read == size)
}

/// Release 0.1.0 recorded no mark, so a file with the name of one of `old` is read for its text.
fn has_text_of(old: &[&SourceEntry], source: &Source, options: &BuildOptions) -> bool {
    let mut own = SourceEntry::default();
    for item in Reader::new(vec![source.clone()], &options.reading) {
        match item {
            Ok(Item::Paragraph(text)) if !text.trim().is_empty() => own.add_text(&text),
            Ok(Item::Sentence(sentence)) => own.add_text(&sentence.text()),
            Ok(_) => {}
            Err(_) => return false,
        }
    }
    old.iter().any(|old| (old.text_bytes, old.text_crc32) == (own.text_bytes, own.text_crc32))
}

/// Leaves out the files that are `known` by name and content, unless they are to count again. A file whose name
/// is taken by one from another folder gets that of its own folder too.
pub(super) fn sift(
    sources: Vec<Source>,
    known: &Sources,
    options: &BuildOptions,
    report: &mut dyn FnMut(Event),
) -> Vec<Source> {
    let mut copies: HashMap<[u8; 14], Vec<(String, u16)>> = HashMap::default();
    // The folder of each name, and of each archive whose name starts one.
    let mut folders: HashMap<String, Option<u16>> = HashMap::default();
    let mut unmarked: HashMap<&str, Vec<&SourceEntry>> = HashMap::default();
    for entry in &known.entries {
        if let Some(FileMark { digest, folder }) = entry.file {
            copies.entry(digest).or_default().push((entry.name.clone(), folder));
        } else {
            unmarked.entry(&entry.name).or_default().push(entry);
        }
        for end in entry.name.match_indices('/').map(|(at, _)| at).chain([entry.name.len()]) {
            folders.insert(entry.name[..end].into(), entry.file.map(|file| file.folder));
        }
    }
    let marks: Vec<Option<FileMark>> = sources.par_iter().map(mark).collect();
    let names: HashSet<String> = sources.iter().map(|source| source.name.clone()).collect();
    let (mut new, mut skipped) = (Vec::new(), 0);
    for (mut source, mark) in sources.into_iter().zip(marks) {
        let Some(FileMark { digest, folder }) = mark else {
            new.push(source);
            continue;
        };
        let (copies, plain) = (copies.entry(digest).or_default(), format!("/{}/", source.plain_name()));
        let is_known =
            copies.iter().any(|(name, old)| *old == folder || format!("/{name}/").contains(&plain));
        let was_known =
            || unmarked.get(source.plain_name()).is_some_and(|old| has_text_of(old, &source, options));
        if !options.again && (is_known || was_known()) {
            skipped += 1;
            if skipped <= NAMED {
                let name = &source.name;
                report(Event::Warning(format!(
                    "skipped {name}, which is already in the index; give --again to count it twice"
                )));
            }
            continue;
        }
        if folders.get(&source.name).is_some_and(|old| old.is_some_and(|old| old != folder)) {
            let own = source.name.clone();
            let is_unused = |name: &str| name == own || !names.contains(name);
            source.qualify(|name| folders.get(name).map_or(is_unused(name), |&old| old == Some(folder)));
        }
        folders.insert(source.name.clone(), Some(folder));
        copies.push((String::new(), folder));
        new.push(source);
    }
    if skipped > NAMED {
        report(Event::Warning(format!(
            "skipped {} more files that are already in the index",
            skipped - NAMED
        )));
    }
    new
}
