//! The controls that play other members, under the same rules as a game of their own would meet.

use super::{
    chat, data,
    rooms::{self, Lobby, MAX_MEMBERS},
};
use crate::{
    features::{
        entries::Entries,
        users::{notices::act, profiles},
    },
    prelude::*,
};
use indexmap::IndexMap;

// In the order of `ELobbyType`.
#[derive(Deserialize, Serialize, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(extend("tsType" = "LobbyType"))]
enum Kind {
    Private,
    FriendsOnly,
    Public,
    Invisible,
}

// In the order of `ELobbyDistanceFilter`.
#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(extend("tsType" = "LobbyDistance"))]
enum Distance {
    Close,
    Nearby,
    Far,
    Worldwide,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(extend("tsType" = "LobbyLeaveReason"))]
enum Reason {
    Left,
    Disconnected,
    Kicked,
    Banned,
}

/// The settings of a lobby for `createLobby`.
#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedLobbyOptions")]
struct Options {
    /// Who can find and join the lobby. Default: `'public'`.
    r#type: Option<Kind>,
    /// The most members that the lobby can have. Default: 250.
    max_members: Option<i32>,
    /// Whether players can join the lobby. Default: true.
    joinable: Option<bool>,
    /// How far a search must reach to find the lobby. Default: `'close'`.
    distance: Option<Distance>,
    /// The lobby's data.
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
            "{user} is this simulator's player, who enters lobbies by steam.lobbies."
        )));
    }
    profiles::start_playing(client, id).map(|()| id)
}

fn write_all(client: &Client, lobby: u64, member: u64, entries: Entries) -> Result<()> {
    for (key, value) in entries.into_texts() {
        if !data::write(client, lobby, member, &key, &value)? {
            return Err(Error::invalid(format!(
                "data.{key} does not fit: a key has 1 to 255 bytes, a value up to 8192."
            )));
        }
    }
    Ok(())
}

/// Another player creates a lobby. Returns the lobby's id.
///
/// @example
/// ```js
/// const lobbyId = sim.createLobby('bob', { maxMembers: 4, data: { map: 'caves' } })
/// await steam.lobbies.join(lobbyId)
/// ```
#[control(Social)]
fn create_lobby(client: &mut Client, user: String, options: Option<Options>) -> Result<String> {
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

/// Another player joins a lobby. Throws `Refused` if Steam would not let them in.
///
/// @example
/// ```js
/// const lobbyId = await steam.lobbies.create({ maxMembers: 4 })
/// sim.joinLobby('bob', lobbyId)
/// ```
#[control(Social)]
fn join_lobby(client: &mut Client, user: String, lobby_id: String) -> Result<()> {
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

/// Removes a member from a lobby. The default reason is `'left'`. With any other reason, the member
/// can also be this simulator's player.
#[control(Social)]
fn leave_lobby(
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
                "this simulator's player leaves by steam.lobbies.leave. Give another reason.",
            ));
        }
        rooms::leave(client, lobby, user, change)
    })
}

/// Sets keys of a lobby's data, as its owner would.
#[control(Social)]
fn set_lobby_data(client: &mut Client, lobby_id: String, data: Entries) -> Result<()> {
    act(client, |client| {
        existing(client, &lobby_id).and_then(|lobby| write_all(client, lobby.id, lobby.id, data))
    })
}

/// A member of a lobby sets keys of their own member data.
#[control(Social)]
fn set_lobby_member_data(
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

/// A member of a lobby sends a chat message to it.
#[control(Social)]
fn send_lobby_message(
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

/// A lobby as Steam's servers have it.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedLobby")]
struct LobbyReport {
    /// The owner's Steam id.
    owner: String,
    r#type: Kind,
    max_members: i32,
    joinable: bool,
    data: IndexMap<String, String>,
    /// The lobby's members, in the order in which they joined.
    members: Vec<MemberReport>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct MemberReport {
    steam_id: String,
    data: IndexMap<String, String>,
}

fn report(client: &Client, lobby: &Lobby) -> Result<LobbyReport> {
    let data_of = |member| data::read(client, lobby.id, member).map(IndexMap::from_iter);
    let mut members = Vec::new();
    for &user in &lobby.members {
        members.push(MemberReport {
            steam_id: user.to_string(),
            data: data_of(user)?,
        });
    }
    Ok(LobbyReport {
        owner: lobby.owner.to_string(),
        r#type: match lobby.kind {
            ELobbyType::FriendsOnly => Kind::FriendsOnly,
            ELobbyType::Public => Kind::Public,
            ELobbyType::Invisible => Kind::Invisible,
            _ => Kind::Private,
        },
        max_members: lobby.limit,
        joinable: lobby.is_joinable,
        data: data_of(lobby.id)?,
        members,
    })
}

/// Returns a lobby as Steam's servers have it, or `null` if the lobby no longer exists.
#[control(Social)]
fn get_lobby(client: &mut Client, lobby_id: String) -> Result<Option<LobbyReport>> {
    act(client, |client| match find(client, &lobby_id)? {
        Some(lobby) => report(client, &lobby).map(Some),
        None => Ok(None),
    })
}
