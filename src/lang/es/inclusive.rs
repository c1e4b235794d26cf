//! Forms that name no gender: *niñxs*, *amig@s*, *todes*.

use compact_str::{CompactString, format_compact};

use super::spelling::is_vowel;
use crate::lang::morphology::Lexicons;
use crate::text::Shape;

/// The binary logarithms of how often the corpus has the usual form at least, and how many times as often.
const MIN_FREQUENCY: u32 = 5;
const MIN_LEAD: u32 = 5;

/// The masculine for which a lower-case word stands, if it is such a form.
pub(super) fn masculine(lexicons: &Lexicons<'_>, word: &str, shape: Shape) -> Option<CompactString> {
    let (singular, plural) = word.strip_suffix('s').map_or((word, ""), |singular| (singular, "s"));
    let stem = singular.strip_suffix(['x', '@', 'e'])?;
    let frequency = |word: &str| lexicons.usage.get(word).frequency();
    let least = MIN_FREQUENCY.max(frequency(word) + MIN_LEAD);
    if !singular.ends_with('e') {
        // Words of their own end in a vowel and x: fax, tórax.
        let is_plain = word.ends_with('x') && stem.ends_with(is_vowel) && !stem.ends_with(['i', 'í']);
        let forms = [format_compact!("{stem}o{plural}"), format_compact!("{stem}e{plural}")];
        let best = forms.into_iter().max_by_key(|form| frequency(form))?;
        return (!is_plain && stem.len() + plural.len() > 1 && frequency(&best) >= least).then_some(best);
    }
    let mut respelt = [("qu", "c"), ("gu", "g")].into_iter();
    let hard = respelt.find_map(|(from, to)| Some(format_compact!("{}{to}", stem.strip_suffix(from)?)));
    let [masculine, feminine] =
        ['o', 'a'].map(|vowel| format_compact!("{}{vowel}{plural}", hard.as_deref().unwrap_or(stem)));
    let rival = frequency(&masculine);
    let is_other = || {
        shape != Shape::Lower && (plural.is_empty() || lexicons.usage.get(word).is_name())
            || lexicons.attested.contains(word)
            || lexicons.verbs.get(word).any(|verb| frequency(&verb.lemma) + MIN_LEAD + 2 > rival)
    };
    let has_genders = rival >= least + 3 && frequency(&feminine) >= least;
    (has_genders && stem.len() > 2 && lexicons.attested.contains(&masculine) && !is_other())
        .then_some(masculine)
}
