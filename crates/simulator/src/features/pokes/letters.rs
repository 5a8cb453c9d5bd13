//! A poke is `<name>.poke` in the game's folder, and its reply is `<name>.reply` there.
//!
//! The game removes a poke before it carries it out, and a sender who gives up removes it too. Only
//! one of them can succeed, so a poke that was withdrawn never takes effect later.

use super::games;
use crate::prelude::*;
use serde_json::Value;
use std::{
    fs,
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
    time::SystemTime,
};

#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Poke {
    pub control: String,
    pub arguments: Vec<Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Reply {
    Value(Value),
    Error { code: String, message: String },
}

/// A reader never sees half a file.
fn write_whole(path: &Path, content: &impl Serialize) -> Result<()> {
    let draft = path.with_extension("draft");
    fs::write(&draft, serde_json::to_vec(content)?)?;
    Ok(fs::rename(draft, path)?)
}

fn game_has_ended() -> Error {
    Error::new("InvalidState", "the player's game has ended.")
}

/// What the sender keeps, to collect the reply with.
#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Receipt {
    game_id: String,
    name: String,
}

pub fn send(client: &Client, game_id: &str, poke: &Poke) -> Result<Receipt> {
    static SENT: AtomicU64 = AtomicU64::new(0);
    let folder = games::find_folder(client, game_id).ok_or_else(game_has_ended)?;
    // Names sort in the order of sending.
    let name = format!(
        "{}-{}-{:020}",
        SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos(),
        std::process::id(),
        SENT.fetch_add(1, Ordering::Relaxed)
    );
    write_whole(&folder.join(&name).with_extension("poke"), poke)?;
    Ok(Receipt {
        game_id: game_id.to_owned(),
        name,
    })
}

impl Receipt {
    /// The control's result or its error, or `None` if the game has not replied yet.
    pub fn collect(&self, client: &Client, is_last_try: bool) -> Result<Option<Value>> {
        let Some(folder) = games::find_folder(client, &self.game_id) else {
            return Err(game_has_ended());
        };
        let path = folder.join(&self.name).with_extension("reply");
        if let Ok(json) = fs::read(&path) {
            fs::remove_file(path).ok();
            return match serde_json::from_slice(&json)? {
                Reply::Value(value) => Ok(Some(value)),
                // Codes are otherwise constants. One is a few bytes, and a failed poke is rare.
                Reply::Error { code, message } => Err(Error::new(code.leak(), message)),
            };
        }
        if !is_last_try {
            return Ok(None);
        }
        let outcome = match fs::remove_file(path.with_extension("poke")) {
            Ok(()) => "so nothing was done",
            Err(_) => "but it has begun to carry this out",
        };
        Err(Error::new(
            "Timeout",
            format!(
                "the player's game does not answer, {outcome}. It may be paused in a debugger, or its Steam was killed."
            ),
        ))
    }
}

pub struct ReturnAddress(PathBuf);

impl ReturnAddress {
    pub fn reply(self, outcome: Result<Value>) {
        let reply = match outcome {
            Ok(value) => Reply::Value(value),
            Err(Error { code, message }) => Reply::Error {
                code: code.to_owned(),
                message,
            },
        };
        // The sender's own time limit reports a reply that could not be written.
        write_whole(&self.0, &reply).ok();
    }
}

/// Takes the pokes out of a game's folder, oldest first. The game goes on whatever has become of the folder.
pub fn take_all(folder: &Path) -> Vec<(Poke, ReturnAddress)> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "poke"));
    paths.sort();

    let mut taken = Vec::new();
    for path in paths {
        if let Ok(json) = fs::read(&path)
            && fs::remove_file(&path).is_ok()
            && let Ok(poke) = serde_json::from_slice(&json)
        {
            taken.push((poke, ReturnAddress(path.with_extension("reply"))));
        }
    }
    taken
}
