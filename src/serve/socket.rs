//! A connection that can tell a client that has left from one that has only closed its sending side.
//!
//! Both look alike until something is written: then the first resets the connection. Every response starts with the
//! same letter, so that is sent ahead.

use std::io::{self, ErrorKind};
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

struct Shared {
    stream: TcpStream,
    /// An earlier response is not all sent.
    is_writing: AtomicBool,
    /// The first letter of the next one is.
    is_ahead: AtomicBool,
}

/// All its clones belong to one task.
#[derive(Clone)]
pub(super) struct Socket(Arc<Shared>);

impl Socket {
    pub fn new(stream: TcpStream) -> Socket {
        Socket(Arc::new(Shared { stream, is_writing: false.into(), is_ahead: false.into() }))
    }

    /// Ends when the client has left. It is for the time before a response begins.
    pub async fn left(&self) {
        let Shared { stream, is_writing, is_ahead } = &*self.0;
        while matches!(stream.take_error(), Ok(None)) {
            tokio::time::sleep(BETWEEN_LOOKS).await;
            match stream.peek(&mut [0]).await {
                Ok(0) if !is_ahead.load(Relaxed) && !is_writing.load(Relaxed) => {
                    is_ahead.store(matches!(stream.try_write(b"H"), Ok(1)), Relaxed);
                }
                Ok(_) => {}
                Err(_) => return,
            }
        }
    }
}

impl AsyncRead for Socket {
    fn poll_read(
        self: Pin<&mut Self>,
        task: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        loop {
            ready!(self.0.stream.poll_read_ready(task))?;
            match self.0.stream.try_read(buffer.initialize_unfilled()) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                read => return Poll::Ready(read.map(|bytes| buffer.advance(bytes))),
            }
        }
    }
}

impl AsyncWrite for Socket {
    fn poll_write(self: Pin<&mut Self>, task: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.0.is_writing.store(true, Relaxed);
        if !bytes.is_empty() && self.0.is_ahead.swap(false, Relaxed) {
            return Poll::Ready(Ok(1));
        }
        loop {
            ready!(self.0.stream.poll_write_ready(task))?;
            match self.0.stream.try_write(bytes) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                written => return Poll::Ready(written),
            }
        }
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.0.is_writing.store(false, Relaxed);
        Poll::Ready(Ok(()))
    }

    /// Dropping it closes the connection.
    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
