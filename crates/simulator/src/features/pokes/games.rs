//! The games that are running in a world, online or not. Each has a folder for its pokes, and beside it
//! a locked file, which the system unlocks however the process ends.

use crate::prelude::*;
use std::{
    fs::{self, File, TryLockError},
    path::PathBuf,
    time::SystemTime,
};

pub struct Game {
    /// `game-<start time>-<process id>-<Steam id>-<app id>`, which is also the name of its folder.
    pub id: String,
    pub process_id: u32,
    pub user: u64,
    pub app_id: u32,
}

impl Game {
    fn parse(id: &str) -> Option<Self> {
        let parts: Vec<_> = id.split('-').collect();
        let ["game", started, process_id, user, app_id] = parts[..] else {
            return None;
        };
        started.parse::<u128>().ok()?;
        Some(Self {
            id: id.to_owned(),
            process_id: process_id.parse().ok()?,
            user: user.parse().ok()?,
            app_id: app_id.parse().ok()?,
        })
    }
}

/// This process's game, for as long as it is kept.
pub struct Inbox {
    pub game_id: String,
    pub folder: PathBuf,
    _lock: File,
}

impl Drop for Inbox {
    fn drop(&mut self) {
        remove(&self.folder);
    }
}

/// Whatever cannot be removed now is removed by a later [`list`].
fn remove(folder: &std::path::Path) {
    fs::remove_dir_all(folder).ok();
    fs::remove_file(folder.with_extension("lock")).ok();
}

pub fn register(client: &Client) -> Result<Inbox> {
    // For its side effect: killed games leave nothing behind for long.
    list(client)?;
    let started = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    let game_id = format!(
        "game-{}-{}-{}-{}",
        started.as_nanos(),
        std::process::id(),
        client.user,
        client.app_id
    );
    let folder = client.world.dir().join(&game_id);
    // The folder comes last, since others take a folder without a locked file for a dead game's.
    let lock = File::create(folder.with_extension("lock"))?;
    lock.lock()?;
    fs::create_dir(&folder)?;
    Ok(Inbox {
        game_id,
        folder,
        _lock: lock,
    })
}

/// The folder of a game that is running.
pub fn find_folder(client: &Client, game_id: &str) -> Option<PathBuf> {
    let folder = client.world.dir().join(Game::parse(game_id)?.id);
    let is_gone = match File::open(folder.with_extension("lock")) {
        Ok(file) => !matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)),
        Err(error) => error.kind() == std::io::ErrorKind::NotFound,
    };
    if is_gone {
        remove(&folder);
        return None;
    }
    Some(folder)
}

/// In the order in which they started.
pub fn list(client: &Client) -> Result<Vec<Game>> {
    let mut games = Vec::new();
    for entry in fs::read_dir(client.world.dir())? {
        let name = entry?.file_name();
        if let Some(game) = Game::parse(&name.to_string_lossy())
            && find_folder(client, &game.id).is_some()
        {
            games.push(game);
        }
    }
    games.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(games)
}

/// For `sim.reset`: the Steam id of each game that is running.
#[control(Client, internal)]
fn list_running_games(client: &mut Client) -> Result<Vec<String>> {
    let games = list(client)?;
    Ok(games.iter().map(|game| game.user.to_string()).collect())
}
