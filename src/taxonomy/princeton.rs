//! The Princeton database: `data.noun` for the hierarchy, `cntlist.rev` for the sense counts.

use std::path::Path;

use foldhash::HashMap;

use super::draft::Draft;
use super::entry;
use crate::input::Lines;
use crate::{Error, Result};

const REMEDY: &str = "give the `dict` folder of WordNet as it is distributed";

/// A noun sense as its key names it: word, lexicographer file, and number within the file.
type SenseKey = (String, usize, u32);

struct Row<'a> {
    offset: &'a str,
    file: usize,
    words: Vec<SenseKey>,
    hypernyms: Vec<&'a str>,
}

fn row(line: &str) -> Option<Row<'_>> {
    let mut fields = line.split_ascii_whitespace();
    let (offset, file) = (fields.next().filter(|offset| is_offset(offset))?, fields.next()?.parse().ok()?);
    fields.next().filter(|&class| class == "n")?;
    let words = (0..u8::from_str_radix(fields.next()?, 16).ok()?)
        .map(|_| Some((entry(fields.next()?), file, u32::from_str_radix(fields.next()?, 16).ok()?)));
    let words = words.collect::<Option<_>>()?;
    let mut hypernyms = Vec::new();
    for _ in 0..fields.next()?.parse::<u32>().ok()? {
        let [symbol, target, class, _] = [fields.next()?, fields.next()?, fields.next()?, fields.next()?];
        hypernyms.extend((matches!(symbol, "@" | "@i") && class == "n").then_some(target));
    }
    Some(Row { offset, file, words, hypernyms })
}

pub(super) fn is_offset(text: &str) -> bool {
    text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A line of `cntlist.rev`: its sense, if that is a noun's, and its count.
fn counted(line: &str) -> Option<(Option<SenseKey>, u32)> {
    let (key, numbers) = line.split_once(' ')?;
    let (word, place) = key.split_once('%')?;
    let place: Vec<usize> =
        place.split(':').take(3).map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let [class, file, number] = place[..] else { return None };
    let count = numbers.split_ascii_whitespace().nth(1)?.parse().ok()?;
    Some(((class == 1).then(|| (entry(word), file, number as u32)), count))
}

fn sense_counts(path: &Path) -> Result<HashMap<SenseKey, u32>> {
    let (mut counts, mut lines) = (HashMap::default(), Lines::open(path)?);
    while let Some((_, line)) = lines.next().transpose()? {
        if !line.trim().is_empty() {
            let (sense, count) = counted(&line)
                .ok_or_else(|| lines.malformed("expected a sense key and two numbers", REMEDY))?;
            counts.extend(sense.map(|sense| (sense, count)));
        }
    }
    Ok(counts)
}

pub(super) fn read(path: &Path, draft: &mut Draft) -> Result<()> {
    let list = path.with_file_name("cntlist.rev");
    let mut counts = if list.is_file() { sense_counts(&list)? } else { HashMap::default() };
    let (mut lines, mut links) = (Lines::open(path)?, Vec::new());
    while let Some((number, line)) = lines.next().transpose()? {
        // The licence is indented.
        if line.is_empty() || line.starts_with(' ') {
            continue;
        }
        let row = row(&line).ok_or_else(|| lines.malformed("this is not a noun synset", REMEDY))?;
        let id = draft.define(&format!("{}-n", row.offset));
        links.extend(row.hypernyms.iter().map(|target| (number, id, format!("{target}-n"))));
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
    Ok(())
}
