//! Which wordnet files the user's paths hold, and whether they fit together.

use std::fs;
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::lmf::Resource;
use super::{SynsetId, princeton, tab};
use crate::input::Lines;
use crate::text::Class;
use crate::{Error, Result};

/// With more of its senses outside the hierarchy than this, a file is for another version.
pub(super) const MAX_UNKNOWN_SHARE: f64 = 0.2;

enum Source {
    Princeton,
    Lmf(Box<Resource>),
    Tab,
}

fn name_parts(path: &Path) -> Vec<String> {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .split('.')
        .map(String::from)
        .collect()
}

fn is_princeton(path: &Path) -> bool {
    matches!(&name_parts(path)[..], [data, noun, ..] if data == "data" && noun == "noun")
}

/// The path itself, or the wordnet files in a folder and in its `dict`.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !fs::metadata(path).map_err(Error::at(path))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    for folder in [path.to_owned(), path.join("dict")].into_iter().filter(|folder| folder.is_dir()) {
        for file in fs::read_dir(&folder).map_err(Error::at(&folder))? {
            let (file, is_wordnet) =
                (file.map_err(Error::at(&folder))?.path(), |part: &String| part == "tab" || part == "xml");
            let parts = name_parts(&file);
            if file.is_file()
                && !parts[0].is_empty()
                && (is_princeton(&file) || parts[1..].iter().any(is_wordnet))
            {
                found.push(file);
            }
        }
    }
    if found.is_empty() {
        return Err(Error::unusable(
            path,
            "it holds no data.noun, .tab or .xml file",
            "give a wordnet's folder or file",
        ));
    }
    found.sort();
    Ok(found)
}

fn recognise(path: &Path, class: Class) -> Result<Source> {
    if is_princeton(path) {
        return Ok(Source::Princeton);
    }
    let first = Lines::open(path)?.find(|line| !matches!(line, Ok((_, line)) if line.trim().is_empty()));
    let is_xml = first.transpose()?.is_some_and(|(_, line)| line.trim_start().starts_with('<'));
    Ok(if is_xml { Source::Lmf(Box::new(Resource::read(path, class)?)) } else { Source::Tab })
}

/// Reads wordnets of any format, in any order: a draft for each of [`Class::ALL`]. A tab file is left out if its
/// header gives a language code that `is_foreign`.
pub(crate) fn read(paths: &[PathBuf], is_foreign: impl Fn(&str) -> bool) -> Result<Vec<Draft>> {
    Class::ALL.into_iter().map(|class| read_class(paths, class, &is_foreign)).collect()
}

/// Those with a hierarchy are taken first.
fn read_class(paths: &[PathBuf], class: Class, is_foreign: impl Fn(&str) -> bool) -> Result<Draft> {
    let (mut sources, mut seen) = (Vec::new(), Vec::new());
    for path in paths {
        for file in files(path)? {
            let real = fs::canonicalize(&file).map_err(Error::at(&file))?;
            if !seen.contains(&real) {
                seen.push(real);
                sources.push((recognise(&file, class)?, file));
            }
        }
    }
    if let Some((_, second)) = sources.iter().filter(|source| matches!(source.0, Source::Princeton)).nth(1) {
        return Err(Error::unusable(
            second,
            "this is a second Princeton database",
            "give only the one that your tab files are for",
        ));
    }
    sources.sort_by_key(|(source, _)| match source {
        Source::Princeton => 0,
        Source::Lmf(resource) if resource.has_hierarchy() => 1,
        _ => 2,
    });
    let mut draft = Draft::new(class);
    for (source, path) in sources {
        match source {
            Source::Princeton => princeton::read(&path, &mut draft)?,
            Source::Lmf(resource) => resource.add_to(&path, &mut draft)?,
            Source::Tab if let Some(code) = tab::language(&path)?.filter(|code| is_foreign(code)) => {
                draft.warnings.push(format!(
                    "{}: its language, `{code}`, is not the index's; it is left out",
                    path.display()
                ));
                continue;
            }
            Source::Tab => tab::read(&path, &mut draft)?,
        }
        if class == Class::Noun && draft.synsets.is_empty() {
            return Err(Error::unusable(&path, "it has no noun synset", "give a whole wordnet"));
        }
        draft.source += 1;
    }
    Ok(draft)
}

/// How many of a file's senses name a synset of the hierarchy.
#[derive(Default)]
pub(super) struct Matches {
    senses: u64,
    unknown: u64,
    first_unknown: Option<String>,
}

impl Matches {
    pub fn note(&mut self, id: &str, found: Option<SynsetId>) -> Option<SynsetId> {
        self.senses += 1;
        if found.is_none() {
            self.unknown += 1;
            self.first_unknown.get_or_insert_with(|| id.to_owned());
        }
        found
    }

    /// The nouns decide whether a file fits. The other classes may be missing from it or from the hierarchy.
    pub fn check(self, path: &Path, draft: &mut Draft) -> Result<()> {
        if draft.class != Class::Noun {
            let warning = self.first_unknown.map(|first| {
                let (path, unknown) = (path.display(), self.unknown);
                format!(
                    "{path}: the hierarchy lacks {unknown} synsets such as {first}, so they have no hypernyms"
                )
            });
            draft.warnings.extend(warning);
            return Ok(());
        }
        if self.senses == 0 {
            return Err(Error::unusable(
                path,
                "it has no noun",
                "give a tab file, WN-LMF XML or a Princeton folder",
            ));
        }
        if draft.synsets.is_empty() {
            let remedy = "add Princeton WordNet 3.0 with another --wordnet, such as /usr/share/wordnet";
            return Err(Error::unusable(path, "it has words but no hierarchy", remedy));
        }
        let Matches { senses, unknown, first_unknown: Some(first) } = self else { return Ok(()) };
        let lacking = format!(
            "{unknown} of its {senses} noun senses name synsets that the hierarchy lacks, such as {first}"
        );
        if unknown as f64 > MAX_UNKNOWN_SHARE * senses as f64 {
            let cause = format!("{lacking}, so it is for another WordNet version");
            return Err(Error::unusable(
                path,
                cause,
                "give the version that it was made for, which is usually 3.0",
            ));
        }
        draft.warnings.push(format!("{}: {lacking}; they are left out", path.display()));
        Ok(())
    }
}
