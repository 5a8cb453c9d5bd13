//! Failures that a test has ordered for coming calls.

use super::{Client, Error, Result, choice_schema};
use crate::exports::SYMBOLS;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Deserialize;
use std::any::Any;
use steam_abi::*;
use steam_macros::control;

/// Sync functions that stand behind a Promise, and look for their own failure with `take_failure`.
const SELF_SERVING: &[&str] = &["FileWrite", "StoreStats"];

/// The beginnings of the names of the functions whose invalid handle is all ones.
const HANDLE_MAKERS: &[&str] = &[
    "CreateQuery",
    "FileWriteStreamOpen",
    "StartItemUpdate",
    "StartUpdateProperties",
];

/// Their answers have no room for a failure: all zeros would pass for "none" or "no".
const CANNOT_SAY_WHY: &[&str] = &[
    "CheckFileSignature",
    "DoesEventRecordingExist",
    "DoesGamePhaseRecordingExist",
    "DownloadLeaderboardEntries",
    "DownloadLeaderboardEntriesForUsers",
    "FindLeaderboard",
    "GetMarketEligibility",
    "RequestLobbyList",
];

/// How one call fails.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    /// It returns false, null or an invalid handle.
    Refused,
    /// It returns a handle, and no answer follows.
    NoAnswer,
    /// Steam reports that the answer was lost.
    Io,
    /// The answer holds this result.
    Result(EResult),
}

/// What a test has ordered. Most orders are a plain [`Failure`].
#[derive(Clone, Copy)]
enum Fault {
    Plain(Failure),
    /// Steam says that what the call asks for does not exist, in whichever way that call says so.
    Missing,
    /// Steam dies before it answers.
    Crash,
    /// The player quits Steam before it answers.
    Quit,
}

/// A result that no SDK has a name for.
const FUTURE_RESULT: EResult = EResult(9999);

const fn answering(result: EResult) -> Fault {
    Fault::Plain(Failure::Result(result))
}

/// The failures that are not the name of an `EResult`: three of the simulator's, then the package's own codes.
/// The addon has no branch for the simulator, so each code stands for the nearest thing that Steam can do.
const NAMED_FAULTS: &[(&str, Fault)] = &[
    ("refused", Fault::Plain(Failure::Refused)),
    ("noAnswer", Fault::Plain(Failure::NoAnswer)),
    ("ioFailure", Fault::Plain(Failure::Io)),
    ("Aborted", answering(EResult::Cancelled)),
    ("InitFailed", answering(EResult::Fail)),
    ("Internal", answering(EResult::Fail)),
    ("InvalidArgument", answering(EResult::InvalidParam)),
    ("IoFailure", Fault::Plain(Failure::Io)),
    ("LibraryNotFound", answering(EResult::Fail)),
    ("NotFound", Fault::Missing),
    ("Refused", Fault::Plain(Failure::Refused)),
    ("ShutDown", Fault::Quit),
    ("SteamNotRunning", Fault::Crash),
    ("SteamOutdated", answering(EResult::InvalidProtocolVer)),
    ("Unknown", answering(FUTURE_RESULT)),
    ("VersionMismatch", answering(EResult::InvalidProtocolVer)),
];

fn all_faults() -> impl Iterator<Item = (&'static str, Fault)> {
    let results = EResult::NAMES
        .iter()
        .filter(|(result, _)| *result != EResult::OK)
        .map(|&(result, name)| (name, answering(result)));
    NAMED_FAULTS.iter().copied().chain(results)
}

struct Order {
    fault: Fault,
    /// The one function that it is for. Without it, it is for any asynchronous one.
    only: Option<String>,
}

/// The orders that no call has met yet, oldest first.
#[derive(Default)]
pub struct Faults(Vec<Order>);

impl Faults {
    fn take(&mut self, function: &str, is_async: bool) -> Option<Fault> {
        let index = self.0.iter().position(|order| match &order.only {
            Some(only) => only == function,
            None => is_async,
        })?;
        Some(self.0.remove(index).fault)
    }
}

/// `SteamAPI_ISteamUserStats_StoreStats` is `StoreStats`.
pub(super) fn short_name(symbol: &str) -> &str {
    symbol.splitn(3, '_').last().unwrap_or(symbol)
}

/// Turns a zero into a failure, for the results where it is none.
pub fn spoil(symbol: &str, zero: &mut dyn Any) {
    fn set<T: Any>(zero: &mut dyn Any, failure: T) {
        if let Some(result) = zero.downcast_mut() {
            *result = failure;
        }
    }
    set(zero, EResult::Fail);
    set(zero, ESteamAPIInitResult::NoSteamClient);
    set(zero, EBeginAuthSessionResult::InvalidTicket);
    set(zero, EUserHasLicenseForAppResult::ResultNoAuth);
    set(zero, EVoiceResult::NotInitialized);
    let function = short_name(symbol);
    if HANDLE_MAKERS
        .iter()
        .any(|maker| function.starts_with(maker))
    {
        set(zero, u64::MAX);
    }
    if ["PingServer", "PlayerDetails", "ServerRules"].contains(&function) {
        set(zero, HSERVERQUERY_INVALID);
    }
}

