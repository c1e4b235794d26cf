//! Taking out the documents that some filters choose.

use std::path::Path;

use crate::build::{Removal, RemoveOptions, remove_selected};
use crate::{Error, Event, Index, Result};

/// Takes the documents that pass `filters` out of the index at `path`. They are given as in
/// [`Query::filters`](crate::Query::filters).
///
/// Afterwards every answer is that of a build without them, and their text is gone from the folder, unless an open
/// [`Index`] still holds it. Every model but the taxonomy goes too. Until it succeeds the index is as it was.
pub fn remove(
    path: impl AsRef<Path>,
    filters: &[(String, String)],
    options: &RemoveOptions,
    mut report: impl FnMut(Event),
) -> Result<Removal> {
    if filters.is_empty() {
        return Err(Error::Usage("say which documents to remove, with --where FIELD=VALUE".into()));
    }
    let (mut notes, mut saved) = (Vec::new(), Vec::new());
    let select = |index: &Index| {
        notes = index.filter_notes(filters);
        saved = index.saved_subcorpora().unwrap_or_default();
        index.positions_of(filters)
    };
    let removal = match remove_selected(path.as_ref(), select, options, &mut report) {
        // The field may have gone with its documents, in a run that could not delete their files.
        Err(error @ Error::Usage(_)) if !options.dry_run => {
            crate::store::Transaction::clear_old_files(path.as_ref(), Default::default());
            return Err(error);
        }
        outcome => outcome?,
    };
    if !options.dry_run && removal.documents > 0 {
        let now = Index::open(path).and_then(|index| index.saved_subcorpora()).unwrap_or_default();
        let emptied = saved.iter().zip(now).filter(|(before, now)| before.words > 0 && now.words == 0);
        notes.extend(emptied.map(|(_, now)| {
            format!(
                "the subcorpus @{0} is now empty; forget it with `acervo subcorpus --remove {0}`",
                now.name
            )
        }));
    }
    notes.into_iter().for_each(|note| report(Event::Warning(note)));
    Ok(removal)
}
