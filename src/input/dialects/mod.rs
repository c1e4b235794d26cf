//! Running text with markup of its own.

mod chat;
mod europarl;
mod gutenberg;
mod iramuteq;
mod leipzig;
mod rtf;
mod subtitles;
mod tmx;
mod wiki;

pub(super) use chat::{Chat, is_chat};
pub(super) use europarl::{Europarl, is_europarl};
pub(super) use gutenberg::{Gutenberg, is_gutenberg};
pub(super) use iramuteq::{Iramuteq, is_iramuteq};
pub(super) use leipzig::{Leipzig, is_leipzig, is_leipzig_list};
pub(super) use rtf::Rtf;
pub(super) use subtitles::{Subtitles, is_subtitles};
pub(super) use tmx::Tmx;
pub(super) use wiki::{Wiki, is_wiki};

/// `text` without the stretches from `open` to `close` whose inside `is_markup`.
fn without(text: &str, open: char, close: char, is_markup: impl Fn(&str) -> bool) -> String {
    let mut parts = text.split(open);
    let mut kept = String::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.split_once(close) {
            Some((inside, after)) if is_markup(inside) => kept.push_str(after),
            _ => {
                kept.push(open);
                kept.push_str(part);
            }
        }
    }
    kept
}
