//! Queries, and the files that answer them.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use tempfile::TempDir;

use super::SAMPLE;
use crate::{BuildOptions, Error, FindOptions, Index, Query, Stop};

/// An index of the sample in one segment.
struct Sample {
    index: Index,
    /// The segment's two files, the vocabulary and the suffix array, each with its bytes.
    files: [(PathBuf, Vec<u8>); 4],
    _folder: TempDir,
}

impl Sample {
    fn new(copies: usize) -> Sample {
        let folder = tempfile::tempdir().unwrap();
        let (text, root) = (folder.path().join("sample.txt"), folder.path().join("index"));
        fs::write(&text, SAMPLE.repeat(copies)).unwrap();
        crate::build(&[text], &root, &BuildOptions::default(), drop).unwrap();
        let index = Index::open(&root).unwrap();
        let manifest = index.manifest();
        let entries = [
            &manifest.segments[0].text,
            &manifest.segments[0].directory,
            &manifest.vocabulary,
            &manifest.suffixes[0].file,
        ];
        let files = entries.map(|entry| (root.join(entry), fs::read(root.join(entry)).unwrap()));
        Sample { index, files, _folder: folder }
    }
}

/// A query is refused with a column inside it, or its count is that of its lines and of its frequency list.
pub fn cql(bytes: &[u8]) {
    thread_local!(static SOUND: Sample = Sample::new(1));
    let mut query = Query::from(&*String::from_utf8_lossy(bytes));
    (query.by_lemma, query.stop) = (bytes.len() % 4 == 3, Stop::after(Duration::from_secs(1)));
    let agreed = SOUND.with(|Sample { index, .. }| {
        let count = index.count(query.clone())?.count;
        index.notes(&query, count == 0);
        let page =
            index.find(query.clone(), &FindOptions { limit: 999, context: 1, ..Default::default() })?;
        let rows = index.freq(query, &crate::FreqOptions { limit: 999, ..Default::default() })?;
        // One word may have many matches of relations.
        assert_eq!((page.lines.len() as u64, page.more), (count.min(999), count > 999));
        assert!(rows.len() == 999 || rows.iter().map(|row| row.count).sum::<u64>() == count);
        let mut marks = page.lines.iter().flat_map(|line| line.marks.iter().map(move |mark| (line, mark)));
        assert!(marks.all(|(line, mark)| mark.start <= mark.end && mark.end <= line.text.chars().count()));
        Ok(())
    });
    match agreed {
        Ok(()) | Err(Error::Timeout | Error::TooLarge(_)) => {}
        Err(Error::Query { query, column, .. }) => assert!((1..=query.chars().count() + 1).contains(&column)),
        Err(error) => panic!("{error}"),
    }
}

/// Each four bytes name a file, a position in it and a new byte. The damaged index may answer anything.
pub fn segment(bytes: &[u8]) {
    // With this many copies the commonest words have roaring postings, and there are several blocks.
    thread_local!(static DAMAGED: Sample = Sample::new(24));
    DAMAGED.with(|sample| {
        let mut files = sample.files.clone();
        for &[which, high, low, byte] in bytes.as_chunks().0 {
            let file = &mut files[usize::from(which & 3)].1;
            let at = usize::from(which >> 2) << 16 | usize::from(u16::from_be_bytes([high, low]));
            let len = file.len();
            file[at % len] = byte;
        }
        files.iter().for_each(|(path, bytes)| fs::write(path, bytes).unwrap());
        let Ok(index) = Index::open(sample.index.root()) else { return };
        let _ = index.segment(0).and_then(|segment| segment.text.passage());
        for text in [
            "de la",
            "del",
            "_ -obj-> _ ; --> [deprel!=\"det\"]",
            "<s/> containing a:[] [pos=a.pos]",
            "cometa NEAR ver",
            "[pos=\"ADP\"] []? @\".*eve\" </s>",
        ] {
            let filters = vec![("file".into(), "sample.txt".into()); bytes.len() % 2];
            let query = || Query { filters: filters.clone(), ..Query::from(text) };
            let _ = (index.count(query()), index.freq(query(), &Default::default()));
            let _ =
                (index.find(query(), &Default::default()), index.collocates(query(), &Default::default()));
        }
    });
}

/// A block, a list of postings and a dictionary, each before compression.
pub fn blocks(bytes: &[u8]) {
    crate::store::check_decoders(bytes);
}
