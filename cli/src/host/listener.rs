//! Accepts connections, and closes them so that the last reply arrives.
//!
//! A request can be refused before its body has been read. Closing a socket with unread input resets it, and the client
//! then sees a network error in place of the refusal. So a connection is closed in stages: the sending half first, and
//! the rest once the client has stopped.

use std::{
    io,
    net::SocketAddr,
    pin::Pin,
    task::{Context, Poll},
    time::Duration,
};

use axum::serve::Listener;
use tokio::{
    io::{AsyncRead, AsyncReadExt, Join, ReadBuf},
    net::{
        TcpListener,
        tcp::{OwnedReadHalf, OwnedWriteHalf},
    },
    runtime::Handle,
    time::timeout,
};

const MAX_LINGER: Duration = Duration::from_secs(30);
const MAX_SILENCE: Duration = Duration::from_secs(5);

pub struct LingeringListener(pub TcpListener);

impl Listener for LingeringListener {
    type Io = Join<Input, OwnedWriteHalf>;
    type Addr = SocketAddr;

    async fn accept(&mut self) -> (Self::Io, SocketAddr) {
        let (connection, peer) = Listener::accept(&mut self.0).await;
        let (input, output) = connection.into_split();
        (tokio::io::join(Input(Some(input)), output), peer)
    }

    fn local_addr(&self) -> io::Result<SocketAddr> {
        self.0.local_addr()
    }
}

/// The receiving half. Once dropped it is read in the background, where it does not hold up a shutdown.
pub struct Input(Option<OwnedReadHalf>);

impl AsyncRead for Input {
    fn poll_read(mut self: Pin<&mut Self>, context: &mut Context, buffer: &mut ReadBuf) -> Poll<io::Result<()>> {
        self.0.as_mut().map_or(Poll::Ready(Ok(())), |input| Pin::new(input).poll_read(context, buffer))
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        if let (Some(input), Ok(runtime)) = (self.0.take(), Handle::try_current()) {
            runtime.spawn(discard(input));
        }
    }
}

async fn discard(mut input: impl AsyncRead + Unpin) {
    let mut buffer = vec![0; 16 << 10];
    let until_silent = async { while let Ok(Ok(1..)) = timeout(MAX_SILENCE, input.read(&mut buffer)).await {} };
    _ = timeout(MAX_LINGER, until_silent).await;
}

#[cfg(test)]
mod tests {
    use tokio::{
        io::{AsyncWriteExt, duplex},
        time::{Instant, sleep},
    };

    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_client_that_never_hangs_up_is_let_go() {
        for (pause, expected) in [(MAX_SILENCE * 2, MAX_SILENCE), (MAX_SILENCE / 2, MAX_LINGER)] {
            let ((mut client, input), start) = (duplex(1), Instant::now());
            tokio::spawn(async move {
                while client.write_u8(0).await.is_ok() {
                    sleep(pause).await;
                }
            });
            discard(input).await;
            assert_eq!(start.elapsed(), expected);
        }
    }
}
