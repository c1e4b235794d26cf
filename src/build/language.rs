//! Noticing text in another language than the index's.

use crate::annotate::{LanguageSample, Model};
use crate::{Error, Event, Result};

/// Samples the start of the input, and judges it once.
pub(super) struct LanguageCheck<'m> {
    pub model: &'m Model,
    pub sample: LanguageSample,
    pub refuses: bool,
}

impl LanguageCheck<'_> {
    /// `source` names the file that is being read.
    pub fn judge(self, source: String, report: &mut dyn FnMut(Event)) -> Result<()> {
        let own = self.model.language();
        match self.sample.other_language(self.model) {
            Some(other) if self.refuses => {
                let cause = format!("the text is in {}, and the index's language is `{own}`", other.name);
                let remedy = format!(
                    "build another index with --lang {}, or give --lang {own} to add it all the same",
                    other.code()
                );
                return Err(Error::unusable(source, cause, remedy));
            }
            Some(other) => report(Event::Warning(format!(
                "the text seems to be in {}, but is indexed as `{own}`; build it with --lang {}",
                other.name,
                other.code()
            ))),
            None if self.sample.is_unfamiliar(self.model) => report(Event::Warning(format!(
                "most of the text's words are unknown in `{own}`; if it is in another language, give --lang or --model"
            ))),
            None => {}
        }
        Ok(())
    }
}
