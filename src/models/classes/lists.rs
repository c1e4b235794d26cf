//! Where words get their classes: a taxonomy, the user's table, or a dictionary's definitions.

use std::collections::BTreeMap;
use std::path::Path;

use foldhash::HashSet;

use crate::annotate::Tagger;
use crate::extract::is_number;
use crate::input::{Lines, fields};
use crate::store::Index;
use crate::taxonomy::{CLASSES, ClassId, Taxonomy, entry};
use crate::text::{Class, Interner, Upos, fold, lowercase};
use crate::{Error, Result};

pub(super) struct Listing {
    pub names: Interner,
    pub words: BTreeMap<String, Vec<ClassId>>,
    pub warnings: Vec<String>,
}

/// Calls `visit` with the word and the other cells of each row, and gives any warning. Under a header,
/// the columns that it names as anything but classes or definitions are left out.
fn each_row(path: &Path, second: &str, mut visit: impl FnMut(String, &[String])) -> Result<Option<String>> {
    let (mut lines, mut rows, mut header) = (Lines::open(path)?, 0, None);
    let remedy = format!("give a word, a tab and {second} on each line, or name the columns in a header");
    while let Some((_, line)) = lines.next().transpose()? {
        let mut cells = fields(&line);
        if cells.first().is_none_or(|first| first.starts_with('#')) {
            continue;
        }
        if rows == 0 && header.is_none() {
            header = wanted_columns(&cells).map(|columns| (columns, cells.len()));
            if header.is_some() {
                continue;
            }
        }
        if let Some((columns, width)) = &header {
            cells = columns
                .iter()
                .copied()
                .chain(*width..cells.len())
                .filter_map(|at| cells.get(at).cloned())
                .collect();
        }
        match &cells[..] {
            [word, rest @ ..] if !word.is_empty() && rest.iter().any(|cell| !cell.is_empty()) => {
                if let Some(number) = rest.iter().find(|cell| header.is_none() && is_number(cell)) {
                    return Err(
                        lines.malformed(format!("expected {second}, but `{number}` is a number"), remedy)
                    );
                }
                visit(entry(word), rest);
                rows += 1;
            }
            _ => return Err(lines.malformed(format!("expected a word and {second}"), remedy)),
        }
    }
    if rows == 0 { Err(Error::unusable(path, "it has no word", remedy)) } else { Ok(lines.warning()) }
}

/// If the row is a header: the position of the word, then those of its classes or definition.
fn wanted_columns(row: &[String]) -> Option<Vec<usize>> {
    const WORD: [&str; 6] = ["word", "lemma", "noun", "palabra", "lema", "sustantivo"];
    const OTHERS: [&str; 8] =
        ["class", "classes", "category", "definition", "clase", "clases", "categoria", "definicion"];
    let named = |names: &'static [&str]| {
        let name = |at: usize| fold(row[at].trim_end_matches(|last: char| !last.is_alphabetic()));
        (0..row.len()).filter(move |&at| names.contains(&&*name(at)))
    };
    let columns: Vec<usize> = std::iter::once(named(&WORD).next()?).chain(named(&OTHERS)).collect();
    (columns.len() > 1).then_some(columns)
}

impl Listing {
    pub fn new() -> Listing {
        let mut names = Interner::default();
        for class in [ClassId::NAME, ClassId::QUANTITY] {
            names.intern(CLASSES[class.0 as usize]);
        }
        Listing { names, words: BTreeMap::new(), warnings: Vec::new() }
    }

    fn add(&mut self, word: &str, class: &str) {
        let class = ClassId(self.names.intern(class));
        let classes = self.words.entry(word.to_owned()).or_default();
        if let Err(at) = classes.binary_search(&class) {
            classes.insert(at, class);
        }
    }

    pub fn add_taxonomy(&mut self, taxonomy: &Taxonomy) {
        for (at, word) in (0..).zip(taxonomy.words.iter()) {
            let classes = taxonomy.senses_at(at).iter().map(|sense| taxonomy.facts(sense.synset).class);
            classes.filter_map(|class| CLASSES.get(class as usize)).for_each(|class| self.add(word, class));
        }
    }

