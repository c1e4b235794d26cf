//! From texts to parsed sentences, with no index.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use compact_str::CompactString;
use foldhash::HashMap;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

use super::calls::detached;
use super::values::to_python;
use crate::api::by_name::answered;
use crate::input::paragraphs;
use crate::lang::Language;
use crate::parse::Dependency;
use crate::{Error, Model, Parser, Result, Sentence, Tagger, Upos};

/// Enough for the parser to find sentences of like length. Ctrl-C is heard between batches.
const BATCH_BYTES: usize = 1 << 16;

/// Models from files. Each stays for the life of the process, as the built-in ones do.
static LOADED: Mutex<Vec<&'static Model>> = Mutex::new(Vec::new());

fn load(path: PathBuf, code: Option<&str>) -> Result<&'static Model> {
    let model = Model::load(path)?;
    let model = code.map(|code| model.relabelled(code)).transpose()?.flatten().unwrap_or(model);
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(same) = loaded.iter().find(|other| other.bytes() == model.bytes()) {
        return Ok(same);
    }
    loaded.push(Box::leak(Box::new(model)));
    Ok(loaded[loaded.len() - 1])
}

fn built_in(code: Option<&str>) -> Result<&'static Model> {
    let code = code.unwrap_or(Language::DEFAULT.code());
    Model::of_language(code).ok_or_else(|| {
        let codes = Language::built_in_codes();
        Error::Usage(format!(
            "there is no model for `{code}`; `lang` takes {codes}, and `model` one from `acervo train`"
        ))
    })
}

struct Worker {
    tagger: Tagger<'static>,
    parser: Parser<'static>,
}

impl Worker {
    fn new(model: &'static Model) -> Result<Worker> {
        Ok(Worker { tagger: Tagger::new(model), parser: Parser::trained(model, None)? })
    }
}

/// A paragraph or a sentence, with the number of its text.
struct Of<T> {
    text: usize,
    item: T,
}

#[pyclass(frozen, module = "acervo._native")]
pub(super) struct Annotator {
    model: &'static Model,
    /// They are fast once they have seen the common words. Each calling thread takes one.
    idle: Mutex<Vec<Worker>>,
}

impl Annotator {
    /// The sentences of the next few paragraphs. `None` at the end.
    fn next_batch(&self, rest: &mut impl Iterator<Item = Of<String>>) -> Result<Option<Vec<Of<Sentence>>>> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = idle().pop();
        let mut worker = kept.map_or_else(|| Worker::new(self.model), Ok)?;
        let (mut texts, mut sentences, mut bytes) = (Vec::new(), Vec::new(), 0);
        while bytes < BATCH_BYTES
            && let Some(paragraph) = rest.next()
        {
            bytes += 1 + paragraph.item.len();
            sentences.extend(worker.tagger.tag(&paragraph.item));
            texts.resize(sentences.len(), paragraph.text);
        }
        let parses = if sentences.is_empty() { Vec::new() } else { worker.parser.parse_batch(sentences)? };
        idle().push(worker);
        let sentences = texts.into_iter().zip(parses).map(|(text, parse)| Of { text, item: parse.sentence });
        Ok((bytes > 0).then(|| sentences.collect()))
    }
}

#[pymethods]
impl Annotator {
    #[new]
    fn new(py: Python<'_>, lang: Option<&str>, model: Option<PathBuf>) -> PyResult<Annotator> {
        detached(py, || {
            let model = model.map_or_else(|| built_in(lang), |path| load(path, lang))?;
            Ok(Annotator { model, idle: Mutex::new(vec![Worker::new(model)?]) })
        })
    }

    #[getter]
    fn language(&self) -> &str {
        self.model.language()
    }

    #[pyo3(signature = (texts, *, triples = false, conllu = false, verbatim = false))]
    fn parse<'py>(
        &self,
        py: Python<'py>,
        texts: Vec<String>,
        triples: bool,
        conllu: bool,
        verbatim: bool,
    ) -> PyResult<Vec<Bound<'py, PyList>>> {
        let lists: Vec<_> = texts.iter().map(|_| PyList::empty(py)).collect();
        let mut rest = texts.into_iter().enumerate().flat_map(|(text, whole)| {
            let items = if verbatim { vec![whole] } else { paragraphs(&whole) };
            items.into_iter().map(move |item| Of { text, item })
        });
        let mut strings = Strings { py, made: HashMap::default() };
        while let Some(batch) = detached(py, || self.next_batch(&mut rest))? {
            for Of { text, item: sentence } in batch {
                let dict = strings.sentence(&sentence)?;
                if triples {
                    dict.set_item("triples", to_python(py, &answered(Dependency::all_of(&sentence)))?)?;
                }
                if conllu {
                    dict.set_item("conllu", sentence.to_conllu())?;
                }
                if verbatim {
                    let tokens = sentence.written_tokens().map(|token| (token.text, token.words.len()));
                    dict.set_item("tokens", tokens.collect::<Vec<_>>())?;
                }
                lists[text].append(dict)?;
            }
            py.check_signals()?;
        }
        Ok(lists)
    }
}

/// Makes each distinct string once.
struct Strings<'py> {
    py: Python<'py>,
    made: HashMap<CompactString, Bound<'py, PyString>>,
}

impl<'py> Strings<'py> {
    fn get(&mut self, text: &str) -> Bound<'py, PyString> {
        if let Some(made) = self.made.get(text) {
            return made.clone();
        }
        self.made.entry(text.into()).or_insert(PyString::new(self.py, text)).clone()
    }

    /// With the fields of the question `parse`. The way through JSON values would take half as long as parsing.
    fn sentence(&mut self, sentence: &Sentence) -> PyResult<Bound<'py, PyDict>> {
        let (py, words) = (self.py, PyList::empty(self.py));
        for (word, id) in sentence.words.iter().zip(1_u32..) {
            let dict = PyDict::new(py);
            dict.set_item(intern!(py, "id"), id)?;
            dict.set_item(intern!(py, "form"), self.get(&word.form))?;
            dict.set_item(intern!(py, "lemma"), self.get(&word.lemma))?;
            dict.set_item(intern!(py, "upos"), self.get(word.upos.map_or("", Upos::name)))?;
            dict.set_item(intern!(py, "features"), self.get(&word.features))?;
            dict.set_item(intern!(py, "head"), word.head)?;
            dict.set_item(intern!(py, "relation"), self.get(&word.relation))?;
            words.append(dict)?;
        }
        let dict = PyDict::new(py);
        dict.set_item(intern!(py, "text"), sentence.text())?;
        dict.set_item(intern!(py, "words"), words)?;
        Ok(dict)
    }
}
