//! The forms of a verb, from the tables of regular endings and irregular verbs.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use compact_str::{CompactString, format_compact};

use super::spelling::{accented_last, has_accent, is_vowel, syllable_peaks};
use crate::lang::rows;

/// A change of the last stem vowel under stress, as from *e* to *ie* in *pienso*.
pub(crate) type VowelChange = (char, &'static str);

pub(crate) const VOWEL_CHANGES: [VowelChange; 7] =
    [('e', "ie"), ('o', "ue"), ('e', "i"), ('i', "í"), ('u', "ú"), ('u', "ue"), ('i', "ie")];

/// The finite tenses, each with its features before and after number and person.
const TENSES: [(&str, &str, &str); 9] = [
    ("present", "Ind", "Tense=Pres|"),
    ("imperfect", "Ind", "Tense=Imp|"),
    ("preterite", "Ind", "Tense=Past|"),
    ("future", "Ind", "Tense=Fut|"),
    ("conditional", "Cnd", ""),
    ("subjunctive", "Sub", "Tense=Pres|"),
    ("past-subjunctive", "Sub", "Tense=Imp|"),
    ("past-subjunctive-se", "Sub", "Tense=Imp|"),
    ("future-subjunctive", "Sub", "Tense=Fut|"),
];

static ENDINGS: LazyLock<BTreeMap<&str, Vec<Vec<&str>>>> = LazyLock::new(|| {
    let lines = rows(include_str!("endings.tsv")).filter_map(|row| row.split_once('\t'));
    lines
        .map(|(tense, rest)| (tense, rest.split('\t').map(|list| list.split(',').collect()).collect()))
        .collect()
});

type Forms = Vec<CompactString>;

fn attach(stem: &str, tense: &str) -> Forms {
    ENDINGS[tense][0].iter().map(|ending| format_compact!("{stem}{ending}")).collect()
}

/// What the table of irregular verbs says about one verb.
#[derive(Default)]
struct Irregular<'a> {
    prefix: &'a str,
    parts: &'static str,
}

impl Irregular<'_> {
    fn of(infinitive: &str) -> Option<Irregular<'_>> {
        rows(include_str!("irregular.tsv")).find_map(|row| {
            let mut columns = row.split('\t');
            let prefix = infinitive.strip_suffix(columns.next()?)?;
            let fits = |allowed| allowed == "*" || allowed == prefix || allowed == "-" && prefix.is_empty();
            columns.next()?.split(',').any(fits).then_some(Irregular { prefix, parts: columns.next()? })
        })
    }

    fn get(&self, part: &str) -> Option<Forms> {
        let list = self.parts.split(' ').find_map(|pair| pair.strip_prefix(part)?.strip_prefix('='))?;
        let prefixed = |form: &str| {
            let word = format_compact!("{}{form}", self.prefix);
            // A monosyllable keeps its stress after a prefix: ten, mantén.
            let needs_accent = !self.prefix.is_empty()
                && !matches!(part, "strong" | "future")
                && syllable_peaks(form).len() == 1
                && !has_accent(form)
                && form.ends_with(['e', 'i', 'o', 'n', 's']);
            if needs_accent { accented_last(&word) } else { word }
        };
        Some(list.split(',').map(prefixed).collect())
    }
}

/// Whether the table of irregular verbs has the verb, and so no corpus need show it to exist.
pub(crate) fn is_listed(infinitive: &str) -> bool {
    Irregular::of(infinitive).is_some_and(|verb| verb.prefix.is_empty() && verb.get("present").is_some())
}

/// A verb with its three stems.
pub(crate) struct Verb<'a> {
    infinitive: &'a str,
    /// 0, 1 or 2 for -ar, -er or -ir.
    conjugation: usize,
    stem: &'a str,
    /// The stem under stress: *sient-*.
    stressed: CompactString,
    /// The stem of a verb in -ir before an ending without a stressed *i*: *sint-*.
    raised: CompactString,
    irregular: Irregular<'a>,
}

