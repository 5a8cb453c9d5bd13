//! The Rust side of `SteamError`.

use super::{Js, Output, Role, Steam, ToJs, Value};
use std::sync::Arc;
use steam_abi::EResult;

pub type Result<T> = std::result::Result<T, Error>;

/// The codes that are not the name of an `EResult`.
pub const OWN_CODES: &[&str] = &[
    "Aborted",
    "InitFailed",
    "Internal",
    "InvalidArgument",
    "IoFailure",
    "LibraryNotFound",
    "NotFound",
    "Refused",
    "ShutDown",
    "SteamNotRunning",
    "SteamOutdated",
    "Unknown",
    "VersionMismatch",
];

#[derive(Clone)]
pub struct Error {
    pub code: &'static str,
    /// Only what Steam itself reported.
    pub eresult: Option<EResult>,
    pub message: String,
    pub details: Option<Arc<dyn Output>>,
}

impl Error {
    pub(super) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self {
            code,
            eresult: None,
            message: message.into(),
            details: None,
        }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new("InvalidArgument", message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new("NotFound", message)
    }

    pub fn library_not_found(message: impl Into<String>) -> Self {
        Self::new("LibraryNotFound", message)
    }

    /// Steam said no, by `false` or a null handle, and gave no reason.
    pub fn refused(message: impl Into<String>) -> Self {
        Self::new("Refused", message)
    }

    /// Steam's answer was lost or makes no sense.
    pub fn io(message: impl Into<String>) -> Self {
        Self::new("IoFailure", message)
    }

    /// A failure that Steam gave no `EResult` for, but that one describes.
    pub fn like(result: EResult, message: impl Into<String>) -> Self {
        Self::new(result.name().unwrap_or("Unknown"), message)
    }

    /// A failure that Steam reported. `failed` says what did not work: "the score was not uploaded".
    pub fn from_steam(result: EResult, failed: &str) -> Self {
        let name = result
            .name()
            .unwrap_or("a result that this version does not know");
        let advice = match result {
            EResult::NoConnection | EResult::NotLoggedOn => {
                " Steam is offline; try again after the 'connected' event."
            }
            EResult::Timeout | EResult::Busy | EResult::ServiceUnavailable => " Try again later.",
            EResult::RateLimitExceeded => " Call it less often.",
            _ => "",
        };
        let message = format!(
            "{failed}: Steam answered {name} (EResult {}).{advice}",
            result.0
        );
        Self {
            eresult: Some(result),
            ..Self::like(result, message)
        }
    }

    /// A failure that Steam reported by a bare flag. Being offline is the usual cause.
    pub fn unexplained(steam: &Steam, failed: &str) -> Self {
        if steam.is_logged_on() {
            Self::refused(format!("{failed}, and Steam gave no reason."))
        } else {
            Self::like(
                EResult::NoConnection,
                format!("{failed}: Steam is offline. Try again after the 'connected' event."),
            )
        }
    }

    /// Each of Steam's services has its own result for being offline. This gives them all one code.
    pub(super) fn with_offline_code(self, steam: &Steam) -> Self {
        let error = match self.eresult {
            Some(EResult::NotLoggedOn) if !steam.is_logged_on() => self,
            Some(EResult::ServiceUnavailable | EResult::Timeout) if !steam.is_logged_on() => {
                self.hint("Steam is offline until the 'connected' event.")
            }
            _ => return self,
        };
        Self {
            code: "NoConnection",
            ..error
        }
    }

    /// A player's client connects by itself, but a server that waits for that would wait for ever.
    pub(super) fn with_logon_hint(self, steam: &Steam) -> Self {
        if self.code == "NoConnection" && steam.role == Role::Server && !steam.is_logged_on() {
            return self.hint("A server connects only once you call logOn.");
        }
        self
    }

    /// Adds the likely cause or the cure.
    pub fn hint(mut self, hint: &str) -> Self {
        self.message = format!("{} {hint}", self.message);
        self
    }

    /// Adds `error.details`: what a program needs in order to recover.
    pub fn with_details(self, details: impl Output + 'static) -> Self {
        Self {
            details: Some(Arc::new(details)),
            ..self
        }
    }

    pub(super) fn lost() -> Self {
        Self::new(
            "SteamNotRunning",
            "the Steam client has gone. Start Steam, then call init again.",
        )
    }

    pub(super) fn panicked() -> Self {
        Self::new(
            "Internal",
            "steamworks-napi has a bug here. The details were printed to standard error.",
        )
    }

    pub(super) fn to_js(&self, js: Js) -> Value {
        js.object([
            (c"steamCode", js.string(self.code)),
            (c"eresult", self.eresult.map(|result| result.0).to_js(js)),
            (c"message", js.string(&self.message)),
            (
                c"details",
                self.details
                    .as_ref()
                    .map_or_else(|| js.null(), |details| details.write(js)),
            ),
        ])
    }
}

/// `Ok` for `EResult::OK`; see [`Error::from_steam`] for the rest.
pub fn check(result: EResult, failed: &str) -> Result<()> {
    if result == EResult::OK {
        Ok(())
    } else {
        Err(Error::from_steam(result, failed))
    }
}
