//! What waits for one JavaScript thread, in order. Results are bounded by the calls that were made.
//! Events are not, so each has a bound of its own.

use super::{Output, Result, ToJs};
use std::{
    collections::{HashMap, HashSet, VecDeque},
    sync::Arc,
};
use tokio::sync::mpsc;

/// How much of one event may wait while its listener's thread is blocked.
const MAX_HEARD_BYTES: usize = 32 << 20;
/// An event with no listener is dropped, all but this much: code that follows an `await` can
/// still add a listener for the events that Steam sent straight after the result.
const MAX_UNHEARD_BYTES: usize = 256 << 10;
/// What an event costs besides its text and its bytes.
const BYTES_PER_EVENT: usize = 256;

pub enum Message {
    Settled(u32, Result<Box<dyn Output>>),
    /// A large result, of which JavaScript has had so much.
    Sliced(u32, Box<dyn Output>, usize),
    Progress(u32, Box<dyn Output>),
    /// The call's time limit has run out.
    Expired(u32),
    Event(&'static str, Arc<dyn Output>),
    /// From here on, events of this name were dropped.
    Overflowed(&'static str),
    /// Answered as soon as the JavaScript thread is free.
    Ping(mpsc::UnboundedSender<()>),
}

#[derive(ToJs, Clone)]
pub struct Overflow {
    /// The event's full name, such as `'lobbies.message'`.
    event: String,
    /// How many events of that name were dropped.
    dropped_count: usize,
}

#[derive(Default)]
struct Backlog {
    bytes: usize,
    dropped_count: usize,
}

#[derive(Default)]
pub struct Outbox {
    messages: VecDeque<Message>,
    backlogs: HashMap<&'static str, Backlog>,
    pub heard: HashSet<String>,
    /// JavaScript has been woken, and has not yet said that it is done.
    pub is_announced: bool,
    pub is_closed: bool,
}

fn cost(payload: &dyn Output) -> usize {
    BYTES_PER_EVENT + payload.size_in_queue()
}

impl Outbox {
    pub fn is_empty(&self) -> bool {
        self.messages.is_empty()
    }

    pub fn push(&mut self, message: Message) {
        self.messages.push_back(message);
    }

    /// For the rest of a large result, which nothing may overtake.
    pub fn put_back(&mut self, message: Message) {
        self.messages.push_front(message);
    }

    /// Takes all of the payloads or none, so that a batch of packets is never cut.
    pub fn push_events(&mut self, event: &'static str, payloads: &[Arc<dyn Output>]) {
        let is_heard = self.heard.contains(event);
        let backlog = self.backlogs.entry(event).or_default();
        if !is_heard && backlog.bytes >= MAX_UNHEARD_BYTES {
            return;
        }
        if backlog.bytes >= MAX_HEARD_BYTES {
            if backlog.dropped_count == 0 {
                self.messages.push_back(Message::Overflowed(event));
            }
            backlog.dropped_count += payloads.len();
            return;
        }
        for payload in payloads {
            backlog.bytes += cost(&**payload);
            self.messages
                .push_back(Message::Event(event, payload.clone()));
        }
    }

    pub fn pop(&mut self) -> Option<Message> {
        let message = self.messages.pop_front()?;
        if let Message::Event(event, payload) = &message {
            self.backlogs.entry(event).or_default().bytes -= cost(&**payload);
        }
        Some(message)
    }

    pub fn take_overflow(&mut self, event: &'static str) -> Overflow {
        let backlog = self.backlogs.entry(event).or_default();
        Overflow {
            event: event.trim_start_matches('.').to_owned(),
            dropped_count: std::mem::take(&mut backlog.dropped_count),
        }
    }

    /// Whether the event has a listener that has taken all the earlier ones.
    pub fn is_ready_for(&self, event: &str) -> bool {
        let is_behind = self.backlogs.get(event).is_some_and(|it| it.bytes > 0);
        self.heard.contains(event) && !is_behind
    }
}
