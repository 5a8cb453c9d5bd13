//! One end of a connection: its queues, and the flow of messages through them.

use super::{
    config::{Conditions, Config},
    directory::Name,
    wire::{Frame, Message, Target, Wire},
};
use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    time::{Duration, Instant},
};
use steam_abi::{
    ESteamNetworkingConfigValue as Setting, ESteamNetworkingConnectionState as State, *,
};

/// What a link needs to know of its client for one step.
pub struct Weather<'a> {
    pub now: Instant,
    pub global: &'a Config,
    pub conditions: Conditions,
    pub random: &'a mut fastrand::Rng,
    /// Orders messages across links.
    pub last_arrival: &'a mut u64,
}

#[derive(Clone, Copy)]
struct Due {
    at: Instant,
    /// When it would be due if no packet had been lost.
    without_loss: Instant,
}

/// Messages in the order that they are due. Reliable ones on a channel never overtake each other.
#[derive(Default)]
struct Delayed {
    messages: BTreeMap<(Instant, u64), (Due, Message)>,
    last_reliable: HashMap<i32, Due>,
    count: u64,
    unreliable_bytes: usize,
}

/// An empty message takes room too.
fn weight(message: &Message) -> usize {
    message.data.len().max(1)
}

impl Delayed {
    fn add(&mut self, message: Message, conditions: Conditions, weather: &mut Weather) {
        let Some(delay) = conditions.delay(weather.random, message.is_reliable) else {
            return;
        };
        let mut due = Due {
            at: weather.now + delay.lag + delay.resending,
            without_loss: weather.now + delay.lag,
        };
        if message.is_reliable {
            let last = self.last_reliable.entry(message.channel).or_insert(due);
            due.at = due.at.max(last.at);
            due.without_loss = due.without_loss.max(last.without_loss);
            *last = due;
        } else {
            self.unreliable_bytes += weight(&message);
        }
        self.count += 1;
        self.messages.insert((due.at, self.count), (due, message));
    }

    fn has_due(&self, until: Instant) -> bool {
        self.messages
            .values()
            .any(|(due, _)| due.without_loss <= until)
    }

    fn take_due(&mut self, now: Instant) -> Option<Message> {
        let (_, message) = self
            .messages
            .first_entry()
            .filter(|first| first.key().0 <= now)?
            .remove();
        self.unreliable_bytes -= if message.is_reliable {
            0
        } else {
            weight(&message)
        };
        Some(message)
    }
}

pub struct Link {
    pub target: Target,
    /// 0 until it is known, and for a socket pair.
    pub peer: u64,
    /// For the side that called: whom to dial until someone answers.
    pub dials: Option<Name>,
    pub wire: Option<Wire>,
    pub state: State,
    /// When the state last changed, or a partition began.
    pub since: Instant,
    pub last_attempt: Option<Instant>,
    pub end: (i32, String),
    pub config: Config,
    pub socket: super::sockets::Socket,
    pub inbox: VecDeque<(u64, Message)>,
    /// Reliable bytes that the peer has yet to find room for.
    pub unacknowledged: usize,
    inbox_bytes: usize,
    outgoing: Delayed,
    incoming: Delayed,
    /// Reliable messages that wait for room in the inbox. The sender's buffer bounds them.
    overflow: VecDeque<Message>,
    gathers_until: Option<Instant>,
    numbers: HashMap<i32, i64>,
}

impl Link {
    pub fn new(target: Target, peer: u64, config: Config, now: Instant) -> Self {
        Self {
            target,
            peer,
            dials: None,
            wire: None,
            state: State::Connecting,
            since: now,
            last_attempt: None,
            end: (0, String::new()),
            config,
            socket: Default::default(),
            inbox: VecDeque::new(),
            unacknowledged: 0,
            inbox_bytes: 0,
            outgoing: Delayed::default(),
            incoming: Delayed::default(),
            overflow: VecDeque::new(),
            gathers_until: None,
            numbers: HashMap::new(),
        }
    }

    /// A connection of the sockets API that the game has not closed.
    pub fn is_socket(&self) -> bool {
        !matches!(self.target, Target::Session(_) | Target::FakeUdp(_))
            && self.state != State::Linger
    }

    pub fn has_ended(&self) -> bool {
        [State::ClosedByPeer, State::ProblemDetectedLocally].contains(&self.state)
    }

    pub fn say(&mut self, frame: &Frame) {
        if let Some(wire) = &mut self.wire {
            wire.queue(frame);
            wire.flush();
        }
    }

    /// The messages that have not left yet.
    pub fn pending(&self) -> impl Iterator<Item = &Message> {
        self.outgoing.messages.values().map(|(_, message)| message)
    }

    /// Whether a message will leave or arrive by then, with no help from a game.
    /// One that is later only because it was lost counts too.
    pub fn has_message_due(&self, until: Instant) -> bool {
        let is_open = [State::Connected, State::Linger].contains(&self.state);
        let is_writing = self.wire.as_ref().is_some_and(|wire| wire.backlog() > 0);
        is_open && (is_writing || self.outgoing.has_due(until))
            || self.overflow.is_empty() && self.incoming.has_due(until)
    }

