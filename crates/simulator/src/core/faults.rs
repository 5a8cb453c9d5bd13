//! Failures that a test has ordered for coming calls.

use super::{Client, Error, Result, choice_schema};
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

#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Refused,
    NoAnswer,
    Io,
    Result(EResult),
}

/// How a call fails: at once, never answered, with a lost answer, or with one of Steam's results, such as `'Busy'`.
#[derive(Deserialize, JsonSchema)]
#[schemars(
    title = "SimulatedFailure",
    extend("tsType" = "'refused' | 'noAnswer' | 'ioFailure' | ErrorCode")
)]
struct FailureName(#[schemars(schema_with = "failure_names")] String);

fn failure_names(_: &mut SchemaGenerator) -> Schema {
    let results = EResult::NAMES.iter().map(|(_, name)| *name);
    choice_schema(
        ["refused", "noAnswer", "ioFailure"]
            .into_iter()
            .chain(results),
    )
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct FaultOptions {
    /// The function of Valve's to fail, such as `'UploadLeaderboardScore'`, since one method can call several.
    /// If it is a synchronous function, it returns false.
    only: Option<String>,
}

#[derive(Default)]
pub struct Faults(Vec<(Failure, Option<String>)>);

fn short_name(symbol: &str) -> &str {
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
    if HANDLE_MAKERS
        .iter()
        .any(|maker| short_name(symbol).starts_with(maker))
    {
        set(zero, u64::MAX);
    }
}

impl Faults {
    fn take(&mut self, function: &str, is_async: bool) -> Option<Failure> {
        let index = self
            .0
            .iter()
            .position(|(_, only)| only.as_ref().map_or(is_async, |only| only == function))?;
        Some(self.0.remove(index).0)
    }

    pub fn take_generic(&mut self, symbol: &str, is_async: bool) -> Option<Failure> {
        if self.0.is_empty() || SELF_SERVING.contains(&short_name(symbol)) {
            return None;
        }
        Some(match self.take(short_name(symbol), is_async)? {
            Failure::Result(_) if CANNOT_SAY_WHY.contains(&short_name(symbol)) => Failure::Io,
            failure => failure,
        })
    }
}

impl Client {
    pub fn take_failure(&mut self, function: &str) -> Option<Failure> {
        self.faults.take(function, true)
    }
}

/// Makes the next asynchronous call into Steam fail. Steam does not carry the call out.
#[control(Client)]
fn fail_next_call(
    client: &mut Client,
    failure: FailureName,
    options: Option<FaultOptions>,
) -> Result<()> {
    let FailureName(failure) = failure;
    let result = EResult::NAMES
        .iter()
        .find(|(result, name)| *name == failure && *result != EResult::OK);
    let failure = match (failure.as_str(), result) {
        ("refused", _) => Failure::Refused,
        ("noAnswer", _) => Failure::NoAnswer,
        ("ioFailure", _) => Failure::Io,
        (_, Some((result, _))) => Failure::Result(*result),
        _ => {
            let kinds =
                "'refused', 'noAnswer', 'ioFailure' or the name of an EResult, such as 'Busy'";
            return Err(Error::invalid(format!(
                "failure must be {kinds}, but is '{failure}'."
            )));
        }
    };
    let only = options.and_then(|options| options.only);
    if let Some(only) = only.as_ref().filter(|only| {
        !crate::exports::SYMBOLS
            .iter()
            .any(|symbol| short_name(symbol) == *only)
    }) {
        return Err(Error::invalid(format!(
            "options.only must name one of Valve's functions, such as 'FileReadAsync', but is '{only}'."
        )));
    }
    client.faults.0.push((failure, only));
    Ok(())
}
