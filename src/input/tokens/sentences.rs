//! Tokens gathered into sentences, with their multiword tokens and trees.

use std::mem;

use compact_str::CompactString;
use foldhash::HashMap;

use super::tags::universal_relation;
use crate::input::conllu::check_token;
use crate::input::items::{Fault, Items};
use crate::text::MAX_SENTENCE_WORDS;
use crate::{MultiwordToken, Sentence, Word};

/// A word, with the names that its file gives to it and to its head.
#[derive(Clone, Default)]
pub(super) struct Node {
    pub word: Word,
    pub id: CompactString,
    pub head: CompactString,
}

impl Node {
    pub fn new(form: &str) -> Node {
        Node { word: Word { form: form.into(), ..Word::default() }, ..Node::default() }
    }
}

#[derive(Default)]
pub(super) struct Sentences {
    sentence: Sentence,
    /// The id and head of each word.
    links: Vec<(CompactString, CompactString)>,
    state: State,
    /// The multiword token that the next word begins.
    announced: Option<MultiwordToken>,
    /// No space follows the last multiword token.
    is_token_glued: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    /// The file does not say where this sentence ends, so punctuation does.
    #[default]
    Unmarked,
    /// The same, just after a full stop or the like.
    AfterStop,
    Marked,
    /// The marked sentence was too long, and the rest of it is passed over.
    Spoiled,
}

fn is_stop(form: &str) -> bool {
    form.chars().all(|mark| matches!(mark, '.' | '!' | '?' | '…'))
}

/// Gives the words their heads, if these make one tree in the relations of Universal Dependencies.
fn link(sentence: &mut Sentence, links: &[(CompactString, CompactString)]) -> Option<()> {
    let numbers: HashMap<&str, u32> = links.iter().map(|(id, _)| id.as_str()).zip(1..).collect();
    for (word, (id, head)) in sentence.words.iter_mut().zip(links) {
        word.relation = universal_relation(&word.relation)?;
        word.head = Some(match () {
            _ if word.relation == "root" => 0,
            _ if id.is_empty() => head.parse().ok()?,
            _ => *numbers.get(head.as_str())?,
        });
    }
    sentence.has_tree().then_some(())
}

impl Sentences {
    /// Ends the sentence. Punctuation will end the next.
    pub fn end(&mut self, items: &mut Items) {
        let Sentences { mut sentence, links, state, .. } = mem::take(self);
        let count = sentence.words.len();
        sentence.tokens.retain(|token| token.first + token.len <= count);
        let has_arcs = sentence.words.iter().any(|word| !word.relation.is_empty());
        if has_arcs && link(&mut sentence, &links).is_none() {
            sentence.words.iter_mut().for_each(|word| (word.head, word.relation) = Default::default());
            if links.iter().any(|(_, head)| !head.is_empty()) {
                items.warn("trees that are not those of Universal Dependencies were left out");
            }
        }
        if state != State::Spoiled {
            items.push_sentence(sentence);
        }
    }

    /// Begins a sentence that runs until [`Sentences::end`].
    pub fn begin_marked(&mut self, id: Option<&str>, items: &mut Items) {
        self.end(items);
        self.state = State::Marked;
        self.sentence.comments.extend(id.map(|id| format!("# sent_id = {id}")));
    }

    pub fn is_marked(&self) -> bool {
        matches!(self.state, State::Marked | State::Spoiled)
    }

    /// Whether the next word may be the first of a sentence that is not yet open.
    pub fn is_between(&self) -> bool {
        self.state == State::AfterStop || (self.state == State::Unmarked && self.sentence.words.is_empty())
    }

    /// No space follows the last word.
    pub fn glue(&mut self) {
        if let Some(word) = self.sentence.words.last_mut() {
            word.glued = true;
        }
    }

    /// Whether `form`, after a stop, still belongs to the stop's sentence.
    fn trails(&self, form: &str) -> bool {
        let words = &self.sentence.words;
        let quote_is_open = || words.iter().filter(|word| word.form == "\"").count() % 2 == 1;
        let after_full_stop = words.last().is_some_and(|word| word.form == ".");
        is_stop(form)
            || matches!(form, ")" | "]" | "»" | "”" | "’")
            || (form == "\"" && quote_is_open())
            || (!after_full_stop
                && form.starts_with(|first: char| first.is_lowercase() || ",;:".contains(first)))
    }

    /// The number of words up to the end of the last multiword token.
    fn covered(&self) -> usize {
        self.sentence.tokens.last().map_or(0, |token| token.first + token.len)
    }

    /// The next `len` words are written as `token`.
    pub fn announce(&mut self, token: &Word, len: usize) -> Result<(), Fault> {
        check_token(&token.form)?;
        if (2..=MAX_SENTENCE_WORDS).contains(&len) && !token.form.is_empty() {
            self.announced =
                Some(MultiwordToken { len, form: token.form.clone(), ..MultiwordToken::default() });
            self.is_token_glued = token.glued;
        }
        Ok(())
    }

    /// Adds a token, which is one word unless it has `parts`.
    pub fn push_token(&mut self, token: Node, parts: Vec<Node>, items: &mut Items) -> Result<(), Fault> {
        if parts.len() < 2 || parts.iter().any(|part| part.word.form.is_empty()) {
            return self.push(token, items);
        }
        self.announce(&token.word, parts.len())?;
        parts.into_iter().try_for_each(|part| self.push(part, items))
    }

    /// Adds a word, unless its form is empty.
    pub fn push(&mut self, Node { mut word, id, head }: Node, items: &mut Items) -> Result<(), Fault> {
        check_token(&word.form).and(check_token(&word.lemma))?;
        if word.form.is_empty() {
            return Ok(());
        }
        let (announced, is_token_glued) = (self.announced.take(), self.is_token_glued);
        let is_full = self.sentence.words.len() == MAX_SENTENCE_WORDS;
        match self.state {
            State::Spoiled => return Ok(()),
            State::Marked if is_full => {
                self.state = State::Spoiled;
                return Err((format!("the sentence has more than {MAX_SENTENCE_WORDS} words"), "split it"));
            }
            State::Marked => {}
            State::AfterStop if !self.trails(&word.form) => self.end(items),
            _ if is_full => self.end(items),
            _ => {}
        }
        if !self.is_marked() {
            if is_stop(&word.form) {
                self.state = State::AfterStop;
            } else if word.form.starts_with(|first: char| first.is_alphanumeric() || ",;:".contains(first)) {
                self.state = State::Unmarked;
            }
        }
        let first = self.sentence.words.len();
        if let Some(token) = announced.filter(|_| self.covered() <= first) {
            self.sentence.tokens.push(MultiwordToken { first, ..token });
            self.is_token_glued = is_token_glued;
        }
        word.glued |= is_token_glued && self.covered() == first + 1;
        self.sentence.words.push(word);
        self.links.push((id, head));
        Ok(())
    }
}
