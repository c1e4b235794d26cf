//! What a decision rested on.

use serde::Serialize;

use super::Site;

/// One count or step behind a score.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Evidence {
    /// The head whose score it went into.
    pub site: Site,
    /// What was looked up or worked out, such as `|ver, con, *|`.
    pub name: String,
    /// The result.
    pub value: f64,
}
