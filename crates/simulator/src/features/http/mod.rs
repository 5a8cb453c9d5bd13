//! What a feature needs to answer a request to Valve's Web API. `web_api` lists the routes of all
//! features, and picks the one for each request.

pub mod params;

pub use params::Params;

use crate::prelude::*;
use serde_json::{Value, json};

/// A verb, a path and what answers it. `InvalidArgument` becomes a 400, and an error that is named after an
/// `EResult` an empty 200 with that `x-eresult`.
pub type Route = (
    &'static str,
    &'static str,
    fn(&mut Client, &Params) -> Result<Reply>,
);

#[derive(Clone, Serialize, JsonSchema)]
pub struct Reply {
    status: u16,
    eresult: Option<i32>,
    /// As text, so that JavaScript rounds no number on the way.
    json: Option<String>,
    /// What the error page says. Beside JSON, it is the `x-error_message` header.
    problem: Option<String>,
}

impl Reply {
    pub fn with_status(status: u16, body: &Value) -> Self {
        Self {
            status,
            eresult: None,
            json: Some(format!("{body:#}")),
            problem: None,
        }
    }

    pub fn ok(body: Value) -> Result<Self> {
        Ok(Self::with_status(200, &body))
    }

    /// As the interfaces that are named `*Service` answer.
    pub fn service(result: EResult, response: Value) -> Result<Self> {
        Ok(Self {
            eresult: Some(result.0),
            ..Self::with_status(200, &json!({ "response": response }))
        })
    }

    /// As a service says no: with an empty reply, and the cause in its headers.
    pub fn refusal(result: EResult, reason: String) -> Result<Self> {
        Ok(Self {
            problem: Some(reason),
            ..Self::service(result, json!({}))?
        })
    }

    pub fn page(status: u16, problem: String) -> Result<Self> {
        Ok(Self {
            status,
            eresult: None,
            json: None,
            problem: Some(problem),
        })
    }
}

/// The `EResult` that an error is named after.
pub fn result_of(error: &Error) -> Option<EResult> {
    EResult::NAMES
        .iter()
        .find(|(_, name)| *name == error.code)
        .map(|(result, _)| *result)
}
