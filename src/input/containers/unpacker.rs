//! The thread that unpacks a container, and the two ends of the channel from it.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::Once;
use std::thread;

use crossbeam::channel::{Receiver, Sender, bounded};

use super::{Allowance, Container};
use crate::input::items::Metadata;
use crate::input::stream::Opened;
use crate::{Error, Result};

const THREAD_NAME: &str = "acervo-unpack";
/// For the libraries that recurse as deep as a file nests. Those for archives do not.
const DEEP_STACK_BYTES: usize = 64 << 20;
const STACK_BYTES: usize = 4 << 20;
const CHUNK_BYTES: usize = 1 << 16;

/// How many chunks may wait to be read.
const WAITING_CHUNKS: usize = 4;

/// What a member holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Content {
    /// A file of an archive, which may be anything.
    File,
    /// Word's `document.xml`.
    Word,
    /// OpenDocument's `content.xml`.
    OpenDocument,
    /// A page of an EPUB book.
    Chapter,
    /// A PDF's text as wrapped lines.
    Print,
    /// A spreadsheet as CSV, which is one of several if it has a field `sheet`.
    Sheet,
    /// Parquet's rows as JSON Lines.
    Records,
}

pub(in crate::input) struct Member {
    /// What messages call it.
    pub name: String,
    pub content: Content,
    /// Those of each of its documents.
    pub fields: Metadata,
}

enum Message {
    Begin(Member),
    Bytes(Vec<u8>),
    End,
    /// A member that cannot be read. Others may follow.
    Stray(Error),
    Failed(Error),
}

/// Why a container cannot be read.
pub(super) enum Failure {
    Damaged(String),
    /// It is sound, but holds nothing for us: the cause and the remedy.
    Unreadable(String, &'static str),
    Other(Error),
}

impl Failure {
    pub fn damaged(error: impl Display) -> Failure {
        Failure::Damaged(error.to_string())
    }

    pub fn encrypted() -> Failure {
        Failure::Unreadable("it is encrypted".into(), "save a copy without its password or protection")
    }

    fn about(self, name: &str) -> Message {
        match self {
            Failure::Damaged(cause) => {
                let cause = cause.lines().next().unwrap_or_default();
                let cause = format!(
                    "it is damaged, or beyond what can be read ({})",
                    &cause[..cause.floor_char_boundary(200)]
                );
                Message::Failed(Error::unusable(name, cause, "copy it again, or save it anew"))
            }
            Failure::Unreadable(cause, remedy) => Message::Stray(Error::unusable(name, cause, remedy)),
            Failure::Other(error) => Message::Failed(error),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Other(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        error.downcast().map_or_else(Failure::damaged, Failure::Other)
    }
}

/// The thread's end. What is written to it goes into the member that was last begun.
pub(super) struct Outbox {
    pub name: String,
    pub allowance: Allowance,
    sender: Sender<Message>,
    chunk: Vec<u8>,
}

impl Outbox {
    fn send(&self, message: Message) -> io::Result<()> {
        self.sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    /// Sends a member whose bytes `write` writes.
    pub fn member(
        &mut self,
        member: Member,
        write: impl FnOnce(&mut Outbox) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.begin(member)?;
        write(self)?;
        Ok(self.end()?)
    }

    pub fn begin(&self, member: Member) -> io::Result<()> {
        self.send(Message::Begin(member))
    }

    pub fn end(&mut self) -> io::Result<()> {
        self.flush()?;
        self.send(Message::End)
    }

    /// A member that is the container's own text, or some of it.
    pub fn part(&self, content: Content, fields: Metadata) -> Member {
        Member { name: self.name.clone(), content, fields }
    }

    /// A file of an archive, unless it is hidden or a backup.
    pub fn file(&self, path: &str) -> Option<Member> {
        let parts: Vec<_> =
            path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
        let name = crate::input::clean_label(&format!("{}/{}", self.name, parts.join("/")));
        let is_hidden = parts.iter().any(|part| crate::input::source::is_hidden(part.as_bytes()));
        (!is_hidden).then(|| Member { name, content: Content::File, fields: Metadata::new() })
    }

    pub fn copy(&mut self, member: Member, mut bytes: impl Read) -> Result<(), Failure> {
        self.member(member, |outbox| Ok(io::copy(&mut bytes, outbox).map(drop)?))
    }

    /// Reports a member that cannot be read.
    pub fn refuse(&self, member: &Member, failure: Failure) -> io::Result<()> {
        self.send(failure.about(&member.name))
    }
}

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.chunk.len() >= CHUNK_BYTES {
            self.flush()?;
        }
        self.chunk.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.allowance.spend(self.chunk.len() as u64)?;
        let chunk = std::mem::take(&mut self.chunk);
        if chunk.is_empty() { Ok(()) } else { self.send(Message::Bytes(chunk)) }
    }
}

/// A panic in an unpacker is reported as an error, so it is not printed too. Any other goes to the earlier hook.
fn silence_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if thread::current().name() != Some(THREAD_NAME) {
                earlier(panic);
            }
        }));
    });
}

