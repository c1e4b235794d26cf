//! What a search reports.

use super::check::Bindings;
use super::scan::Hit;
use crate::Result;

pub(crate) struct Match<'a> {
    /// Where it stands: on its words, or on the top word of its relations.
    pub span: Hit,
    /// The words of its relations, in the order of the query. A sequence has none.
    pub words: &'a [u32],
    pub labels: Bindings,
}

/// Is told of each match, in the order of their starts, and says whether to go on.
pub(crate) type Visitor<'v> = dyn FnMut(&Match<'_>) -> Result<bool> + 'v;