    /// Rows of a word and its classes, in further cells or between commas.
    pub fn add_table(&mut self, path: &Path) -> Result<()> {
        let warning = each_row(path, "its class", |word, cells| {
            let classes = cells.iter().flat_map(|cell| cell.split([',', '|'])).map(entry);
            classes.filter(|class| !class.is_empty()).for_each(|class| self.add(&word, &class));
        })?;
        self.warnings.extend(warning);
        Ok(())
    }

    /// Rows of a word and one definition. Each definition's head noun is followed until a word that
    /// has a class already; if none has, the built-in class words do.
    pub fn add_dictionary(&mut self, path: &Path, index: &Index) -> Result<()> {
        let mut tagger = index.tagger().map(Tagger::new);
        if self.words.is_empty() {
            for (class, words) in
                crate::lang::rows(index.language().class_words).filter_map(|row| row.split_once('\t'))
            {
                words.split(' ').for_each(|word| self.add(word, class));
            }
        }
        if self.words.is_empty() {
            return Err(Error::Usage(
                "a dictionary of this language needs its class words; give them with --classes".into(),
            ));
        }
        let mut heads = BTreeMap::<String, Vec<String>>::new();
        let warning = each_row(path, "a definition", |word, cells| {
            let definition = cells.join(", ");
            let head = match &mut tagger {
                Some(tagger) => first_tagged_noun(tagger, &definition),
                None => first_corpus_noun(index, &definition),
            };
            heads.entry(word).or_default().extend(head);
        })?;
        self.warnings.extend(warning);
        let found: Vec<_> = heads.keys().map(|word| (word, self.reached(word, &heads))).collect();
        self.words.extend(
            found.into_iter().filter(|row| !row.1.is_empty()).map(|(word, classes)| (word.clone(), classes)),
        );
        Ok(())
    }

    /// The classes of the nearest class words on each of a word's definitions. Circles end nowhere.
    fn reached(&self, word: &String, heads: &BTreeMap<String, Vec<String>>) -> Vec<ClassId> {
        if let Some(classes) = self.words.get(word) {
            return classes.clone();
        }
        let mut classes = Vec::new();
        for head in &heads[word] {
            let (mut step, mut seen, before) = (vec![head], HashSet::from_iter([word, head]), classes.len());
            while !step.is_empty() && classes.len() == before {
                classes.extend(step.iter().filter_map(|&word| self.words.get(word)).flatten());
                let next = step.iter().filter_map(|&word| heads.get(word)).flatten();
                step = next.filter(|&word| seen.insert(word)).collect();
            }
        }
        classes.sort();
        classes.dedup();
        classes
    }
}

/// A definition without the abbreviations and numbers that open it, as in `1. m. Zool. Ave…`.
fn without_labels(definition: &str) -> &str {
    match definition.trim().split_once(' ') {
        Some((first, rest)) if first.ends_with(['.', ')']) && first.chars().count() <= 5 => {
            without_labels(rest)
        }
        _ => definition.trim(),
    }
}

fn first_tagged_noun(tagger: &mut Tagger<'_>, definition: &str) -> Option<String> {
    // In lower case and after a copula, the first word reads as neither a name nor a verb.
    let sentences = tagger.tag(&format!("Es un {}", lowercase(without_labels(definition))));
    let noun =
        sentences.first()?.words.iter().find(|word| matches!(word.upos, Some(Upos::Noun | Upos::Propn)));
    noun.map(|noun| entry(&noun.lemma))
}

/// The first word that the corpus mostly tags as a noun.
fn first_corpus_noun(index: &Index, definition: &str) -> Option<String> {
    let vocabulary = index.vocabulary();
    without_labels(definition).split(|letter: char| !letter.is_alphabetic()).map(entry).find_map(|word| {
        let types = vocabulary.types_with_form(vocabulary.forms.id(&word)?);
        let commonest = vocabulary.word(types.max_by_key(|&id| vocabulary.frequency(id))?);
        let is_noun =
            commonest.upos == Upos::Noun && vocabulary.term(Class::Noun, &entry(commonest.lemma)).is_some();
        is_noun.then(|| entry(commonest.lemma))
    })
}
