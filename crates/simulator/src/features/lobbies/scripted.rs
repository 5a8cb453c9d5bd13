//! The controls that play other members, under the same rules as a game of their own would meet.

use super::{
    chat, data,
    rooms::{self, Lobby, MAX_MEMBERS},
};
use crate::{
    features::{
        entries::{Entries, texts},
        users::{notices::act, profiles},
    },
    prelude::*,
};
use indexmap::IndexMap;
use serde::Serialize;
use serde_json::{Value, json};

/// In the order of `ELobbyType`.
#[derive(Deserialize, Serialize, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Private,
    FriendsOnly,
    Public,
    Invisible,
}

/// In the order of `ELobbyDistanceFilter`.
#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum Distance {
    Close,
    Nearby,
    Far,
    Worldwide,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Reason {
    Left,
    Disconnected,
    Kicked,
    Banned,
}

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Options {
    r#type: Option<Kind>,
    max_members: Option<i32>,
    joinable: Option<bool>,
    distance: Option<Distance>,
    data: Entries,
}

fn find(client: &Client, id: &str) -> Result<Option<Lobby>> {
    rooms::load(
        client,
        id.parse()
            .map_err(|_| Error::invalid(format!("lobbyId must be a lobby's id, but is '{id}'.")))?,
    )
}

pub fn existing(client: &Client, id: &str) -> Result<Lobby> {
    find(client, id)?.ok_or_else(|| Error::not_found(format!("there is no lobby {id}.")))
}

/// The ids of a lobby and of someone in it.
fn member(client: &Client, user: &str, id: &str) -> Result<(u64, u64)> {
    let (lobby, member) = (existing(client, id)?, client.world.player(user)?);
    let absent = || Error::new("InvalidState", format!("{user} is not in lobby {id}."));
    lobby
        .members
        .contains(&member)
        .then_some((lobby.id, member))
        .ok_or_else(absent)
}

fn other_player(client: &Client, user: &str) -> Result<u64> {
    let id = client.world.player(user)?;
    if id == client.user {
        return Err(Error::invalid(format!(
            "{user} is this process's player, who enters lobbies by steam.lobbies."
        )));
    }
    profiles::start_playing(client, id).map(|()| id)
}

fn write_all(client: &Client, lobby: u64, member: u64, entries: Entries) -> Result<()> {
    for (key, value) in texts(entries) {
        if !data::write(client, lobby, member, &key, &value)? {
            return Err(Error::invalid(format!(
                "data.{key} does not fit: a key has 1 to 255 bytes, a value up to 8192."
            )));
        }
    }
    Ok(())
}

pub fn create_lobby(client: &mut Client, user: String, options: Option<Options>) -> Result<String> {
    let options = options.unwrap_or_default();
    let (kind, limit) = (
        options.r#type.unwrap_or(Kind::Public),
        options.max_members.unwrap_or(MAX_MEMBERS),
    );
    if !(1..=MAX_MEMBERS).contains(&limit) {
        return Err(Error::invalid(format!(
            "options.maxMembers must be from 1 to {MAX_MEMBERS}, but is {limit}."
        )));
    }
    act(client, |client| {
        let lobby = rooms::create(
            client,
            other_player(client, &user)?,
            ELobbyType(kind as i32),
            limit,
        )?
        .ok_or_else(|| {
            Error::new(
                "LimitExceeded",
                format!("{user} can be in one lobby and two invisible ones."),
            )
        })?;
        rooms::update(
            client,
            lobby,
            "is_joinable",
            options.joinable.unwrap_or(true),
        )?;
        rooms::update(
            client,
            lobby,
            "distance",
            options.distance.unwrap_or(Distance::Close) as i32,
        )?;
        write_all(client, lobby, lobby, options.data).map(|()| lobby.to_string())
    })
}

pub fn join_lobby(client: &mut Client, user: String, lobby_id: String) -> Result<()> {
    act(client, |client| {
        match rooms::join(
            client,
            existing(client, &lobby_id)?.id,
            other_player(client, &user)?,
        )? {
            EChatRoomEnterResponse::Success => Ok(()),
            refusal => {
                let name = EChatRoomEnterResponse::NAMES
                    .iter()
                    .find(|(it, _)| *it == refusal)
                    .map_or("", |(_, name)| name);
                Err(Error::new(
                    "Refused",
                    format!("Steam does not let {user} into lobby {lobby_id}: {name}."),
                ))
            }
        }
    })
}

pub fn leave_lobby(
    client: &mut Client,
    user: String,
    lobby_id: String,
    reason: Option<Reason>,
) -> Result<()> {
    use EChatMemberStateChange as Change;
    let change = match reason.unwrap_or(Reason::Left) {
        Reason::Left => Change::Left,
        Reason::Disconnected => Change::Disconnected,
        Reason::Kicked => Change::Kicked,
        Reason::Banned => Change::Banned,
    };
    act(client, |client| {
        let (lobby, user) = member(client, &user, &lobby_id)?;
        if user == client.user && change == Change::Left {
            return Err(Error::invalid(
                "this process's player leaves by steam.lobbies.leave. Give another reason.",
            ));
        }
        rooms::leave(client, lobby, user, change)
    })
}

pub fn set_lobby_data(client: &mut Client, lobby_id: String, data: Entries) -> Result<()> {
    act(client, |client| {
        existing(client, &lobby_id).and_then(|lobby| write_all(client, lobby.id, lobby.id, data))
    })
}

pub fn set_lobby_member_data(
    client: &mut Client,
    user: String,
    lobby_id: String,
    data: Entries,
) -> Result<()> {
    act(client, |client| {
        member(client, &user, &lobby_id)
            .and_then(|(lobby, user)| write_all(client, lobby, user, data))
    })
}

pub fn send_lobby_message(
    client: &mut Client,
    user: String,
    lobby_id: String,
    data: Blob,
) -> Result<()> {
    act(client, |client| {
        let (lobby, user) = member(client, &user, &lobby_id)?;
        let is_sent = chat::send(client, lobby, user, data.into_bytes())?;
        is_sent
            .then_some(())
            .ok_or_else(|| Error::invalid("data must be 1 to 4096 bytes long."))
    })
}

pub fn get_lobby(client: &mut Client, lobby_id: String) -> Result<Option<Value>> {
    act(client, |client| {
        let Some(lobby) = find(client, &lobby_id)? else {
            return Ok(None);
        };
        let read = |member| data::read(client, lobby.id, member).map(IndexMap::<_, _>::from_iter);
        let describe =
            |&user: &u64| Ok(json!({ "steamId": user.to_string(), "data": read(user)? }));
        let kinds = [
            Kind::Private,
            Kind::FriendsOnly,
            Kind::Public,
            Kind::Invisible,
        ];
        Ok(Some(json!({
            "owner": lobby.owner.to_string(),
            "type": kinds.into_iter().find(|kind| *kind as i32 == lobby.kind.0),
            "maxMembers": lobby.limit,
            "joinable": lobby.is_joinable,
            "data": read(lobby.id)?,
            "members": lobby.members.iter().map(describe).collect::<Result<Vec<_>>>()?,
        })))
    })
}
