//! Lobbies as Steam's servers keep them, for players with a process and scripted ones alike.
//! Whoever changes one holds a transaction.

use super::notice::LobbyNotice;
use crate::{
    features::{
        invites,
        users::{
            self, ids,
            notices::{self, Notice},
            profiles, storable,
        },
    },
    prelude::*,
};

pub const MAX_MEMBERS: i32 = 250;
/// The public universe, the account type "chat", the flags of a matchmaking lobby, and the first account.
const FIRST_LOBBY_ID: u64 = 0x0186_0000_0000_0001;

/// The id by which Steam knows a lobby. Ids that differ only in their instance stand for the same one.
pub fn own_id(id: u64) -> u64 {
    const INSTANCE: u64 = (k_unSteamAccountInstanceMask as u64) << 32;
    id & !INSTANCE | FIRST_LOBBY_ID & INSTANCE
}

pub struct Lobby {
    pub id: u64,
    pub owner: u64,
    pub kind: ELobbyType,
    pub limit: i32,
    pub is_joinable: bool,
    /// The longest-standing first.
    pub members: Vec<u64>,
}

fn members(client: &Client, lobby: u64) -> Result<Vec<u64>> {
    ids(
        client,
        "SELECT user FROM lobby_members WHERE lobby = ? ORDER BY id",
        [lobby],
    )
}

pub fn load(client: &Client, id: u64) -> Result<Option<Lobby>> {
    let sql = "SELECT owner, type, member_limit, is_joinable FROM lobbies WHERE id = ? AND app = ?";
    let Some((owner, kind, limit, is_joinable)) =
        client.world.row(sql, (storable(id), client.app_id))?
    else {
        return Ok(None);
    };
    Ok(Some(Lobby {
        id,
        owner,
        kind: ELobbyType(kind),
        limit,
        is_joinable,
        members: members(client, id)?,
    }))
}

/// The lobby, if the player is in it.
pub fn entered(client: &Client, id: u64) -> Result<Option<Lobby>> {
    Ok(load(client, id)?.filter(|lobby| lobby.members.contains(&client.user)))
}

/// Does `work` if the player is in the lobby, and gives false if not.
pub fn as_member(
    client: &Client,
    id: u64,
    work: impl FnOnce(Lobby) -> Result<bool>,
) -> Result<bool> {
    client
        .world
        .transaction(|| entered(client, id)?.map_or(Ok(false), work))
}

pub fn as_owner(
    client: &Client,
    id: u64,
    work: impl FnOnce(Lobby) -> Result<bool>,
) -> Result<bool> {
    as_member(client, id, |lobby| {
        if lobby.owner == client.user {
            work(lobby)
        } else {
            Ok(false)
        }
    })
}

fn lobbies_of(client: &Client, user: u64, app: u32) -> Result<Vec<(u64, i32)>> {
    let sql = "SELECT lobby, type FROM lobby_members JOIN lobbies ON lobbies.id = lobby WHERE user = ? AND app = ?";
    client.world.rows(sql, (storable(user), app))
}

/// Tells the game that it is out of its lobbies. Once offline, it would get no notice of that.
pub fn report_removal(client: &mut Client) -> Result<()> {
    for (lobby, _) in lobbies_of(client, client.user, client.app_id)? {
        LobbyNotice::Removed {
            lobby,
            is_offline: true,
            is_banned: false,
        }
        .post(client)?;
    }
    Ok(())
}

/// Tells the other features that the player shares a lobby with `user`.
pub fn meet(client: &mut Client, user: u64) -> Result<()> {
    Feature::for_each(|feature| (feature.player_met)(client, user))
}

pub fn invite(client: &Client, sender: u64, user: u64, lobby: u64) -> Result<()> {
    invites::add(client, sender, user, Some(lobby), None)?;
    let notice = LobbyNotice::Invite {
        lobby,
        user: sender,
    };
    notices::tell(client, storable(user), &notice)
}

pub fn shown_to_friends(client: &Client, user: u64, app: u32) -> Result<Option<u64>> {
    let is_shown = |kind| [ELobbyType::FriendsOnly, ELobbyType::Public].contains(&ELobbyType(kind));
    Ok(lobbies_of(client, user, app)?
        .into_iter()
        .find(|(_, kind)| is_shown(*kind))
        .map(|(id, _)| id))
}

/// A player can be in one lobby and two invisible ones.
fn has_room_for(client: &Client, user: u64, kind: ELobbyType) -> Result<bool> {
    let is_invisible = kind == ELobbyType::Invisible;
    let alike = lobbies_of(client, user, client.app_id)?.into_iter();
    let alike = alike
        .filter(|(_, kind)| (ELobbyType(*kind) == ELobbyType::Invisible) == is_invisible)
        .count();
    Ok(alike < if is_invisible { 2 } else { 1 })
}

pub fn tell_members(client: &Client, lobby: u64, notice: &LobbyNotice) -> Result<()> {
    let sessions = "(user, app) IN (SELECT user, app FROM lobby_members JOIN lobbies ON lobbies.id = lobby WHERE lobby = ?1)";
    notices::send(client, sessions, lobby, notice)
}

