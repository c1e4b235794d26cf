//! A folder of indexes, and the making of more from uploaded files.
//!
//! A client gives names and never a path: a corpus is a folder directly inside this one, and an upload is a file
//! directly inside a temporary folder there.

use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use http_body_util::BodyExt;
use hyper::body::Incoming;
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use super::error::{Code, HttpError};
use super::live_index::LiveIndex;
use super::workers::catch_panic;
use crate::index_folder::MANIFEST;
use crate::input::{Item, Reader, discover};
use crate::{BuildOptions, Error, Event, Index, LearnOptions, ReadOptions, Result};

const MAX_NAME: usize = 64;
const MAX_FILE_NAME: usize = 200;
const MAX_FILES: usize = 10_000;
/// The corpora that are being uploaded or built, or that failed.
const MAX_DRAFTS: usize = 16;
const MAX_WARNINGS: usize = 20;
/// After this, uploads that were never built give way to new ones.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// Names a corpus, and for an upload its file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Order {
    corpus: String,
    file: Option<String>,
    lang: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline))]
#[serde(rename_all = "lowercase")]
enum State {
    #[default]
    Uploading,
    Building,
    Learning,
    Ready,
    Failed,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct CorpusStatus {
    /// Its page and routes are under /c/NAME/.
    name: String,
    state: State,
    /// Once it can be searched, its words, punctuation included.
    words: Option<u64>,
    language: Option<String>,
    /// What is being done.
    stage: Option<&'static str>,
    /// How much of that is done, from 0 to 1, if it is known.
    progress: Option<f64>,
    /// Warnings, and last the cause of a failure.
    notes: Vec<String>,
}

#[derive(Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct CorpusList {
    /// Empty unless the server was given --corpora.
    rows: Vec<CorpusStatus>,
    /// The most that may be uploaded, or null if this server makes no corpora.
    upload_bytes: Option<u64>,
}

struct Draft {
    status: CorpusStatus,
    /// Until the build takes them.
    uploads: Option<TempDir>,
    files: Vec<PathBuf>,
    bytes: u64,
    receiving: usize,
    touched: Instant,
}

pub(super) struct Corpora {
    folder: PathBuf,
    /// For all waiting files together, and for the text of one corpus. `None` if nothing may be uploaded.
    upload_bytes: Option<u64>,
    open: Mutex<HashMap<String, Arc<LiveIndex>>>,
    drafts: Mutex<BTreeMap<String, Draft>>,
    /// Held by the one build that runs, so that there is one memory budget.
    building: Mutex<()>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn bad_request(message: impl Into<String>) -> HttpError {
    HttpError::new(Code::BadRequest, message)
}

/// One ordinary component of a path on any system.
fn is_plain(name: &str, most: usize) -> bool {
    let is_odd = |letter: char| letter.is_control() || "/\\:".contains(letter);
    (1..=most).contains(&name.len()) && !name.starts_with('.') && !name.contains(is_odd)
}

/// An upload that is under way. Dropped before it is whole, it fails its corpus.
struct Receipt<'a> {
    corpora: &'a Corpora,
    name: &'a str,
    is_whole: bool,
}

impl Drop for Receipt<'_> {
    fn drop(&mut self) {
        self.corpora.change(self.name, |draft| {
            draft.receiving -= 1;
            if !self.is_whole {
                (draft.uploads, draft.bytes, draft.status.state) = (None, 0, State::Failed);
                draft.status.notes = vec!["a file did not arrive whole; upload them all again".into()];
            }
        });
    }
}

impl Corpora {
    pub fn new(folder: &Path, upload_bytes: Option<u64>) -> Result<Arc<Corpora>> {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let (open, drafts, building) = Default::default();
        Ok(Arc::new(Corpora { folder: folder.into(), upload_bytes, open, drafts, building }))
    }

    fn is_index(&self, name: &str) -> bool {
        is_plain(name, MAX_FILE_NAME) && self.folder.join(name).join(MANIFEST).is_file()
    }

    pub fn index(&self, name: &str) -> Result<Arc<Index>, HttpError> {
        let mut open = lock(&self.open);
        if !self.is_index(name) {
            open.remove(name);
            return Err(HttpError::new(Code::NoRoute, "there is no such corpus; /v1/corpora lists them"));
        }
        if !open.contains_key(name) {
            open.insert(name.into(), LiveIndex::follow(&self.folder.join(name))?);
        }
        Ok(open[name].index())
    }

