//! Hides a few bytes in a Spanish text by choosing among synonyms that keep their collocations.
//!
//! ```sh
//! cargo run --release --example steganography hide es.idx hola < cover.txt > sent.txt
//! cargo run --release --example steganography read 4 < sent.txt
//! ```
//!
//! It is a wet paper code: each word adds a fixed pattern of bits to a digest of the text, and the sender solves
//! for the replacements that make the digest equal the message. So the reader needs neither the index nor to know
//! which words could have changed. The message is hidden, not encrypted.

use std::error::Error;

use acervo::{Index, Model, Parser, Sentence};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Holds the longest message.
type Bits = u128;

/// The sum over GF(2) of a pseudo-random pattern for each word in its place.
fn digest(text: &str) -> Bits {
    let words = text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let pattern = |(place, word): (u64, &str)| {
        fastrand::Rng::with_seed(place << 32 | u64::from(crc32fast::hash(word.as_bytes()))).u128(..)
    };
    (0..).zip(words).map(pattern).fold(0, |sum, bits| sum ^ bits)
}

fn read(text: &str, length: usize) -> Vec<u8> {
    digest(text).to_le_bytes().into_iter().take(length).collect()
}

/// A word that may be replaced.
struct Choice {
    sentence: usize,
    word: usize,
    synonym: String,
}

/// The best synonym of each word. No two are of words that were checked against each other.
fn choices(index: &Index, sentences: &[Sentence]) -> Result<Vec<Choice>> {
    let mut choices = Vec::new();
    for (number, sentence) in sentences.iter().enumerate() {
        let mut taken = Vec::new();
        for synonym in index.synonyms(sentence)? {
            let word = synonym.id - 1;
            let is_whole =
                !sentence.tokens.iter().any(|token| (token.first..token.first + token.len).contains(&word));
            let is_free = !synonym.partners.iter().chain([&synonym.id]).any(|id| taken.contains(id));
            let is_plain = |form: &String| form.chars().chain(synonym.word.chars()).all(char::is_alphabetic);
            if let Some(form) =
                synonym.form.clone().filter(|form| synonym.fits && is_whole && is_free && is_plain(form))
            {
                taken.push(synonym.id);
                choices.push(Choice { sentence: number, word, synonym: form });
            }
        }
    }
    Ok(choices)
}

fn written<'a>(sentences: &[Sentence], choices: impl IntoIterator<Item = &'a Choice>) -> String {
    let mut sentences = sentences.to_vec();
    for choice in choices {
        sentences[choice.sentence].words[choice.word].form = choice.synonym.as_str().into();
    }
    sentences.iter().map(Sentence::text).collect::<Vec<_>>().join(" ")
}

/// Some changes, a bit for each, and what they do to the digest together.
#[derive(Clone, Copy)]
struct Combination {
    effect: Bits,
    members: Bits,
}

/// Adds each row of the basis that lowers the effect: one step of Gaussian elimination.
fn reduced(basis: &[Combination], start: Combination) -> Combination {
    basis.iter().fold(start, |sum, row| match sum.effect ^ row.effect {
        effect if effect < sum.effect => Combination { effect, members: sum.members ^ row.members },
        _ => sum,
    })
}

fn hide(index: &Index, cover: &str, message: &[u8]) -> Result<String> {
    let mut bytes = [0; size_of::<Bits>()];
    bytes.get_mut(..message.len()).ok_or("a message has at most 16 bytes")?.copy_from_slice(message);
    let mask = Bits::MAX.unbounded_shr(Bits::BITS - 8 * message.len() as u32);
    let parses = Parser::trained(Model::spanish(), None)?.parse_text(cover)?;
    let sentences: Vec<Sentence> = parses.into_iter().map(|parse| parse.sentence).collect();
    let (plain, choices) = (digest(&written(&sentences, [])), choices(index, &sentences)?);
    let (mut basis, mut useful) = (Vec::new(), Vec::new());
    for choice in &choices {
        let effect = (digest(&written(&sentences, [choice])) ^ plain) & mask;
        let row =
            reduced(&basis, Combination { effect, members: (1 as Bits).unbounded_shl(useful.len() as u32) });
        if row.effect != 0 {
            basis.push(row);
            useful.push(choice);
        }
    }
    match reduced(&basis, Combination { effect: (Bits::from_le_bytes(bytes) ^ plain) & mask, members: 0 }) {
        Combination { effect: 0, members } => {
            let chosen = useful.into_iter().enumerate().filter(|(bit, _)| members >> bit & 1 == 1);
            Ok(written(&sentences, chosen.map(|(_, choice)| choice)))
        }
        _ => Err(format!("the text has room for about {} bits; give a longer one", basis.len()).into()),
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let text = || std::io::read_to_string(std::io::stdin());
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["hide", index, message] => println!("{}", hide(&Index::open(index)?, &text()?, message.as_bytes())?),
        ["read", length] => println!("{}", String::from_utf8_lossy(&read(&text()?, length.parse()?))),
        _ => {
            return Err(
                "usage: steganography hide INDEX MESSAGE < TEXT, or steganography read BYTES < TEXT".into()
            );
        }
    }
    Ok(())
}

#[test]
fn bytes_come_back_from_a_text_that_keeps_its_collocations() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [corpus, nouns, words, index] =
        ["corpus.txt", "data.noun", "spa.tab", "index"].map(|name| folder.path().join(name));
    std::fs::write(&corpus, "Ana compró dos coches. Ana compró dos automóviles. Ana firmó dos autos.")?;
    std::fs::write(&nouns, "00000001 06 n 01 car 0 000 | made up\n")?;
    std::fs::write(
        &words,
        ["coche", "automóvil", "auto"].map(|word| format!("00000001-n\tlemma\t{word}\n")).concat(),
    )?;
    acervo::build(&[corpus], &index, &Default::default(), drop)?;
    let mut options = acervo::LearnOptions::default();
    (options.models, options.wordnets) = (vec![acervo::Learner::Taxonomy], vec![nouns, words]);
    acervo::learn(&index, &options, drop)?;

    let (index, cover) = (Index::open(index)?, ["Ana compró dos coches."; 40].join(" "));
    for message in [&b"hey"[..], &[0, 255], &[]] {
        let sent = hide(&index, &cover, message)?;
        assert_eq!(read(&sent, message.len()), message);
        assert_eq!(sent.replace("automóviles", "coches"), cover);
    }
    assert!(
        hide(&index, &cover, b"too long").is_err_and(|error| error.to_string().contains("about 40 bits"))
    );
    Ok(())
}
