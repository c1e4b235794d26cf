//! Tweets as Twitter's API and archives give them, whose `text` may be cut short.

use serde_json::Value;

/// Where a tweet's whole text may be, the fullest first. A retweet's own text is cut to make room for `RT @name:`.
const WHOLE_TEXTS: [&str; 10] = [
    "retweeted_status.extended_tweet.full_text",
    "retweeted_status.full_text",
    "retweeted_status.text",
    "extended_tweet.full_text",
    "note_tweet.text",
    "data.note_tweet.text",
    "full_text",
    "tweet.full_text",
    "data.text",
    "text",
];

/// How a file of an account's archive begins, before its array.
pub(super) const ASSIGNMENT: &str = "window.YTD.";

/// What a stream has between its tweets.
const NOTICES: [&str; 4] = ["delete.", "limit.", "scrub_geo.", "status_withheld."];

/// Which of a record's fields is its whole text, if it is a tweet.
pub(super) fn whole_text(fields: &[(String, Value)]) -> Option<usize> {
    let is_telling = |name: &str| {
        matches!(name, "id_str" | "tweet.id_str" | "data.author_id" | "retweet_count")
            || name.starts_with("extended_tweet.")
            || name.starts_with("retweeted_status.")
            || name.starts_with("note_tweet.")
    };
    fields.iter().any(|(name, _)| is_telling(name)).then_some(())?;
    WHOLE_TEXTS
        .iter()
        .find_map(|wanted| fields.iter().position(|(name, value)| name == wanted && value.is_string()))
}

/// Whether the field holds another copy of the text.
pub(super) fn is_copy(name: &str) -> bool {
    WHOLE_TEXTS.contains(&name)
}

pub(super) fn is_notice(fields: &[(String, Value)]) -> bool {
    fields.first().is_some_and(|(name, _)| NOTICES.iter().any(|notice| name.starts_with(notice)))
}
