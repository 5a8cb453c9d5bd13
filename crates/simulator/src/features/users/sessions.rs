//! The games that are running and online. Each holds a lock on a file, which the system frees however the
//! process ends. So the others can tell a killed game from a slow one, with no heartbeat to miss.

use super::notices;
use crate::prelude::*;
use parking_lot::Mutex;
use std::{
    collections::BTreeSet,
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

const REAP_INTERVAL: Duration = Duration::from_millis(100);

/// The locks that this process holds. With dozens of players in it, trying each of them would keep it busy.
static OWN_LOCKS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub struct Session {
    pub id: u64,
    folder: PathBuf,
    lock: File,
    last_reaped: Instant,
}

fn lock_path(folder: &Path, id: u64) -> PathBuf {
    folder.join(format!("session-{id}.lock"))
}

pub fn start(client: &mut Client) -> Result<()> {
    client.features.users.is_playing = true;
    if client.online { open(client) } else { Ok(()) }
}

pub fn stop(client: &mut Client) -> Result<()> {
    client.features.users.is_playing = false;
    close(client)
}

pub fn follow_connection(client: &mut Client) -> Result<()> {
    if client.online && client.features.users.is_playing {
        return open(client);
    }
    notices::deliver(client)?;
    Feature::for_each(|feature| (feature.going_offline)(client))?;
    close(client)
}

fn open(client: &mut Client) -> Result<()> {
    let database: Option<String> = client.world.value(
        "SELECT file FROM pragma_database_list WHERE name = 'main'",
        [],
    )?;
    let folder = PathBuf::from(database.unwrap_or_default()).with_file_name("");
    // What the player's own killed game has left must go before they count as back.
    reap(client, &folder)?;
    let session = client.world.transaction(|| {
        let add = "INSERT INTO sessions (user, app) VALUES (?, ?) RETURNING id";
        let id = client
            .world
            .value(add, (client.user, client.app_id))?
            .unwrap_or_default();
        let lock = File::create(lock_path(&folder, id))?;
        lock.lock()?;
        notices::tell_friends(
            client,
            client.user,
            &[EPersonaChange::ComeOnline, EPersonaChange::GamePlayed],
        )?;
        Ok(Session {
            id,
            folder,
            lock,
            last_reaped: Instant::now(),
        })
    })?;
    OWN_LOCKS
        .lock()
        .insert(lock_path(&session.folder, session.id));
    client.features.users.session = Some(session);
    Ok(())
}

fn close(client: &mut Client) -> Result<()> {
    let Some(Session {
        id, folder, lock, ..
    }) = client.features.users.session.take()
    else {
        return Ok(());
    };
    let ended = end(client, id);
    OWN_LOCKS.lock().remove(&lock_path(&folder, id));
    drop(lock);
    fs::remove_file(lock_path(&folder, id)).ok();
    ended
}

fn end(client: &Client, id: u64) -> Result<()> {
    client.world.transaction(|| {
        let ended = client.world.row(
            "DELETE FROM sessions WHERE id = ? RETURNING user, app",
            [id],
        )?;
        let Some((user, app)): Option<(u64, u32)> = ended else {
            return Ok(());
        };
        client
            .world
            .run("DELETE FROM notices WHERE session = ?", [id])?;
        let others = "SELECT 1 FROM sessions WHERE user = ? AND app = ?";
        if client.world.value::<bool>(others, (user, app))?.is_none() {
            disconnect(client, user, app)?;
            notices::tell_friends(
                client,
                user,
                &[EPersonaChange::GoneOffline, EPersonaChange::GamePlayed],
            )?;
        }
        Ok(())
    })
}

/// What Steam's servers do when they lose a player's game.
pub fn disconnect(client: &Client, user: u64, app: u32) -> Result<()> {
    Feature::for_each(|feature| (feature.player_disconnected)(client, user, app))
}

pub fn reap(client: &Client, folder: &Path) -> Result<()> {
    let own = client
        .features
        .users
        .session
        .as_ref()
        .map_or(0, |session| session.id);
    for id in super::ids(client, "SELECT id FROM sessions WHERE id != ?", [own])? {
        let path = lock_path(folder, id);
        if OWN_LOCKS.lock().contains(&path) {
            continue;
        }
        let is_gone = match File::open(&path) {
            Ok(file) => !matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)),
            Err(error) => error.kind() == std::io::ErrorKind::NotFound,
        };
        if is_gone {
            end(client, id)?;
            fs::remove_file(path).ok();
        }
    }
    Ok(())
}

pub fn reap_now_and_then(client: &mut Client) -> Result<()> {
    let session = client.features.users.session.as_mut();
    let Some(session) = session.filter(|session| session.last_reaped.elapsed() >= REAP_INTERVAL)
    else {
        return Ok(());
    };
    session.last_reaped = Instant::now();
    let folder = session.folder.clone();
    reap(client, &folder)
}
