//! Invites, which wait in Steam's chat until they are accepted.

use crate::{
    features::users::{notices, storable},
    prelude::*,
};

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE invites (id INTEGER PRIMARY KEY AUTOINCREMENT, app, user, sender, lobby, connect TEXT, is_accepted DEFAULT 0);
    ",
    ..Feature::NONE
};

/// Stores an invite to a lobby, or else one with a connect string.
pub fn add(
    client: &Client,
    sender: u64,
    user: u64,
    lobby: Option<u64>,
    connect: Option<&str>,
) -> Result<()> {
    let sql = "INSERT INTO invites (app, user, sender, lobby, connect) VALUES (?, ?, ?, ?, ?)";
    let row = (client.app_id, storable(user), sender, lobby, connect);
    client.world.transaction(|| client.world.run(sql, row))?;
    Ok(())
}

pub fn is_invited(client: &Client, user: u64, lobby: u64) -> Result<bool> {
    Ok(client
        .world
        .value(
            "SELECT 1 FROM invites WHERE user = ? AND lobby = ?",
            (user, lobby),
        )?
        .unwrap_or(false))
}

/// Its id, its sender, and its lobby or its connect string.
type Row = (u64, u64, Option<u64>, Option<String>);

fn waiting(client: &Client, user: u64) -> Result<Vec<Row>> {
    let sql = "SELECT id, sender, lobby, connect FROM invites WHERE app = ? AND user = ? AND NOT is_accepted ORDER BY id";
    client.world.rows(sql, (client.app_id, user))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Invite {
    /// The sender's Steam id.
    steam_id: String,
    lobby_id: Option<String>,
    connect: Option<String>,
}

/// Returns the invites that a player has not accepted, oldest first.
#[control(Social)]
fn get_invites(client: &mut Client, user: String) -> Result<Vec<Invite>> {
    let rows = waiting(client, client.world.player(&user)?)?;
    let describe = |(_, sender, lobby, connect): Row| Invite {
        steam_id: sender.to_string(),
        lobby_id: lobby.map(|id| id.to_string()),
        connect,
    };
    Ok(rows.into_iter().map(describe).collect())
}

pub fn require_game(client: &Client) -> Result<()> {
    if client.features.users.is_playing {
        return Ok(());
    }
    Err(Error::new(
        "InvalidState",
        "the game is not running. To start it with a request, use setLaunchParameters.",
    ))
}

pub fn request_join(client: &mut Client, friend: u64, lobby: Option<u64>, connect: &str) {
    let friend = CSteamID(friend);
    if let Some(lobby) = lobby {
        // The lowest bit of the id's instance.
        let changed_bit = u64::from(client.quirks.changing_lobby_ids) << 32;
        return client.post(GameLobbyJoinRequested_t {
            m_steamIDLobby: CSteamID(lobby ^ changed_bit),
            m_steamIDFriend: friend,
        });
    }
    let mut request = GameRichPresenceJoinRequested_t {
        m_steamIDFriend: friend,
        ..Default::default()
    };
    fill_text(&mut request.m_rgchConnect, connect);
    client.post(request);
}

/// The player accepts their latest invite. Throws `InvalidState` if the game is not running.
#[control(Social, local)]
fn accept_invite(client: &mut Client) -> Result<()> {
    require_game(client)?;
    let (_, sender, lobby, connect) = notices::act(client, |client| {
        let latest = waiting(client, client.user)?
            .pop()
            .ok_or_else(|| Error::not_found("the player has no invite."))?;
        client
            .world
            .run(
                "UPDATE invites SET is_accepted = 1 WHERE id = ?",
                [latest.0],
            )
            .map(|_| latest)
    })?;
    request_join(client, sender, lobby, &connect.unwrap_or_default());
    Ok(())
}

impl Friends {
    pub fn invite_user_to_game(client: &mut Client, user: u64, connect: &str) -> Result<bool> {
        let can_send = client.online && connect.len() < k_cchMaxRichPresenceValueLength as usize;
        Ok(can_send
            .then(|| add(client, client.user, user, None, Some(connect)))
            .transpose()?
            .is_some())
    }
}
