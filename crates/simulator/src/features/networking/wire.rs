//! What two simulators say to each other. It lives only as long as they run, so it is no stored format.

use serde::{Deserialize, Serialize};
use std::{
    collections::VecDeque,
    io::{self, ErrorKind, Read, Write},
    net::{SocketAddrV4, TcpStream},
};

const MAX_FRAME_BYTES: usize = 2 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Api {
    Sockets,
    Messages,
    P2p,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Target {
    VirtualPort(i32),
    IpPort(u16),
    Session(Api),
    /// What a listener on a FakeIP waits for: the index of its port.
    FakePortIndex(usize),
    FakeIp(FakeCall),
    FakeUdp(FakeCall),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct FakeCall {
    pub to: SocketAddrV4,
    /// `None` for a caller with no FakeIP of its own.
    pub from: Option<SocketAddrV4>,
}

#[derive(Serialize, Deserialize)]
pub struct Message {
    /// The lane, for a socket.
    pub channel: i32,
    pub number: i64,
    pub is_reliable: bool,
    pub data: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub enum Frame {
    Hello {
        user: u64,
        target: Target,
    },
    Accept {
        user: u64,
    },
    Message(Message),
    /// So many reliable bytes have found room at the receiver.
    Acknowledge(usize),
    Close {
        reason: i32,
        text: String,
    },
}

pub struct Wire {
    stream: TcpStream,
    unwritten: VecDeque<u8>,
    unread: Vec<u8>,
    pub is_dead: bool,
}

impl Wire {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_nonblocking(true)?;
        Ok(Self {
            stream,
            unwritten: VecDeque::new(),
            unread: Vec::new(),
            is_dead: false,
        })
    }

    pub fn queue(&mut self, frame: &Frame) {
        let bytes = postcard::to_stdvec(frame).unwrap_or_default();
        self.unwritten.extend((bytes.len() as u32).to_le_bytes());
        self.unwritten.extend(&bytes);
    }

    pub fn backlog(&self) -> usize {
        self.unwritten.len()
    }

    pub fn flush(&mut self) {
        while !self.unwritten.is_empty() {
            match self.stream.write(self.unwritten.as_slices().0) {
                Ok(count) => drop(self.unwritten.drain(..count)),
                Err(error)
                    if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
                {
                    return;
                }
                // Reading finds out that the peer is gone, once it has had the peer's last words.
                Err(_) => return self.unwritten.clear(),
            }
        }
    }

    /// Up to `limit` frames that have arrived whole.
    pub fn read(&mut self, limit: usize) -> Vec<Frame> {
        // The stream does not block, so this ends with what is there.
        let outcome = (&self.stream).read_to_end(&mut self.unread);
        self.is_dead |= !outcome.is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
        let (mut frames, mut rest) = (Vec::new(), &self.unread[..]);
        while let Some((length, after)) = rest.split_first_chunk().filter(|_| frames.len() < limit)
        {
            let length = u32::from_le_bytes(*length) as usize;
            self.is_dead |= length > MAX_FRAME_BYTES;
            let Some((bytes, after)) = after.split_at_checked(length) else {
                break;
            };
            frames.extend(postcard::from_bytes::<Frame>(bytes).ok());
            rest = after;
        }
        let consumed = self.unread.len() - rest.len();
        self.unread.drain(..consumed);
        frames
    }
}
