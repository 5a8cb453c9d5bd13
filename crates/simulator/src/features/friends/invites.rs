//! Invites, which wait in Steam's chat until they are accepted, and the friends list's "Join game".

use super::presence;
use crate::{
    features::{
        lobbies,
        users::{
            notices::{self, Notice},
            profiles, storable,
        },
    },
    prelude::*,
};
use serde_json::{Value, json};
use std::net::Ipv4Addr;

/// To a lobby, or else with a connect string.
pub fn invite(
    client: &Client,
    sender: u64,
    user: u64,
    lobby: Option<u64>,
    connect: Option<&str>,
) -> Result<()> {
    client.world.transaction(|| {
        let sql = "INSERT INTO invites (app, user, sender, lobby, connect) VALUES (?, ?, ?, ?, ?)";
        client
            .world
            .run(sql, (client.app_id, storable(user), sender, lobby, connect))?;
        lobby.map_or(Ok(()), |lobby| {
            notices::tell(
                client,
                storable(user),
                &Notice::Invite {
                    lobby,
                    user: sender,
                },
            )
        })
    })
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

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Invite {
    lobby_id: Option<String>,
    connect: Option<String>,
}

pub fn send_invite(client: &mut Client, user: String, sent: Invite) -> Result<()> {
    if sent.lobby_id.is_some() == sent.connect.is_some() {
        return Err(Error::invalid(
            "invite must have either a lobbyId or a connect string.",
        ));
    }
    notices::act(client, |client| {
        let lobby = sent
            .lobby_id
            .map(|id| lobbies::existing(client, &id).map(|lobby| lobby.id))
            .transpose()?;
        invite(
            client,
            client.world.player(&user)?,
            client.user,
            lobby,
            sent.connect.as_deref(),
        )
    })
}

/// Its id, its sender, and its lobby or its connect string.
type Row = (u64, u64, Option<u64>, Option<String>);

fn waiting(client: &Client, user: u64) -> Result<Vec<Row>> {
    let sql = "SELECT id, sender, lobby, connect FROM invites WHERE app = ? AND user = ? AND NOT is_accepted ORDER BY id";
    client.world.rows(sql, (client.app_id, user))
}

pub fn get_invites(client: &mut Client, user: String) -> Result<Vec<Value>> {
    let describe = |(_, sender, lobby, connect): Row| json!({ "steamId": sender.to_string(), "lobbyId": lobby.map(|id| id.to_string()), "connect": connect });
    Ok(waiting(client, client.world.player(&user)?)?
        .into_iter()
        .map(describe)
        .collect())
}

fn require_game(client: &Client) -> Result<()> {
    if client.features.users.is_playing {
        return Ok(());
    }
    Err(Error::new(
        "InvalidState",
        "the game is not running. To start it with a request, use setLaunchParameters.",
    ))
}

fn request_join(client: &mut Client, friend: u64, lobby: Option<u64>, connect: &str) {
    let friend = CSteamID(friend);
    if let Some(lobby) = lobby {
        return client.post(GameLobbyJoinRequested_t {
            m_steamIDLobby: CSteamID(lobby),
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

pub fn accept_invite(client: &mut Client) -> Result<()> {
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

pub fn join_friend(client: &mut Client, user: String) -> Result<()> {
    require_game(client)?;
    let friend = client.world.player(&user)?;
    let profile = profiles::load(client, friend)?;
    if let Some((_, connect)) = presence::of(client, friend)?
        .into_iter()
        .find(|(key, _)| key == "connect")
    {
        request_join(client, friend, None, &connect);
    } else if let Some(lobby) = lobbies::shown_to_friends(client, friend, client.app_id)? {
        request_join(client, friend, Some(lobby), "");
    } else if let Some((ip, port)) = profile
        .server
        .filter(|_| profile.app == Some(client.app_id))
    {
        let mut request = GameServerChangeRequested_t::default();
        fill_text(
            &mut request.m_rgchServer,
            &format!("{}:{port}", Ipv4Addr::from(ip)),
        );
        client.post(request);
    } else {
        let lacks = "no connect key, no lobby that friends can see and no server";
        return Err(Error::new(
            "InvalidState",
            format!("Steam offers no way to join {user}, who has {lacks}."),
        ));
    }
    Ok(())
}

impl Friends {
    pub fn invite_user_to_game(client: &mut Client, user: u64, connect: &str) -> Result<bool> {
        let can_send = client.online && connect.len() < k_cchMaxRichPresenceValueLength as usize;
        Ok(can_send
            .then(|| invite(client, client.user, user, None, Some(connect)))
            .transpose()?
            .is_some())
    }
}
