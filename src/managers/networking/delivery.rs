//! Waits for reliable messages to reach their peers. Steam sends them from inside the game's process,
//! so what it still holds when the session ends is lost.

use crate::managers::shared::identity;
use crate::runtime::*;
use std::{
    collections::BTreeMap,
    ptr,
    time::{Duration, Instant},
};
use steam_abi::{ESteamNetworkingConnectionState as State, *};

const POLL_INTERVAL: Duration = Duration::from_millis(2);
const TIDYING_INTERVAL: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Destination {
    Connection(HSteamNetConnection),
    Messages(Id),
    P2p(Id),
}

/// What Steam holds for a destination.
enum Backlog {
    /// Also when either side has closed the connection, and so wants no more.
    Empty,
    Bytes(u64),
    /// The link has failed, and Steam has dropped what it held.
    Dropped,
}

impl Backlog {
    fn of_bytes(bytes: i64) -> Self {
        match bytes {
            ..=0 => Self::Empty,
            _ => Self::Bytes(bytes as u64),
        }
    }

    fn of_link(status: &SteamNetConnectionRealTimeStatus_t) -> Self {
        match status.m_eState {
            State::ProblemDetectedLocally => Self::Dropped,
            State::Connecting | State::FindingRoute | State::Connected => Self::of_bytes(
                i64::from(status.m_cbPendingReliable) + i64::from(status.m_cbSentUnackedReliable),
            ),
            _ => Self::Empty,
        }
    }
}

impl Destination {
    fn backlog(self, steam: &Steam) -> Backlog {
        let mut status = SteamNetConnectionRealTimeStatus_t::default();
        match self {
            // SAFETY: no lanes are asked for.
            Self::Connection(id) => unsafe {
                let sockets = steam.networking_sockets;
                sockets.get_connection_real_time_status(id, &mut status, 0, ptr::null_mut());
            },
            // SAFETY: `identity` makes a valid identity.
            Self::Messages(peer) => unsafe {
                let (messages, mut info) = (steam.networking_messages, Default::default());
                status.m_eState =
                    messages.get_session_connection_info(&identity(peer), &mut info, &mut status);
            },
            Self::P2p(peer) => return p2p_backlog(steam, peer),
        }
        Backlog::of_link(&status)
    }

    pub fn has_backlog(self, steam: &Steam) -> bool {
        matches!(self.backlog(steam), Backlog::Bytes(_))
    }

    /// The name under which `flush` reports a failure.
    pub fn method(self) -> &'static str {
        match self {
            Self::Connection(_) => "networking.sockets.send",
            Self::Messages(_) => "networking.messages.send",
            Self::P2p(_) => "networking.p2p.send",
        }
    }

    fn failure(self, result: EResult, reason: &str) -> Error {
        let whom = match self {
            Self::Connection(id) => format!("on connection {id}"),
            Self::Messages(peer) | Self::P2p(peer) => format!("to {}", peer.0),
        };
        Error::like(
            result,
            format!("reliable messages {whom} may not have arrived: {reason}"),
        )
    }

    fn dropped(self) -> Error {
        self.failure(EResult::NoConnection, "the peer could not be reached.")
    }
}

/// The older API tells only what has not left yet, and not what the peer has acknowledged.
fn p2p_backlog(steam: &Steam, peer: Id) -> Backlog {
    let mut state = P2PSessionState_t::default();
    if !steam.networking.get_p2p_session_state(peer.0, &mut state) {
        Backlog::Empty
    } else if state.m_eP2PSessionError != 0 {
        Backlog::Dropped
    } else {
        Backlog::of_bytes(state.m_nBytesQueuedForSend.into())
    }
}

#[derive(Default)]
struct Sent {
    bytes: u64,
    /// Lanes overtake each other, so the backlog need not be the bytes that were sent last.
    uses_lanes: bool,
    /// Whether a quit has waited already, with nothing sent since.
    was_awaited: bool,
}

/// The destinations that may have a backlog.
#[derive(Default)]
struct Ledger {
    sent: BTreeMap<Destination, Sent>,
    last_tidied: Option<Instant>,
    /// Held while there is any destination, so that a signal too waits for the messages.
    signal_guard: Option<SignalGuard>,
}