/// The reader's end. Dropping it, and any member's bytes, stops the thread.
pub(in crate::input) struct Unpacker {
    receiver: Receiver<Message>,
    thread: thread::JoinHandle<()>,
}

impl Unpacker {
    /// Begins to unpack `input`. `path` is a file that has the same bytes, if there is one.
    pub fn start(
        container: Container,
        name: &str,
        input: impl Read + Send + 'static,
        path: Option<PathBuf>,
        allowance: Allowance,
    ) -> Result<Unpacker> {
        silence_panics();
        let (sender, receiver) = bounded(WAITING_CHUNKS);
        let mut outbox = Outbox { name: name.into(), allowance, sender, chunk: Vec::new() };
        let unpack = move || {
            let work = AssertUnwindSafe(|| container.unpack(input, path.as_deref(), &mut outbox));
            let outcome = panic::catch_unwind(work).unwrap_or_else(|panic| {
                let message =
                    panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
                Err(Failure::damaged(message.unwrap_or("its reader failed")))
            });
            if let Err(failure) = outcome {
                // Nobody may be listening any more.
                let _ = outbox.send(failure.about(&outbox.name));
            }
        };
        let is_archive = matches!(container, Container::Zip | Container::Tar);
        let stack_bytes = if is_archive { STACK_BYTES } else { DEEP_STACK_BYTES };
        let builder = thread::Builder::new().name(THREAD_NAME.into()).stack_size(stack_bytes);
        Ok(Unpacker { receiver, thread: builder.spawn(unpack).map_err(Error::at(name))? })
    }

    /// The next member, passing over what was not read of the last.
    pub fn next(&self) -> Result<Option<Opened<Member>>> {
        for message in &self.receiver {
            match message {
                Message::Begin(member) => return Ok(Some(Opened::Text(member))),
                Message::Stray(error) => return Ok(Some(Opened::Stray(error))),
                Message::Failed(error) => return Err(error),
                Message::Bytes(_) | Message::End => {}
            }
        }
        Ok(None)
    }

    /// The bytes of the member last given. They must be dropped before the next is asked for.
    pub fn bytes(&self) -> Box<dyn Read + Send> {
        Box::new(MemberBytes { receiver: Some(self.receiver.clone()), chunk: Cursor::default() })
    }

    /// Waits for the thread to let go of its input, which may be a member of another container.
    pub fn finish(self) {
        drop(self.receiver);
        let _ = self.thread.join();
    }
}

struct MemberBytes {
    /// `None` after the end.
    receiver: Option<Receiver<Message>>,
    chunk: Cursor<Vec<u8>>,
}

impl Read for MemberBytes {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.chunk.position() == self.chunk.get_ref().len() as u64
            && let Some(receiver) = self.receiver.take()
        {
            match receiver.recv() {
                Ok(Message::Bytes(chunk)) => {
                    (self.chunk, self.receiver) = (Cursor::new(chunk), Some(receiver))
                }
                Ok(Message::Failed(error) | Message::Stray(error)) => return Err(io::Error::other(error)),
                _ => {}
            }
        }
        self.chunk.read(buffer)
    }
}
