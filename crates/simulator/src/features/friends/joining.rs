//! The friends list's "Invite to game" and "Join game".

use super::presence;
use crate::{
    features::{
        invites::{self, request_join, require_game},
        lobbies,
        users::{notices, profiles},
    },
    prelude::*,
};
use std::net::Ipv4Addr;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(extend("tsType" = "{ lobbyId: string } | { connect: string }"))]
struct Invite {
    lobby_id: Option<String>,
    connect: Option<String>,
}

/// Another player invites the player to a lobby, or to the game with a connect string.
///
/// @example
/// ```js
/// sim.sendInvite('bob', { lobbyId: sim.createLobby('bob') })
/// sim.acceptInvite()
/// ```
#[control(Social)]
fn send_invite(client: &mut Client, user: String, invite: Invite) -> Result<()> {
    if invite.lobby_id.is_some() == invite.connect.is_some() {
        return Err(Error::invalid(
            "invite must have either a lobbyId or a connect string.",
        ));
    }
    notices::act(client, |client| {
        let lobby = invite
            .lobby_id
            .map(|id| lobbies::existing(client, &id).map(|lobby| lobby.id))
            .transpose()?;
        let sender = client.world.player(&user)?;
        match lobby {
            Some(lobby) => lobbies::invite(client, sender, client.user, lobby),
            None => invites::add(client, sender, client.user, None, invite.connect.as_deref()),
        }
    })
}

/// The player chooses "Join game" on a friend. Steam uses the friend's `connect` key if there is
/// one, otherwise their lobby, otherwise their server.
#[control(Social, local)]
fn join_friend(client: &mut Client, user: String) -> Result<()> {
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
