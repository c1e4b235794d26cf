//! Cutting a corpus into parts that can be built apart and merged in order.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::str::FromStr;

use super::BuildOptions;
use crate::input::{Source, discover};
use crate::store::{Index, Stretch};
use crate::{Error, Result};

/// A stretch of the input: some of its files, and some of the segments that those files make.
///
/// It is written as `FILES` or `FILES_SEGMENTS`, such as `0-12` or `12-13_40-80`. A range has no
/// upper end where nothing follows its dash. Segments are cut by the text alone, so a part of a file
/// can be found in any format, encoding or compression, by reading what comes before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub(super) files: Range<usize>,
    pub(super) segments: Range<usize>,
}

const ALL: Range<usize> = 0..usize::MAX;

impl Part {
    pub(super) const WHOLE: Part = Part { files: ALL, segments: ALL };

    /// What the manifest records of this part of `sources`, so that a merge can see that none is missing.
    pub(super) fn stretch(&self, sources: &[Source], options: &BuildOptions) -> Option<Stretch> {
        // As JSON, which is the same whichever compiler has built each worker.
        let files: Vec<_> = sources.iter().map(|source| (&source.name, source.size)).collect();
        let input = serde_json::json!([options.reading, options.segment_bytes(), files]).to_string();
        let input = crc32fast::hash(input.as_bytes());
        let end = match self.segments.end {
            usize::MAX => (self.files.end < sources.len()).then_some([self.files.end, 0]),
            segment => Some([self.files.start, segment]),
        };
        unless_whole(Stretch { input, start: [self.files.start, self.segments.start], end })
    }
}

fn unless_whole(stretch: Stretch) -> Option<Stretch> {
    (stretch.start != [0, 0] || stretch.end.is_some()).then_some(stretch)
}

/// Checks that the parts of each split input are all there, once and in order. With `is_partial` the
/// indexes may instead be one unbroken run of parts, whose stretch is given.
pub(super) fn joined(indexes: &[Index], is_partial: bool) -> Result<Option<Stretch>> {
    const REMEDY: &str = "give every part once, in the order that `acervo split` printed them";
    let mut open: Option<(Stretch, usize)> = None;
    let refuse = |at: usize, cause| Err(Error::unusable(indexes[at].root(), cause, REMEDY));
    for (at, index) in indexes.iter().enumerate() {
        let (run, first) = match (open, index.manifest().part) {
            (None, None) => continue,
            (None, Some(next)) if next.start == [0, 0] || is_partial && at == 0 => (next, at),
            (None, Some(_)) => return refuse(at, "the part before it is missing"),
            (Some((run, _)), Some(next)) if run.input != next.input => {
                let cause = "it was built from other files, or with other options, than the part before it";
                return Err(Error::unusable(
                    index.root(),
                    cause,
                    "build all the parts with the same command",
                ));
            }
            (Some((run, first)), Some(next)) if run.end == Some(next.start) => {
                (Stretch { end: next.end, ..run }, first)
            }
            (Some(_), _) => return refuse(at, "it does not follow on from the part before it"),
        };
        open = unless_whole(run).map(|run| (run, first));
    }
    match open {
        Some((_, first)) if first > 0 || !is_partial => {
            refuse(indexes.len() - 1, "the part after it is missing")
        }
        _ => Ok(open.map(|(run, _)| run)),
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |range: &Range<usize>| match range.end {
            usize::MAX => format!("{}-", range.start),
            end => format!("{}-{end}", range.start),
        };
        f.write_str(&range(&self.files))?;
        if self.segments == ALL { Ok(()) } else { write!(f, "_{}", range(&self.segments)) }
    }
}

impl FromStr for Part {
    type Err = Error;

    fn from_str(text: &str) -> Result<Part> {
        let range = |text: &str| {
            let (start, end) = text.split_once('-')?;
            let range = start.parse().ok()?..if end.is_empty() { usize::MAX } else { end.parse().ok()? };
            (!range.is_empty()).then_some(range)
        };
        let (files, segments) = text.split_once('_').unwrap_or((text, "0-"));
        let part = range(files).zip(range(segments)).map(|(files, segments)| Part { files, segments });
        part.ok_or_else(|| Error::Usage("expected a part as `acervo split` prints it, such as 0-12".into()))
    }
}

/// Parts of about `part_bytes` on disk that cover `inputs` in order. Each must be built with the same
/// `inputs` and `segment_bytes`.
pub(crate) fn split(inputs: &[PathBuf], part_bytes: usize, segment_bytes: usize) -> Result<Vec<Part>> {
    let segments_per_part = (part_bytes / segment_bytes.max(1)).max(1);
    let (mut parts, mut room) = (Vec::<Part>::new(), 0);
    for (number, source) in discover(inputs)?.iter().enumerate() {
        let size =
            source.size.ok_or_else(|| Error::Usage("a pipe cannot be split; save it to a file".into()))?
                as usize;
        if let Some(last) = parts.last_mut().filter(|_| size < room) {
            (last.files.end, room) = (number + 1, room - size);
            continue;
        }
        let pieces = size.div_ceil(segments_per_part * segment_bytes.max(1)).max(1);
        parts.extend((0..pieces).map(|piece| {
            let end = if piece + 1 == pieces { usize::MAX } else { (piece + 1) * segments_per_part };
            Part { files: number..number + 1, segments: piece * segments_per_part..end }
        }));
        room = if pieces == 1 { part_bytes.saturating_sub(size) } else { 0 };
    }
    Ok(parts)
}
