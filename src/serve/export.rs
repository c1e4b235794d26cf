//! A whole result as CSV or JSON Lines, sent as it is found.
//!
//! The time limit holds for each piece and not for the whole: the work stops when it has given nothing for that
//! long, or when the client has taken nothing.

use std::io::{self, ErrorKind};
use std::pin::Pin;
use std::task::{Context as Task, Poll, ready};
use std::time::{Duration, Instant};

use hyper::body::{Body, Bytes, Frame};
use tokio::runtime::Handle;
use tokio::sync::mpsc::{Receiver, Sender, channel};
use tokio::time::Sleep;

use super::error::HttpError;
use super::handler::StopOnDrop;
use super::questions::{Encoded, read};
use crate::api::{Context, Export, ExportFormat, Spelling};
use crate::{Error, Index, Result, Stop};

const PIECE_BYTES: usize = 64 << 10;
const PIECES_AHEAD: usize = 4;

/// `None` ends a result that is whole.
type Piece = Result<Option<Bytes>, HttpError>;
pub(super) type ExportJob = Box<dyn FnOnce(&Index, &Stop, &Outlet) -> Result<()> + Send>;
pub(super) type ExportDecoder = fn(Encoded<'_>, ExportFormat) -> Result<ExportJob, HttpError>;

/// Where the worker puts the pieces.
pub(super) struct Outlet {
    sender: Sender<Piece>,
    runtime: Handle,
    patience: Duration,
}

impl Outlet {
    fn send(&self, piece: Piece) -> Result<()> {
        let sent = self.runtime.block_on(async { self.sender.send_timeout(piece, self.patience).await });
        sent.map_err(|_| Error::Output(ErrorKind::BrokenPipe.into()))
    }

    pub fn finish(self, outcome: Result<()>) {
        if !matches!(outcome, Err(Error::Output(_))) {
            let _ = self.send(outcome.map(|()| None).map_err(HttpError::from));
        }
    }
}

pub(super) fn decode<E: Export>(encoded: Encoded<'_>, format: ExportFormat) -> Result<ExportJob, HttpError> {
    let question: E = read(encoded)?;
    Ok(Box::new(move |index, stop, outlet| {
        let context = Context { index, stop, spelling: Spelling::Field, has_quotas: true };
        let mut sent_at = Instant::now();
        let bytes = question.write(format, &context, &mut |bytes| {
            if bytes.len() >= PIECE_BYTES || sent_at.elapsed() > outlet.patience / 4 {
                outlet.send(Ok(Some(std::mem::take(bytes).into())))?;
                sent_at = Instant::now();
            }
            Ok(())
        })?;
        outlet.send(Ok(Some(bytes.into())))
    }))
}

/// A failure after the first piece breaks the connection, so that no client takes a part for the whole.
pub(super) struct Stream {
    first: Option<Bytes>,
    receiver: Receiver<Piece>,
    patience: Duration,
    waiting: Option<Pin<Box<Sleep>>>,
    _stop: StopOnDrop,
}

impl Stream {
    pub fn new(stop: Stop, patience: Duration) -> (Outlet, Stream) {
        let (sender, receiver) = channel(PIECES_AHEAD);
        let stream = Stream { first: None, receiver, patience, waiting: None, _stop: StopOnDrop(stop) };
        (Outlet { sender, runtime: Handle::current(), patience }, stream)
    }

    /// Waits for the first piece, so that a wrong question still gets its status.
    pub async fn begun(mut self) -> Result<Stream, HttpError> {
        self.first = std::future::poll_fn(|task| self.poll_piece(task)).await?;
        Ok(self)
    }

    fn poll_piece(&mut self, task: &mut Task<'_>) -> Poll<Piece> {
        if let Poll::Ready(piece) = self.receiver.poll_recv(task) {
            self.waiting = None;
            return Poll::Ready(piece.unwrap_or_else(|| Err(super::workers::internal_error())));
        }
        let patience = self.patience;
        ready!(
            self.waiting.get_or_insert_with(|| Box::pin(tokio::time::sleep(patience))).as_mut().poll(task)
        );
        Poll::Ready(Err(Error::Timeout.into()))
    }
}

impl Body for Stream {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(mut self: Pin<&mut Self>, task: &mut Task<'_>) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let piece = match self.first.take() {
            None => ready!(self.poll_piece(task)),
            first => Ok(first),
        };
        Poll::Ready(
            piece
                .map_err(|failure| io::Error::other(failure.error))
                .transpose()
                .map(|bytes| bytes.map(Frame::data)),
        )
    }
}