    /// Gives the message's number, or why it was not taken.
    pub fn send(
        &mut self,
        data: &[u8],
        channel: i32,
        flags: i32,
        weather: &mut Weather,
    ) -> Result<i64, EResult> {
        let is_reliable = flags & k_nSteamNetworkingSend_Reliable != 0;
        let buffered = self.unacknowledged + self.outgoing.unreliable_bytes;
        if self.has_ended() {
            return Err(EResult::NoConnection);
        } else if !is_reliable
            && flags & k_nSteamNetworkingSend_NoDelay != 0
            && self.state != State::Connected
        {
            return Err(EResult::Ignored);
        } else if (buffered + data.len()) as f64
            > self.config.get(weather.global, Setting::SendBufferSize)
        {
            return Err(EResult::LimitExceeded);
        }
        let number = *self
            .numbers
            .entry(channel)
            .and_modify(|last| *last += 1)
            .or_insert(1);
        let message = Message {
            channel,
            number,
            is_reliable,
            data: data.to_vec(),
        };
        self.unacknowledged += if is_reliable { weight(&message) } else { 0 };
        let conditions = self.conditions(
            weather,
            weather.conditions,
            Setting::FakePacketLag_Send,
            Setting::FakePacketLoss_Send,
        );
        self.outgoing.add(message, conditions, weather);
        if flags & k_nSteamNetworkingSend_NoNagle != 0 || self.socket.is_direct {
            self.stop_gathering();
        } else {
            self.gathers_until.get_or_insert(
                weather.now
                    + Duration::from_micros(
                        self.config.get(weather.global, Setting::NagleTime) as u64
                    ),
            );
        }
        Ok(number)
    }

    pub fn stop_gathering(&mut self) {
        self.gathers_until = None;
    }

    pub fn is_gathering(&self) -> bool {
        self.gathers_until.is_some()
    }

    fn conditions(
        &self,
        weather: &Weather,
        base: Conditions,
        lag: Setting,
        loss: Setting,
    ) -> Conditions {
        if self.socket.is_direct {
            Conditions::default()
        } else {
            base.and(weather.global, lag, loss)
        }
    }

    pub fn transmit(&mut self, now: Instant) {
        self.gathers_until = self.gathers_until.filter(|&until| until > now);
        let may_send =
            self.gathers_until.is_none() && [State::Connected, State::Linger].contains(&self.state);
        let Some(wire) = &mut self.wire else { return };
        // A peer that has stopped reading altogether leaves messages here, where they fill the send buffer.
        while let Some(message) = (may_send && wire.backlog() < 1 << 20)
            .then(|| self.outgoing.take_due(now))
            .flatten()
        {
            wire.queue(&Frame::Message(message));
        }
        wire.flush();
    }

    pub fn arrive(&mut self, message: Message, weather: &mut Weather) {
        let conditions = self.conditions(
            weather,
            Conditions::default(),
            Setting::FakePacketLag_Recv,
            Setting::FakePacketLoss_Recv,
        );
        self.incoming.add(message, conditions, weather);
    }

    /// Moves what has arrived into the inbox as far as there is room. Unreliable messages without room are dropped.
    pub fn admit(&mut self, weather: &mut Weather) {
        let limit = |setting| self.config.get(weather.global, setting) as usize;
        let (max_messages, max_bytes, mut admitted) = (
            limit(Setting::RecvBufferMessages),
            limit(Setting::RecvBufferSize),
            0,
        );
        let mut waiting = std::mem::take(&mut self.overflow);
        while let Some(message) = waiting
            .pop_front()
            .or_else(|| self.incoming.take_due(weather.now))
        {
            let fits = self.inbox.is_empty()
                || self.inbox.len() < max_messages
                    && self.inbox_bytes + message.data.len() <= max_bytes;
            if fits && self.overflow.is_empty() {
                admitted += if message.is_reliable {
                    weight(&message)
                } else {
                    0
                };
                self.inbox_bytes += message.data.len();
                *weather.last_arrival += 1;
                self.inbox.push_back((*weather.last_arrival, message));
            } else if message.is_reliable {
                self.overflow.push_back(message);
                self.overflow.append(&mut waiting);
            }
        }
        if admitted > 0 {
            self.say(&Frame::Acknowledge(admitted));
        }
    }

    pub fn take(&mut self, index: usize) -> Option<Message> {
        let (_, message) = self.inbox.remove(index)?;
        self.inbox_bytes -= message.data.len();
        Some(message)
    }

    pub fn is_drained(&self) -> bool {
        self.inbox.is_empty() && self.overflow.is_empty() && self.incoming.messages.is_empty()
    }

    pub fn close(&mut self) {
        let (reason, text) = self.end.clone();
        self.say(&Frame::Close {
            reason: if reason == 0 {
                ESteamNetConnectionEnd::App_Generic.0
            } else {
                reason
            },
            text,
        });
    }

    /// At shutdown: what is due leaves, and the rest is lost.
    pub fn finish(mut self) {
        self.transmit(Instant::now());
        self.close();
    }
}
