//! What a long call reports as it goes.

/// News from a long call.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A stage has come some way.
    #[non_exhaustive]
    Progress {
        /// What is being done.
        stage: &'static str,
        /// How much is done, in a unit of the stage's own.
        done: u64,
        /// How much there is to do, if that is known.
        total: Option<u64>,
    },
    /// A finding worth a line of its own, such as the result of a round.
    Note(String),
    /// Something that the user should know, and that does not stop the work.
    Warning(String),
}
