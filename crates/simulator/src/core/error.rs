pub type Result<T> = std::result::Result<T, Error>;

/// Becomes a `SteamError` in the control API. In Valve's API it is printed, and the call fails.
#[derive(serde::Serialize)]
pub struct Error {
    pub code: &'static str,
    pub message: String,
}

impl Error {
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
        }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new("InvalidArgument", message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new("NotFound", message)
    }
}

macro_rules! world_failures {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::new("IoFailure", format!("the simulator's world cannot be used: {error}."))
            }
        }
    )*};
}
world_failures!(rusqlite::Error, std::io::Error, serde_json::Error);
