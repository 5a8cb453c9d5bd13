//! What Steam's servers push to running games. A notice waits in the world until its game's next frame.

use crate::prelude::*;
use serde::de::DeserializeOwned;

/// A feature's own kinds of notice: an enum with `#[serde(tag = "kind")]`. The world stores them as
/// JSON, so the names are part of its format, and no two features may use the same kind.
pub trait Notice: Serialize + DeserializeOwned {
    /// True if Steam drops the notice while an equal one is waiting.
    fn is_batched(&self) -> bool {
        false
    }

    /// Posts the callbacks by which the game hears of the notice.
    fn post(self, client: &mut Client) -> Result<()>;

    /// The feature's `notice_received` hook.
    fn receive(client: &mut Client, body: &str) -> Result<()> {
        match serde_json::from_str::<Self>(body) {
            Ok(notice) => notice.post(client),
            // The kind is another feature's, or a newer version's that shares this world.
            Err(_) => Ok(()),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum UserNotice {
    Persona { user: u64, changes: i32 },
}

impl Notice for UserNotice {
    fn post(self, client: &mut Client) -> Result<()> {
        let Self::Persona { user, changes } = self;
        client.post(PersonaStateChange_t {
            m_ulSteamID: user,
            m_nChangeFlags: changes,
        });
        Ok(())
    }
}

/// Sends a notice to each running game that `sessions` selects. In that query, `?1` is `subject`.
pub fn send(client: &Client, sessions: &str, subject: u64, notice: &impl Notice) -> Result<()> {
    let sql = format!(
        "INSERT INTO notices (session, body) SELECT id, ?2 FROM sessions WHERE ({sessions})
        AND NOT (?3 AND EXISTS (SELECT 1 FROM notices WHERE session = sessions.id AND body = ?2))"
    );
    client
        .world
        .run(
            &sql,
            (subject, serde_json::to_string(notice)?, notice.is_batched()),
        )
        .map(drop)
}

pub fn tell(client: &Client, user: u64, notice: &impl Notice) -> Result<()> {
    send(client, "user = ?1", user, notice)
}

/// Selects the games of the friends of `?1`.
pub const FRIENDS: &str = "user != ?1 AND user IN (SELECT id FROM users) AND user NOT IN (SELECT user FROM relationships WHERE other = ?1 AND relationship != 3)";
const _: () = assert!(EFriendRelationship::Friend.0 == 3);

pub fn persona(user: u64, changes: &[EPersonaChange]) -> UserNotice {
    UserNotice::Persona {
        user,
        changes: changes.iter().fold(0, |all, change| all | change.0),
    }
}

pub fn tell_friends(client: &Client, user: u64, changes: &[EPersonaChange]) -> Result<()> {
    if super::is_server_id(user) {
        return Ok(());
    }
    send(client, FRIENDS, user, &persona(user, changes))
}

/// For a control: changes the world in one step, and posts this game's share of the notices before it returns.
pub fn act<T>(client: &mut Client, work: impl FnOnce(&Client) -> Result<T>) -> Result<T> {
    let outcome = client.world.transaction(|| work(client))?;
    deliver(client).map(|()| outcome)
}

pub fn deliver(client: &mut Client) -> Result<()> {
    let Some(session) = client.features.users.session_id() else {
        return Ok(());
    };
    // Reading takes no lock, so an idle frame holds up no other process.
    if client
        .world
        .value::<bool>("SELECT 1 FROM notices WHERE session = ?", [session])?
        .is_none()
    {
        return Ok(());
    }
    let take = || {
        client.world.rows(
            "DELETE FROM notices WHERE session = ? RETURNING id, body",
            [session],
        )
    };
    let mut waiting: Vec<(u64, String)> = client.world.transaction(take)?;
    waiting.sort_unstable();
    for (_, body) in waiting {
        Feature::for_each(|feature| (feature.notice_received)(client, &body))?;
    }
    Ok(())
}