    pub fn list(&self) -> Result<CorpusList> {
        let drafts = lock(&self.drafts)
            .values()
            .map(|draft| (draft.status.name.clone(), draft.status.clone()))
            .collect();
        let mut rows: BTreeMap<String, CorpusStatus> = drafts;
        let entries = fs::read_dir(&self.folder).map_err(Error::at(&self.folder))?.flatten();
        for name in entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .filter(|name| self.is_index(name))
        {
            let opened = Index::open(self.folder.join(&name));
            let row = rows.entry(name.clone()).or_insert(CorpusStatus {
                name,
                state: State::Ready,
                ..Default::default()
            });
            match opened {
                Ok(index) => {
                    (row.words, row.language) =
                        (Some(index.manifest().words()), Some(index.manifest().language.clone()))
                }
                Err(error) => (row.state, row.notes) = (State::Failed, vec![error.to_string()]),
            }
        }
        Ok(CorpusList { rows: rows.into_values().collect(), upload_bytes: self.upload_bytes })
    }

    fn change(&self, name: &str, change: impl FnOnce(&mut Draft)) {
        if let Some(draft) = lock(&self.drafts).get_mut(name) {
            change(draft);
        }
    }

    /// The size limit, if corpora may be made at all.
    pub fn check_open(&self) -> Result<u64, HttpError> {
        let refusal = "beyond this machine, corpora are made only with a token; serve with ACERVO_TOKEN";
        self.upload_bytes.ok_or_else(|| HttpError::new(Code::Forbidden, refusal))
    }

    fn begin_file(&self, name: &str, file: &str) -> Result<(File, PathBuf), HttpError> {
        if !is_plain(name, MAX_NAME)
            || !name.chars().all(|letter| letter.is_alphanumeric() || "-_.".contains(letter))
        {
            return Err(bad_request(format!(
                "a corpus's name has up to {MAX_NAME} letters, digits, - and _"
            )));
        }
        if !is_plain(file, MAX_FILE_NAME) {
            return Err(bad_request(format!(
                "`file` is a name of up to {MAX_FILE_NAME} bytes, without / \\ : or a point first"
            )));
        }
        let mut drafts = lock(&self.drafts);
        drafts.retain(|_, draft| match draft.status.state {
            _ if draft.receiving > 0 => true,
            State::Uploading => draft.touched.elapsed() < ABANDONED_AFTER,
            state => matches!(state, State::Building | State::Learning),
        });
        let is_taken = drafts.get(name).is_some_and(|draft| draft.uploads.is_none());
        if is_taken || fs::symlink_metadata(self.folder.join(name)).is_ok() {
            return Err(bad_request(format!("there is a corpus `{name}` already; choose another name")));
        }
        if !drafts.contains_key(name) {
            if drafts.len() >= MAX_DRAFTS {
                return Err(HttpError::new(
                    Code::Busy,
                    format!("{MAX_DRAFTS} corpora are being made; try again later"),
                ));
            }
            let uploads =
                TempDir::with_prefix_in(".upload-", &self.folder).map_err(Error::at(&self.folder))?;
            let status = CorpusStatus { name: name.into(), ..Default::default() };
            let draft = Draft {
                status,
                uploads: Some(uploads),
                files: Vec::new(),
                bytes: 0,
                receiving: 0,
                touched: Instant::now(),
            };
            drafts.insert(name.into(), draft);
        }
        let draft = drafts.get_mut(name).expect("it was just made");
        let path = draft.uploads.as_ref().expect("it is not taken").path().join(file);
        if draft.files.len() >= MAX_FILES || path.exists() {
            return Err(bad_request(format!(
                "a corpus takes up to {MAX_FILES} files, each with a name of its own"
            )));
        }
        let created = File::create_new(&path).map_err(Error::at(&path))?;
        draft.files.push(path.clone());
        draft.receiving += 1;
        Ok((created, path))
    }

    fn too_large(most: u64) -> HttpError {
        let message =
            format!("this server takes {most} bytes of files or text; serve with a higher --max-upload");
        HttpError::new(Code::TooLarge, message)
    }