impl Client {
    /// For a function whose model plays its own failure.
    pub fn take_failure(&mut self, function: &str) -> Option<Failure> {
        let fault = self.faults.take(function, true)?;
        Some(self.play(fault, function))
    }

    /// For every export, before its model runs.
    pub(super) fn take_generic_failure(&mut self, symbol: &str, is_async: bool) -> Option<Failure> {
        if self.faults.0.is_empty() {
            return None;
        }
        let function = short_name(symbol);
        if SELF_SERVING.contains(&function) {
            return None;
        }
        let fault = self.faults.take(function, is_async)?;
        Some(self.play(fault, function))
    }

    /// Does what a fault does to Steam, and returns what it does to the call.
    fn play(&mut self, fault: Fault, function: &str) -> Failure {
        match fault {
            // Here an answer of all zeros is how Steam says "no such leaderboard".
            Fault::Missing if function == "FindLeaderboard" => {
                Failure::Result(EResult::FileNotFound)
            }
            Fault::Missing | Fault::Plain(Failure::Result(_))
                if CANNOT_SAY_WHY.contains(&function) =>
            {
                Failure::Io
            }
            Fault::Missing => Failure::Result(EResult::FileNotFound),
            Fault::Plain(failure) => failure,
            Fault::Crash => {
                self.is_running = false;
                Failure::NoAnswer
            }
            Fault::Quit => {
                self.post(SteamShutdown_t::default());
                Failure::NoAnswer
            }
        }
    }
}

/// How `failNextCall` makes a call fail: at once, with no answer, with a lost answer, or with an error code.
#[derive(Deserialize, JsonSchema)]
#[schemars(
    title = "SimulatedFailure",
    extend("tsType" = "'refused' | 'noAnswer' | 'ioFailure' | ErrorCode")
)]
struct FailureName(#[schemars(schema_with = "failure_names")] String);

fn failure_names(_: &mut SchemaGenerator) -> Schema {
    choice_schema(all_faults().map(|(name, _)| name))
}

#[derive(Deserialize, JsonSchema, Default)]
#[serde(deny_unknown_fields)]
struct FaultOptions {
    /// The function of Valve's to fail, such as `'UploadLeaderboardScore'`, since one method can call several.
    /// If it is a synchronous function, it returns false.
    only: Option<String>,
}

/// Makes the next asynchronous call into Steam fail. Steam does not carry the call out.
///
/// Some error codes are this package's own, and Steam cannot send them. For those, Steam does the nearest thing:
///
/// | `failure` | What Steam does | The call rejects with |
/// |---|---|---|
/// | One of Steam's results, such as `'Busy'` | Answers with that result | That code |
/// | `'refused'`, `'Refused'` | Refuses at once | `Refused` |
/// | `'noAnswer'` | Never answers | `Timeout`, or `Aborted` if the call's `signal` fires first |
/// | `'ioFailure'`, `'IoFailure'` | Loses the answer | `IoFailure` |
/// | `'NotFound'` | Says that the thing does not exist | `NotFound` where the method looks up a leaderboard, and usually `FileNotFound` elsewhere |
/// | `'Unknown'` | Answers with a result that this version does not know | `Unknown` |
/// | `'SteamNotRunning'` | Dies, as with `killSteam` | `SteamNotRunning` |
/// | `'ShutDown'` | Quits, as with `quitSteam`, and never answers | `ShutDown`, when the game calls `shutdown` |
/// | `'InvalidArgument'` | Answers with `InvalidParam` | `InvalidParam` |
/// | `'Aborted'` | Answers with `Cancelled` | `Cancelled` |
/// | `'SteamOutdated'`, `'VersionMismatch'` | Answers with `InvalidProtocolVer` | `InvalidProtocolVer` |
/// | `'InitFailed'`, `'LibraryNotFound'`, `'Internal'` | Answers with `Fail` | `Fail` |
///
/// Steam gives no reason for a failed cloud write, so there each failure is `Refused`.
/// Where Steam's answer has no room for a result, as in a lobby search, a result becomes `IoFailure`.
/// Where Steam answers with a callback, as for stats and items, `'ioFailure'` is Steam's own result `IOFailure`.
///
/// @example
/// ```js
/// sim.failNextCall('Busy', { only: 'CreateLobby' })
/// await steam.lobbies.create({ maxMembers: 4 }) // Rejects with `Busy`.
/// ```
#[control(Client, local)]
fn fail_next_call(
    client: &mut Client,
    failure: FailureName,
    options: Option<FaultOptions>,
) -> Result<()> {
    let FailureName(name) = failure;
    let Some((_, fault)) = all_faults().find(|(known, _)| *known == name) else {
        let kinds = "'refused', 'noAnswer', 'ioFailure' or an error code, such as 'Busy'";
        return Err(Error::invalid(format!(
            "failure must be {kinds}, but is '{name}'."
        )));
    };
    let FaultOptions { only } = options.unwrap_or_default();
    if let Some(only) = &only
        && !SYMBOLS.iter().any(|symbol| short_name(symbol) == only)
    {
        return Err(Error::invalid(format!(
            "options.only must name one of Valve's functions, such as 'FileReadAsync', but is '{only}'."
        )));
    }
    client.faults.0.push(Order { fault, only });
    Ok(())
}
