//! The Princeton database: `data.noun` and its three companions for the hierarchies, `cntlist.rev` for the sense counts.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::draft::{Draft, word_class};
use super::entry;
use crate::input::Lines;
use crate::text::Class;
use crate::{Error, Result};

const REMEDY: &str = "give the `dict` folder of WordNet as it is distributed";

/// A sense as its key names it: word, lexicographer file, and number within the file.
type SenseKey = (String, usize, u32);

struct Row<'a> {
    offset: &'a str,
    file: usize,
    words: Vec<SenseKey>,
    hypernyms: Vec<&'a str>,
    antonyms: Vec<&'a str>,
}

fn row(line: &str, class: Class) -> Option<Row<'_>> {
    let mut fields = line.split_ascii_whitespace();
    let (offset, file) = (fields.next().filter(|offset| is_offset(offset))?, fields.next()?.parse().ok()?);
    let letter = fields.next().filter(|letter| word_class(letter) == Some(class))?;
    // An adjective may be marked with its position, as in `galore(ip)`.
    let unmarked =
        |word: &str| entry(word.split('(').next().filter(|_| class == Class::Adjective).unwrap_or(word));
    let words = (0..u8::from_str_radix(fields.next()?, 16).ok()?)
        .map(|_| Some((unmarked(fields.next()?), file, u32::from_str_radix(fields.next()?, 16).ok()?)));
    let words = words.collect::<Option<_>>()?;
    let (mut hypernyms, mut antonyms) = (Vec::new(), Vec::new());
    for _ in 0..fields.next()?.parse::<u32>().ok()? {
        let [symbol, target, other, _] = [fields.next()?, fields.next()?, fields.next()?, fields.next()?];
        match symbol {
            _ if word_class(other) != Some(class) => {}
            "@" | "@i" => hypernyms.push(target),
            // A satellite adjective stands under the head of its cluster.
            "&" if letter == "s" => hypernyms.push(target),
            "!" => antonyms.push(target),
            _ => {}
        }
    }
    Some(Row { offset, file, words, hypernyms, antonyms })
}

pub(super) fn is_offset(text: &str) -> bool {
    text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A line of `cntlist.rev`: its sense, if that is of the class, and its count.
fn counted(line: &str, class: Class) -> Option<(Option<SenseKey>, u32)> {
    let (key, numbers) = line.split_once(' ')?;
    let (word, place) = key.split_once('%')?;
    let place: Vec<usize> =
        place.split(':').take(3).map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let [kind, file, number] = place[..] else { return None };
    let count = numbers.split_ascii_whitespace().nth(1)?.parse().ok()?;
    Some(((kind == class as usize + 1).then(|| (entry(word), file, number as u32)), count))
}

fn sense_counts(path: &Path, class: Class) -> Result<HashMap<SenseKey, u32>> {
    let (mut counts, mut lines) = (HashMap::default(), Lines::open(path)?);
    while let Some((_, line)) = lines.next().transpose()? {
        if !line.trim().is_empty() {
            let (sense, count) = counted(&line, class)
                .ok_or_else(|| lines.malformed("expected a sense key and two numbers", REMEDY))?;
            counts.extend(sense.map(|sense| (sense, count)));
        }
    }
    Ok(counts)
}

/// The file of a class, beside that of the nouns and named like it.
fn data_file(nouns: &Path, class: Class) -> PathBuf {
    let (name, ending) = (
        nouns.file_name().unwrap_or_default().to_string_lossy(),
        ["noun", "verb", "adj", "adv"][class as usize],
    );
    nouns.with_file_name(name.replacen("noun", ending, 1).replacen("NOUN", &ending.to_uppercase(), 1))
}

/// `nouns` is the path of `data.noun`. The files of the other classes may be missing.
pub(super) fn read(nouns: &Path, draft: &mut Draft) -> Result<()> {
    let (class, path) = (draft.class, &data_file(nouns, draft.class));
    if class != Class::Noun && (path == nouns || !path.is_file()) {
        return Ok(());
    }
    let list = path.with_file_name("cntlist.rev");
    let mut counts = if list.is_file() { sense_counts(&list, class)? } else { HashMap::default() };
    let (mut lines, mut links, mut opposites) = (Lines::open(path)?, Vec::new(), Vec::new());
    while let Some((number, line)) = lines.next().transpose()? {
        // The licence is indented.
        if line.is_empty() || line.starts_with(' ') {
            continue;
        }
        let row = row(&line, class)
            .ok_or_else(|| lines.malformed("this is not a synset of the file's word class", REMEDY))?;
        let id = draft.define(&draft.id_at(row.offset));
        links.extend(row.hypernyms.iter().map(|target| (number, id, draft.id_at(target))));
        opposites.extend(row.antonyms.iter().map(|target| (id, draft.id_at(target))));
        let synset = draft.at(id);
        synset.file_by_number(row.file);
        synset.count = row.words.iter().filter_map(|sense| counts.remove(sense)).fold(0, u32::saturating_add);
        synset.english = row.words.into_iter().map(|sense| sense.0).collect();
    }
    draft.warnings.extend(lines.warning());
    for (line, synset, target) in links {
        let parent = draft.find(&target).ok_or_else(|| {
            Error::malformed(
                path,
                line,
                format!("the hypernym {target} is not in the file, which may be cut off"),
                REMEDY,
            )
        })?;
        draft.at(synset).parents.push(parent);
    }
    for (synset, target) in opposites {
        let antonym = draft.find(&target);
        draft.at(synset).antonyms.extend(antonym);
    }
    Ok(())
}
