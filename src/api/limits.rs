//! The most that a field may hold.

use super::Context;
use super::declare::without_raw_prefix;
use crate::{Error, Result};

/// A word, a name or a relation, alone or in a list.
pub(super) const WORD: Limit = Limit::quota(200);
pub(super) const QUERY: Limit = Limit::quota(10_000);
pub(super) const ITEMS: Limit = Limit::quota(100);
pub(super) const ROWS: Limit = Limit::quota(10_000);

/// On a number's value, a text's characters or a list's items.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub max: usize,
    is_quota: bool,
}

impl Limit {
    /// Holds for every caller.
    pub const fn hard(max: usize) -> Limit {
        Limit { max, is_quota: false }
    }

    /// Holds only where callers share a machine.
    const fn quota(max: usize) -> Limit {
        Limit { max, is_quota: true }
    }

    /// The limit for this caller.
    pub fn in_context(self, context: &Context<'_>) -> usize {
        if self.is_quota && !context.has_quotas { usize::MAX } else { self.max }
    }

    pub fn check(self, field: &str, value: &impl Limited, context: &Context<'_>) -> Result<()> {
        let Some(cause) = value.excess(self.in_context(context), context) else { return Ok(()) };
        Err(Error::Usage(format!("{}: {cause}", context.spelling.of(without_raw_prefix(field)))))
    }

    /// Writes the limit into a field's schema.
    #[cfg(test)]
    pub fn describe(self) -> impl FnMut(&mut schemars::Schema) {
        move |schema| {
            let types = schema.get("type").expect("a limited field has a type").to_string();
            let keywords = [("integer", "maximum"), ("string", "maxLength"), ("array", "maxItems")];
            for (_, keyword) in keywords.into_iter().filter(|(name, _)| types.contains(name)) {
                schema.insert(keyword.into(), self.max.into());
            }
            if let Some(items) = schema.get_mut("items").filter(|items| items.get("pattern").is_none()) {
                items["maxLength"] = WORD.max.into();
            }
        }
    }
}

/// The type of a field that has a limit, or of a list's items.
pub(super) trait Limited {
    /// How it passes `max`, if it does.
    fn excess(&self, _max: usize, _context: &Context<'_>) -> Option<String> {
        None
    }
}

impl Limited for usize {
    fn excess(&self, max: usize, _: &Context<'_>) -> Option<String> {
        (*self > max).then(|| format!("it is {self}, and may be at most {max}"))
    }
}

impl Limited for String {
    fn excess(&self, max: usize, _: &Context<'_>) -> Option<String> {
        let length = self.chars().count();
        (length > max).then(|| format!("it has {length} characters, and may have {max}"))
    }
}

impl<T: Limited> Limited for Option<T> {
    fn excess(&self, max: usize, context: &Context<'_>) -> Option<String> {
        self.as_ref()?.excess(max, context)
    }
}

impl<T: Limited> Limited for Vec<T> {
    fn excess(&self, max: usize, context: &Context<'_>) -> Option<String> {
        if self.len() > max {
            return Some(format!("it has {} items, and may have {max}", self.len()));
        }
        let item = self.iter().find_map(|item| item.excess(WORD.in_context(context), context));
        item.map(|cause| format!("an item is too long: {cause}"))
    }
}