impl<'a> Verb<'a> {
    /// `None` if the word does not end like an infinitive, or the change does not fit its stem.
    pub fn new(infinitive: &'a str, change: Option<VowelChange>) -> Option<Verb<'a>> {
        let mut endings = ["ar", "er", "ir", "ír"].into_iter().enumerate();
        let (conjugation, stem) =
            endings.find_map(|(n, end)| Some((n.min(2), infinitive.strip_suffix(end)?)))?;
        let (mut stressed, mut raised) = (CompactString::from(stem), CompactString::from(stem));
        if let Some((from, to)) = change {
            let silent_u = conjugation > 0 && (stem.ends_with("gu") || stem.ends_with("qu"));
            let at = stem[..stem.len() - usize::from(silent_u)].rfind(is_vowel)?;
            let (before, after) = (&stem[..at], stem[at..].strip_prefix(from)?);
            let fits = match (from, to) {
                ('e', "i") => conjugation == 2,
                ('i', "ie") => infinitive.ends_with("quirir"),
                ('u', "ue") => infinitive == "jugar",
                _ => true,
            };
            if !fits {
                return None;
            }
            let to = if from == 'o' && before.ends_with('g') { "üe" } else { to };
            stressed = format_compact!("{before}{to}{after}");
            if conjugation == 2 && matches!(from, 'e' | 'o') {
                raised = format_compact!("{before}{}{after}", if from == 'e' { 'i' } else { 'u' });
            }
        }
        let irregular = Irregular::of(infinitive).unwrap_or_default();
        Some(Verb { infinitive, conjugation, stem, stressed, raised, irregular })
    }

    /// Joins a stem and an ending so that the stem keeps its sound.
    fn join(&self, stem: &str, ending: &str) -> CompactString {
        let back = ending.starts_with(['a', 'á', 'o']);
        let soft_c = stem == self.stem && stem.strip_suffix('c').is_some_and(|rest| rest.ends_with(is_vowel));
        let respellings: &[(&str, &str)] = match self.conjugation {
            0 if ending.starts_with(['e', 'é']) => &[("gu", "gü"), ("c", "qu"), ("g", "gu"), ("z", "c")],
            1 | 2 if back && soft_c => &[("c", "zc")],
            1 | 2 if back => &[("gu", "g"), ("qu", "c"), ("c", "z"), ("g", "j")],
            _ => &[],
        };
        if let Some((rest, to)) =
            respellings.iter().find_map(|(from, to)| Some((stem.strip_suffix(from)?, to)))
        {
            return format_compact!("{rest}{to}{ending}");
        }
        let in_vowel = stem.ends_with(is_vowel) && !stem.ends_with("gu") && !stem.ends_with("qu");
        let in_u = stem.ends_with(['u', 'ü']);
        match ending.strip_prefix('i') {
            _ if self.conjugation == 0 => format_compact!("{stem}{ending}"),
            Some(rest) if rest.starts_with(is_vowel) && in_vowel => format_compact!("{stem}y{rest}"),
            Some(rest) if rest.starts_with(is_vowel) && (stem.ends_with('ñ') || stem.ends_with("ll")) => {
                format_compact!("{stem}{rest}")
            }
            Some(rest) if in_vowel && !in_u => format_compact!("{stem}í{rest}"),
            None if in_vowel && in_u && !ending.starts_with('í') => format_compact!("{stem}y{ending}"),
            _ => format_compact!("{stem}{ending}"),
        }
    }

    fn regular(&self, tense: &str) -> Forms {
        let stem = |person| match (tense, person) {
            ("present" | "subjunctive", 0 | 1 | 2 | 5) => &self.stressed,
            ("subjunctive" | "gerund", _) | ("preterite", 2 | 5) => &self.raised,
            _ => self.stem,
        };
        let endings = ENDINGS[tense][self.conjugation].iter().enumerate();
        endings.map(|(person, ending)| self.join(stem(person), ending)).collect()
    }

    /// The forms of one line of the table of endings.
    pub fn tense(&self, tense: &str) -> Forms {
        let given = |part| self.irregular.get(part).map(|mut forms| forms.swap_remove(0));
        match tense {
            "future" | "conditional" => attach(&given("future").unwrap_or(self.infinitive.into()), tense),
            "past-subjunctive" | "past-subjunctive-se" | "future-subjunctive" => {
                let preterite = self.tense("preterite");
                let stem = preterite[5].trim_end_matches("ron");
                let mut forms = attach(stem, tense);
                forms[3] = attach(&accented_last(stem), tense).swap_remove(3);
                forms
            }
            _ if let Some(forms) = self.irregular.get(tense) => forms,
            "preterite" if let Some(stem) = given("strong") => {
                let mut forms = attach(&stem, "strong-preterite");
                forms[5] = forms[5].replace("jieron", "jeron").into();
                forms
            }
            "subjunctive" if let Some(first) = given("present") => {
                let stem = first.trim_end_matches('o');
                ENDINGS[tense][self.conjugation]
                    .iter()
                    .map(|ending| format_compact!("{stem}{ending}"))
                    .collect()
            }
            _ => self.regular(tense),
        }
    }

    /// Every form with its FEATS column. Of two readings of one form, the likelier comes first.
    pub fn forms(&self) -> Vec<(CompactString, String)> {
        let mut all = vec![(self.infinitive.into(), "VerbForm=Inf".to_owned())];
        all.extend(self.tense("gerund").into_iter().map(|form| (form, "VerbForm=Ger".to_owned())));
        for participle in self.tense("participle") {
            for (ending, gender, number) in
                [("o", "Masc", "Sing"), ("a", "Fem", "Sing"), ("os", "Masc", "Plur"), ("as", "Fem", "Plur")]
            {
                let form = format_compact!("{}{ending}", participle.trim_end_matches('o'));
                all.push((form, format!("Gender={gender}|Number={number}|Tense=Past|VerbForm=Part")));
            }
        }
        let mut finite = |form: &str, mood: &str, tense: &str, cell: usize| {
            let (number, person) = (if cell < 3 { "Sing" } else { "Plur" }, cell % 3 + 1);
            all.push((
                form.into(),
                format!("Mood={mood}|Number={number}|Person={person}|{tense}VerbForm=Fin"),
            ));
        };
        if self.infinitive == "haber" {
            finite("hay", "Ind", "Tense=Pres|", 2);
        }
        for (name, mood, tense) in TENSES {
            self.tense(name)
                .iter()
                .enumerate()
                .rev()
                .for_each(|(cell, form)| finite(form, mood, tense, cell));
        }
        let familiar = self.irregular.get("imperative").unwrap_or_else(|| self.tense("present").split_off(2));
        finite(&familiar[0], "Imp", "", 1);
        finite(&format!("{}d", &self.infinitive[..self.infinitive.len() - 1]), "Imp", "", 4);
        let subjunctive = self.tense("subjunctive");
        [2, 3, 5].into_iter().for_each(|cell| finite(&subjunctive[cell], "Imp", "", cell));
        // The forms of vos are regular: tenés, tené. Verbs of one syllable, and these two, use those of tú.
        if syllable_peaks(self.infinitive).len() > 1 && !matches!(self.infinitive, "estar" | "haber") {
            let order = accented_last(&self.infinitive[..self.infinitive.len() - 1]);
            finite(&order, "Imp", "", 1);
            finite(&format!("{order}s"), "Ind", "Tense=Pres|", 1);
        }
        all
    }
}

/// The regular endings, longest first, each with its infinitive's ending and its FEATS column.
static REGULAR: LazyLock<Vec<(CompactString, &str, String)>> = LazyLock::new(|| {
    let mut all = Vec::new();
    for infinitive in ["tar", "tir", "ter"] {
        let forms = Verb::new(infinitive, None).map(|verb| verb.forms()).unwrap_or_default();
        all.extend(forms.into_iter().map(|(form, features)| (form[1..].into(), &infinitive[1..], features)));
    }
    all.retain(|(ending, ..): &(CompactString, _, _)| {
        !["a", "e", "o", "as", "es", "í", "á", "ás", "és"].contains(&ending.as_str())
    });
    all.sort_by_key(|(ending, ..)| std::cmp::Reverse(ending.len()));
    all
});

/// The infinitive and FEATS column of a form of an unknown verb, if its ending is that of a verb.
pub(crate) fn guess(form: &str) -> Option<(CompactString, &'static str)> {
    let (stem, (ending, infinitive, features)) =
        REGULAR.iter().filter(|row| row.0.as_bytes().last() == form.as_bytes().last()).find_map(|row| {
            Some((
                form.strip_suffix(row.0.as_str()).filter(|stem| stem.len() > 2 && stem.contains(is_vowel))?,
                row,
            ))
        })?;
    let mut respelt = [("qu", "c"), ("gu", "g"), ("c", "z")].into_iter();
    let lemma = match respelt.find_map(|(from, to)| Some((stem.strip_suffix(from)?, to))) {
        _ if stem.ends_with("ec") && *infinitive == "ir" => format_compact!("{stem}er"),
        Some((rest, to)) if *infinitive == "ar" && ending.starts_with(['e', 'é']) => {
            format_compact!("{rest}{to}ar")
        }
        _ => format_compact!("{stem}{infinitive}"),
    };
    Some((lemma, features))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conjugates_as_the_grammars_do() {
        let verbs = [
            ("empezar", Some(('e', "ie")), "empiezo empecé empiece empecemos empezáramos empezad"),
            ("seguir", Some(('e', "i")), "sigo sigues siguió sigamos siguiendo seguimos siguiere"),
            ("dormir", Some(('o', "ue")), "duermo durmió durmamos dormí"),
            ("actuar", Some(('u', "ú")), "actúa actuamos actúen"),
            ("construir", None, "construyo construyó construido construía construyendo"),
            ("leer", None, "leyó leído leíste leo leyeran"),
            ("conducir", None, "conduzco conduje condujeron condujésemos"),
            ("mantener", None, "mantengo mantén mantuvo mantendría mantengáis"),
            ("devolver", Some(('o', "ue")), "devuelvo devueltas"),
            ("sonreír", None, "sonríe sonrió sonriendo sonreído sonreirá"),
            ("gruñir", None, "gruñó gruñendo"),
            ("contar", Some(('o', "ue")), "contás contá"),
            ("detener", None, "detenés detené"),
            ("ir", None, "voy íbamos fuéramos yendo ido id iré"),
        ];
        for (infinitive, change, expected) in verbs {
            let forms = Verb::new(infinitive, change).unwrap().forms();
            for form in expected.split(' ') {
                assert!(forms.iter().any(|made| made.0 == form), "{infinitive} lacks {form}");
            }
        }
    }

    #[test]
    fn guesses_the_infinitive_of_an_unknown_verb() {
        for (form, lemma) in
            [("tuiteábamos", "tuitear"), ("zambuqué", "zambucar"), ("enverdeció", "enverdecer")]
        {
            assert_eq!(guess(form).unwrap().0, lemma);
        }
        assert_eq!(guess("mesa"), None);
    }
}
