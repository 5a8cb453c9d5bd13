//! The latest calls, callbacks and pokes of one client, for the dashboard.

use super::faults::{Failure, short_name};
use schemars::JsonSchema;
use serde::Serialize;
use std::{
    any::Any,
    collections::{HashMap, VecDeque},
    time::{Duration, Instant, SystemTime},
};
use steam_abi::{EResult, SteamAPICall_t};

const CAPACITY: usize = 400;
/// A synchronous call that comes again within this time is counted in its last entry. So what a game
/// calls in every frame does not push out the rest.
const REPEAT_WINDOW: Duration = Duration::from_secs(1);
/// A call that changes something first gets this many entries, so that a few calls show in their order.
const ENTRIES_BEFORE_COUNTING: u32 = 3;

/// The beginnings of the names of functions that only look. For them, false is an answer and no failure.
const READERS: &[&str] = &[
    "BIs",
    "BHas",
    "BLoggedOn",
    "BNewData",
    "BOverlayNeedsPresent",
    "BWaitForData",
    "Check",
    "FileExists",
    "FilePersisted",
    "Get",
    "Has",
    "Is",
    "Read",
    "Receive",
    "RunCallbacks",
    "RunFrame",
];

#[derive(Serialize, JsonSchema, Clone, Copy, PartialEq)]
#[serde(rename_all = "camelCase")]
enum Kind {
    /// A synchronous call that only looks.
    Read,
    Call,
    Event,
    Poke,
}

#[derive(Serialize, JsonSchema, Clone)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    id: u64,
    kind: Kind,
    /// Valve's name of a function or a callback, or the name of a control.
    name: &'static str,
    /// In the form of `Date.now()`.
    at_ms: u64,
    count: u64,
    /// True while an asynchronous call waits for its answer.
    is_waiting: bool,
    /// From an asynchronous call to its answer.
    duration_ms: Option<f64>,
    error: Option<&'static str>,
    #[serde(skip)]
    last_at: Instant,
    /// How many entries its function has had in quick succession, with this one.
    #[serde(skip)]
    streak: u32,
    #[serde(skip)]
    handle: SteamAPICall_t,
}

#[derive(Default)]
pub struct Activity {
    entries: VecDeque<Entry>,
    next_id: u64,
    /// By symbol: the id of the last entry of a synchronous call.
    last_calls: HashMap<&'static str, u64>,
}

/// The name of a result that is a failure.
pub fn name_failure(result: Option<EResult>) -> Option<&'static str> {
    let failure = result.filter(|result| *result != EResult::OK)?;
    Some(failure.name().unwrap_or("Unknown"))
}

impl Failure {
    pub(super) fn name(self) -> Option<&'static str> {
        match self {
            Self::Refused => Some("Refused"),
            Self::NoAnswer => Some("NoAnswer"),
            Self::Io => Some("IoFailure"),
            Self::Result(result) => name_failure(Some(result)),
        }
    }
}

/// How a synchronous function that changes something says that it has failed.
fn find_refusal(returned: &dyn Any) -> Option<&'static str> {
    if returned.downcast_ref() == Some(&false) {
        return Some("Refused");
    }
    name_failure(returned.downcast_ref().copied())
}

impl Activity {
    /// Oldest first.
    pub fn entries(&self) -> Vec<Entry> {
        self.entries.iter().cloned().collect()
    }

    fn add(&mut self, kind: Kind, name: &'static str) -> &mut Entry {
        if self.entries.len() == CAPACITY {
            self.entries.pop_front();
        }
        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        self.next_id += 1;
        self.entries.push_back_mut(Entry {
            id: self.next_id,
            kind,
            name,
            at_ms: since_1970.as_millis() as u64,
            count: 1,
            is_waiting: false,
            duration_ms: None,
            error: None,
            last_at: Instant::now(),
            streak: 1,
            handle: 0,
        })
    }

    fn find(&mut self, id: u64) -> Option<&mut Entry> {
        let index = id.checked_sub(self.entries.front()?.id)?;
        self.entries.get_mut(index as usize)
    }

    /// `error` is a failure that `returned` may not show, such as one that a test has ordered.
    pub(super) fn note_sync_call(
        &mut self,
        symbol: &'static str,
        returned: &dyn Any,
        error: Option<&'static str>,
    ) {
        let error_for = |kind| match kind {
            Kind::Read => error,
            _ => error.or(find_refusal(returned)),
        };
        let (now, mut streak) = (Instant::now(), 1);
        if let Some(&id) = self.last_calls.get(symbol)
            && let Some(last) = self.find(id)
            && now - last.last_at < REPEAT_WINDOW
            && last.error == error_for(last.kind)
        {
            if last.kind == Kind::Read || last.streak == ENTRIES_BEFORE_COUNTING {
                last.count += 1;
                last.last_at = now;
                return;
            }
            streak = last.streak + 1;
        }
        // The rest is the pump's own work, and the start and the end of the session.
        if !symbol.starts_with("SteamAPI_ISteam") {
            return;
        }
        let function = short_name(symbol);
        let only_looks = READERS.iter().any(|start| function.starts_with(start));
        let kind = if only_looks { Kind::Read } else { Kind::Call };
        let entry = self.add(kind, symbol);
        entry.error = error_for(kind);
        entry.streak = streak;
        self.last_calls.insert(symbol, self.next_id);
    }

    pub(super) fn note_async_call(
        &mut self,
        symbol: &'static str,
        handle: SteamAPICall_t,
        error: Option<&'static str>,
    ) {
        let entry = self.add(Kind::Call, symbol);
        entry.handle = handle;
        entry.is_waiting = handle != 0;
        entry.error = error.or((handle == 0).then_some("Refused"));
    }

    pub(super) fn note_answer(&mut self, handle: SteamAPICall_t, error: Option<&'static str>) {
        if let Some(call) = self.entries.iter_mut().rfind(|it| it.handle == handle) {
            call.is_waiting = false;
            call.duration_ms = Some(call.last_at.elapsed().as_secs_f64() * 1000.0);
            call.error = error.or(call.error);
        }
    }

    pub(super) fn note_event(&mut self, name: &'static str, error: Option<&'static str>) {
        self.add(Kind::Event, name).error = error;
    }

    /// Returns the id of the entry.
    pub fn note_poke(&mut self, control: &'static str) -> u64 {
        self.add(Kind::Poke, control).id
    }

    pub fn note_error(&mut self, id: u64, error: &'static str) {
        if let Some(entry) = self.find(id) {
            entry.error = Some(error);
        }
    }
}