/// Call it once Steam has taken a reliable message.
pub fn note_sent(steam: &Steam, destination: Destination, bytes: usize, lane: i32) {
    let mut ledger = steam.state::<Ledger>();
    ledger.signal_guard.get_or_insert_with(SignalGuard::new);
    let sent = ledger.sent.entry(destination).or_default();
    sent.bytes += bytes as u64;
    sent.uses_lanes |= lane != 0;
    sent.was_awaited = false;
}

/// Waits for what was sent before the ledger counted `mark` bytes. A game that keeps sending may always
/// have a backlog, so it is enough that the backlog is no larger than what has been sent since.
async fn wait_for(steam: &Steam, destination: Destination, mark: u64) -> Result<()> {
    let started = Instant::now();
    // A connection that fails is freed at once if nothing on it is unread, and then looks closed.
    let mut failures = steam.watch(move |change: &SteamNetConnectionStatusChangedCallback_t| {
        let has_failed = { change.m_info.m_eState } == State::ProblemDetectedLocally;
        (has_failed && destination == Destination::Connection(change.m_hConn)).then_some(())
    });
    loop {
        match backlog_before(steam, destination, mark) {
            Backlog::Empty => return Ok(()),
            Backlog::Dropped => return Err(destination.dropped()),
            Backlog::Bytes(_) if started.elapsed() > PATIENCE => {
                let reason = format!("the peer did not take them in {} s.", PATIENCE.as_secs());
                return Err(destination.failure(EResult::Timeout, &reason));
            }
            Backlog::Bytes(_) => {}
        }
        let failed = async {
            failures.next().await;
            Err(destination.dropped())
        };
        let paused = async {
            steam.sleep(POLL_INTERVAL).await;
            Ok(())
        };
        Steam::race(failed, paused).await?;
    }
}

fn backlog_before(steam: &Steam, destination: Destination, mark: u64) -> Backlog {
    // Locked first, so that no message is counted that Steam's figure lacks.
    let ledger = steam.state::<Ledger>();
    let sent_since = match ledger.sent.get(&destination) {
        Some(sent) if !sent.uses_lanes => sent.bytes.saturating_sub(mark),
        _ => 0,
    };
    match destination.backlog(steam) {
        Backlog::Bytes(bytes) if bytes <= sent_since => Backlog::Empty,
        backlog => backlog,
    }
}

/// For a destination that nothing more is sent to. The caller's duty takes the ledger's place.
pub async fn wait_for_all(steam: &Steam, destination: Destination) -> Result<()> {
    steam.state::<Ledger>().sent.remove(&destination);
    wait_for(steam, destination, 0).await
}

/// Starts a duty for each chosen destination that has a backlog.
fn deliver(steam: &Steam, is_chosen: impl Fn(&mut Sent) -> bool) {
    let mut marks = Vec::new();
    for (&destination, sent) in &mut steam.state::<Ledger>().sent {
        if is_chosen(sent) && destination.has_backlog(steam) {
            marks.push((destination, sent.bytes));
        }
    }
    for (destination, mark) in marks {
        let waiter = steam.clone();
        let work = async move { wait_for(&waiter, destination, mark).await };
        steam.spawn_duty(destination.method(), work);
    }
}

#[manager("networking")]
impl Delivery {
    #[on]
    fn deliver_for_flush(steam: &Steam, _: &Flushing) {
        deliver(steam, |_| true);
    }

    /// A peer that does not answer delays a quit once, however often this is raised.
    #[on]
    fn deliver_before_quitting(steam: &Steam, _: &Quitting) {
        deliver(steam, |sent| {
            !std::mem::replace(&mut sent.was_awaited, true)
        });
    }

    #[on]
    fn give_up(steam: &Steam, _: &Lost) {
        *steam.state::<Ledger>() = Ledger::default();
    }

    #[on]
    fn forget_the_delivered(steam: &Steam, _: &Frame) {
        let mut ledger = steam.state::<Ledger>();
        let is_early = |last: Instant| last.elapsed() < TIDYING_INTERVAL;
        if ledger.signal_guard.is_none() || ledger.last_tidied.is_some_and(is_early) {
            return;
        }
        ledger.last_tidied = Some(Instant::now());
        ledger
            .sent
            .retain(|destination, _| destination.has_backlog(steam));
        if ledger.sent.is_empty() {
            ledger.signal_guard = None;
        }
    }
}