    /// Each piece of the body must come within `patience`.
    pub async fn upload(
        &self,
        order: &Order,
        body: &mut Incoming,
        patience: Duration,
    ) -> Result<(), HttpError> {
        let (most, name) = (self.check_open()?, &*order.corpus);
        let (mut file, path) = self.begin_file(name, order.file.as_deref().unwrap_or_default())?;
        let mut receipt = Receipt { corpora: self, name, is_whole: false };
        let slow = |_| HttpError::new(Code::SlowBody, format!("nothing arrived for {patience:?}"));
        while let Some(frame) = tokio::time::timeout(patience, body.frame()).await.map_err(slow)? {
            let frame = frame.map_err(|error| bad_request(format!("the body broke off: {error}")))?;
            let Some(bytes) = frame.data_ref() else { continue };
            self.change(name, |draft| {
                (draft.bytes, draft.touched) = (draft.bytes + bytes.len() as u64, Instant::now())
            });
            if lock(&self.drafts).values().map(|draft| draft.bytes).sum::<u64>() > most {
                return Err(Corpora::too_large(most));
            }
            tokio::task::block_in_place(|| file.write_all(bytes)).map_err(Error::at(&path))?;
        }
        receipt.is_whole = true;
        Ok(())
    }

    /// Forgets files that have not been built. It never removes an index.
    pub fn discard(&self, order: &Order) {
        lock(&self.drafts).retain(|name, draft| {
            *name != order.corpus
                || draft.receiving > 0
                || matches!(draft.status.state, State::Building | State::Learning)
        });
    }

    /// Starts the build and `learn`, which [`Corpora::list`] then reports on.
    pub fn build(self: &Arc<Self>, order: Order) -> Result<(), HttpError> {
        let (most, mut drafts) = (self.check_open()?, lock(&self.drafts));
        let draft =
            drafts.get_mut(&order.corpus).filter(|draft| draft.receiving == 0 && draft.uploads.is_some());
        let draft =
            draft.ok_or_else(|| bad_request("no files wait under this name; upload them all first"))?;
        let (uploads, files, corpora) =
            (draft.uploads.take(), std::mem::take(&mut draft.files), self.clone());
        draft.status.state = State::Building;
        std::thread::spawn(move || {
            let outcome = catch_panic(|| corpora.make(&order, &files, most));
            let prefix = uploads.map(|folder| format!("{}/", folder.path().display())).unwrap_or_default();
            corpora.change(&order.corpus, |Draft { status, bytes, .. }| {
                (*bytes, status.stage, status.progress) = (0, None, None);
                status.state = if corpora.is_index(&order.corpus) { State::Ready } else { State::Failed };
                status.notes.extend(outcome.err().map(|failure| failure.error));
                status.notes.iter_mut().for_each(|note| *note = note.replace(&prefix, ""));
            });
        });
        Ok(())
    }

    fn make(&self, order: &Order, files: &[PathBuf], most: u64) -> Result<(), HttpError> {
        let (_turn, name) = (lock(&self.building), &*order.corpus);
        // A compressed file may hold far more than its size.
        let mut text_bytes = 0;
        for item in Reader::new(discover(files)?, &ReadOptions::default()) {
            text_bytes += match item? {
                Item::Paragraph(text) => text.len(),
                Item::Sentence(sentence) => {
                    sentence.words.iter().map(|word| word.form.len() + word.lemma.len()).sum()
                }
                Item::Document(fields) => fields.iter().map(|(field, value)| field.len() + value.len()).sum(),
                Item::Source(_) => 0,
            };
            if text_bytes as u64 > most {
                return Err(Corpora::too_large(most));
            }
        }
        let report = |event| {
            self.change(name, |Draft { status, .. }| match event {
                Event::Progress { stage, done, total } => {
                    (status.stage, status.progress) =
                        (Some(stage), total.map(|total| done as f64 / total.max(1) as f64))
                }
                Event::Warning(warning) if status.notes.len() < MAX_WARNINGS => status.notes.push(warning),
                _ => {}
            })
        };
        let (path, mut options) = (self.folder.join(name), BuildOptions::default());
        options.language = order.lang.clone().unwrap_or(options.language);
        crate::build(files, &path, &options, report)?;
        self.change(name, |Draft { status, .. }| {
            (status.state, status.stage, status.progress) = (State::Learning, None, None)
        });
        crate::learn(&path, &LearnOptions::default(), report)?;
        Ok(())
    }
}
