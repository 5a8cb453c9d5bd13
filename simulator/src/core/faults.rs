//! Failures that a test has ordered for coming calls.

use super::{Client, Error, Result};
use serde::Deserialize;
use steam_abi::EResult;

/// Sync functions that stand behind a Promise, and look for their own failure with `take_failure`.
const SELF_SERVING: &[&str] = &["FileWrite", "StoreStats"];

#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Refused,
    NoAnswer,
    Io,
    Result(EResult),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FaultOptions {
    only: Option<String>,
}

#[derive(Default)]
pub struct Faults(Vec<(Failure, Option<String>)>);

fn short_name(symbol: &str) -> &str {
    symbol.splitn(3, '_').last().unwrap_or(symbol)
}

impl Faults {
    fn take(&mut self, function: &str, is_async: bool) -> Option<Failure> {
        let index = self.0.iter().position(|(_, only)| only.as_ref().map_or(is_async, |only| only == function))?;
        Some(self.0.remove(index).0)
    }

    pub fn take_generic(&mut self, symbol: &str, is_async: bool) -> Option<Failure> {
        if self.0.is_empty() || SELF_SERVING.contains(&short_name(symbol)) {
            None
        } else {
            self.take(short_name(symbol), is_async)
        }
    }
}

impl Client {
    pub fn take_failure(&mut self, function: &str) -> Option<Failure> {
        self.faults.take(function, true)
    }
}

pub fn fail_next_call(client: &mut Client, failure: String, options: Option<FaultOptions>) -> Result<()> {
    let result = EResult::NAMES.iter().find(|(result, name)| *name == failure && *result != EResult::OK);
    let failure = match (failure.as_str(), result) {
        ("refused", _) => Failure::Refused,
        ("noAnswer", _) => Failure::NoAnswer,
        ("ioFailure", _) => Failure::Io,
        (_, Some((result, _))) => Failure::Result(*result),
        _ => {
            let kinds = "'refused', 'noAnswer', 'ioFailure' or the name of an EResult, such as 'Busy'";
            return Err(Error::invalid(format!("failure must be {kinds}, but is '{failure}'.")));
        }
    };
    let only = options.and_then(|options| options.only);
    if let Some(only) =
        only.as_ref().filter(|only| !crate::exports::SYMBOLS.iter().any(|symbol| short_name(symbol) == *only))
    {
        return Err(Error::invalid(format!(
            "options.only must name one of Valve's functions, such as 'FileReadAsync', but is '{only}'."
        )));
    }
    client.faults.0.push((failure, only));
    Ok(())
}