/// Changes one column, and tells the members if it was different.
pub fn update(
    client: &Client,
    lobby: u64,
    column: &str,
    value: impl rusqlite::ToSql,
) -> Result<bool> {
    if client.world.run(
        &format!("UPDATE lobbies SET {column} = ?1 WHERE id = ?2 AND {column} != ?1"),
        (value, lobby),
    )? > 0
    {
        tell_members(
            client,
            lobby,
            &LobbyNotice::Data {
                lobby,
                member: lobby,
            },
        )?;
    }
    Ok(true)
}

/// `None` if the owner is in too many lobbies.
pub fn create(client: &Client, owner: u64, kind: ELobbyType, limit: i32) -> Result<Option<u64>> {
    if !has_room_for(client, owner, kind)? {
        return Ok(None);
    }
    // The sequence outlasts the rows, so an id never comes back.
    let sql = "
        INSERT INTO lobbies (id, app, owner, type, member_limit)
        VALUES (coalesce((SELECT seq + 1 FROM sqlite_sequence WHERE name = 'lobbies'), ?), ?, ?, ?, ?) RETURNING id";
    let id = client
        .world
        .value(sql, (FIRST_LOBBY_ID, client.app_id, owner, kind.0, limit))?;
    client
        .world
        .run(
            "INSERT INTO lobby_members (lobby, user) VALUES (?, ?)",
            (id, owner),
        )
        .map(|_| id)
}

fn admit(client: &Client, lobby: &Lobby, user: u64) -> Result<EChatRoomEnterResponse> {
    use {EChatRoomEnterResponse as Response, EFriendRelationship as Is};
    let mut is_welcome = [ELobbyType::Public, ELobbyType::Invisible].contains(&lobby.kind);
    for &member in &lobby.members {
        let is_block = |relationship| [Is::Ignored, Is::IgnoredFriend].contains(&relationship);
        let to_member = users::relationship(client, member, user)?;
        if is_block(to_member) {
            return Ok(Response::MemberBlockedYou);
        } else if is_block(users::relationship(client, user, member)?) {
            return Ok(Response::YouBlockedMember);
        }
        is_welcome |= lobby.kind == ELobbyType::FriendsOnly && to_member == Is::Friend;
    }
    is_welcome |= invites::is_invited(client, user, lobby.id)?;
    Ok(if profiles::load(client, user)?.is_limited {
        Response::Limited
    } else if !is_welcome || !lobby.is_joinable || !has_room_for(client, user, lobby.kind)? {
        Response::NotAllowed
    } else if lobby.members.len() as i32 >= lobby.limit {
        Response::Full
    } else {
        Response::Success
    })
}

pub fn join(client: &Client, id: u64, user: u64) -> Result<EChatRoomEnterResponse> {
    let Some(lobby) = load(client, id)? else {
        return Ok(EChatRoomEnterResponse::DoesntExist);
    };
    if lobby.members.contains(&user) {
        return Ok(EChatRoomEnterResponse::Success);
    }
    let response = admit(client, &lobby, user)?;
    if response == EChatRoomEnterResponse::Success {
        tell_members(
            client,
            id,
            &LobbyNotice::Member {
                lobby: id,
                user,
                change: EChatMemberStateChange::Entered.0,
            },
        )?;
        client.world.run(
            "INSERT INTO lobby_members (lobby, user) VALUES (?, ?)",
            (id, user),
        )?;
    }
    Ok(response)
}

/// An owner's place goes to the longest-standing member, and an empty lobby vanishes.
pub fn leave(client: &Client, lobby: u64, user: u64, change: EChatMemberStateChange) -> Result<()> {
    let world = &client.world;
    if world.run(
        "DELETE FROM lobby_members WHERE lobby = ? AND user = ?",
        (lobby, user),
    )? == 0
    {
        return Ok(());
    }
    world.run(
        "DELETE FROM lobby_data WHERE lobby = ? AND member = ?",
        (lobby, user),
    )?;
    if change != EChatMemberStateChange::Left {
        notices::tell(
            client,
            user,
            &LobbyNotice::Removed {
                lobby,
                is_offline: change == EChatMemberStateChange::Disconnected,
                is_banned: change == EChatMemberStateChange::Banned,
            },
        )?;
    }
    let Some(&heir) = members(client, lobby)?.first() else {
        world.run("DELETE FROM lobby_data WHERE lobby = ?", [lobby])?;
        return world
            .run("DELETE FROM lobbies WHERE id = ?", [lobby])
            .map(drop);
    };
    world.run(
        "UPDATE lobbies SET owner = ? WHERE id = ? AND owner = ?",
        (heir, lobby, user),
    )?;
    tell_members(
        client,
        lobby,
        &LobbyNotice::Member {
            lobby,
            user,
            change: change.0,
        },
    )
}

pub fn disconnect(client: &Client, user: u64, app: u32) -> Result<()> {
    let drop_out = |(lobby, _)| leave(client, lobby, user, EChatMemberStateChange::Disconnected);
    lobbies_of(client, user, app)?
        .into_iter()
        .try_for_each(drop_out)
}
