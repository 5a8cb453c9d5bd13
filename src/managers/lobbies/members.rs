//! Who is in a lobby, and who owns it.

use super::{Joined, MAX_MEMBERS, accepted, find_joined, owner_of, require_member, require_owner};
use crate::runtime::*;
use steam_abi::{EChatMemberStateChange as Change, *};

#[derive(Choice, Clone, Copy)]
pub enum LobbyLeaveReason {
    Left,
    Disconnected,
    Kicked,
    Banned,
}

#[derive(ToJs)]
pub struct LobbyMemberJoined {
    lobby_id: Id,
    steam_id: Id,
}

#[derive(ToJs)]
pub struct LobbyMemberLeft {
    lobby_id: Id,
    steam_id: Id,
    reason: LobbyLeaveReason,
}

#[derive(ToJs, Clone)]
pub struct LobbyRemoval {
    lobby_id: Id,
    reason: LobbyLeaveReason,
}

#[derive(ToJs, Clone)]
pub struct LobbyOwnerChange {
    lobby_id: Id,
    /// The Steam id of the new owner.
    steam_id: Id,
    previous_steam_id: Id,
}

fn has(update: &LobbyChatUpdate_t, change: Change) -> bool {
    update.m_rgfChatMemberStateChange & change.0 as u32 != 0
}

fn is_about_player(steam: &Steam, update: &LobbyChatUpdate_t) -> bool {
    update.m_ulSteamIDUserChanged == steam.user.get_steam_id()
}

fn reason_for_leaving(update: &LobbyChatUpdate_t) -> Option<LobbyLeaveReason> {
    let reasons = [
        (Change::Banned, LobbyLeaveReason::Banned),
        (Change::Kicked, LobbyLeaveReason::Kicked),
        (Change::Disconnected, LobbyLeaveReason::Disconnected),
        (Change::Left, LobbyLeaveReason::Left),
    ];
    let (_, reason) = reasons
        .into_iter()
        .find(|(change, _)| has(update, *change))?;
    Some(reason)
}

/// Steam has two callbacks for this, and may send either or both. Only the first finds the player in the lobby.
fn remove_player(steam: &Steam, lobby: Id, reason: LobbyLeaveReason) {
    if let Some(lobby_id) = find_joined(steam, lobby) {
        steam.state::<Joined>().0.remove(&lobby_id);
        steam.raise(&LobbyRemoval { lobby_id, reason });
    }
}

/// Steam has no callback for a new owner, so look after each one that can come with it.
fn check_owner(steam: &Steam, lobby_id: Id) {
    let Ok(lobby_id) = require_member(steam, lobby_id) else {
        return;
    };
    let owner = owner_of(steam, lobby_id);
    let previous = steam
        .state::<Joined>()
        .0
        .get_mut(&lobby_id)
        .map(|known| std::mem::replace(known, owner));
    if let Some(previous_steam_id) =
        previous.filter(|&previous| previous != owner && previous.0 != 0)
    {
        steam.raise(&LobbyOwnerChange {
            lobby_id,
            steam_id: owner,
            previous_steam_id,
        });
    }
}

fn require_present(steam: &Steam, lobby_id: Id, steam_id: Id) -> Result<()> {
    if Members::get_members(steam, lobby_id)?.contains(&steam_id) {
        return Ok(());
    }
    Err(Error::not_found(format!(
        "{} is not in lobby {}.",
        steam_id.0, lobby_id.0
    )))
}

#[manager("lobbies")]
impl Members {
    /// Returns the Steam ids of a lobby's members, including the player.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_members(steam: &Steam, lobby_id: Id) -> Result<Vec<Id>> {
        let lobby_id = require_member(steam, lobby_id)?;
        let indices = 0..steam
            .matchmaking
            .get_num_lobby_members(lobby_id.0)
            .min(MAX_MEMBERS);
        let members = indices.map(|index| {
            steam
                .matchmaking
                .get_lobby_member_by_index(lobby_id.0, index)
        });
        Ok(members.filter(|&id| id != 0).map(Id).collect())
    }

    /// Returns the Steam id of a lobby's owner. When the owner leaves, Steam chooses another.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_owner(steam: &Steam, lobby_id: Id) -> Result<Id> {
        require_member(steam, lobby_id).map(|lobby_id| owner_of(steam, lobby_id))
    }

    /// Makes another member the owner of a lobby.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    /// @throws `NotFound` if the new owner is not a member.
    pub fn set_owner(steam: &Steam, lobby_id: Id, steam_id: Id) -> Result<()> {
        let lobby_id = require_owner(steam, lobby_id)?;
        require_present(steam, lobby_id, steam_id)?;
        accepted(
            steam,
            steam.matchmaking.set_lobby_owner(lobby_id.0, steam_id.0),
            "the owner was not changed",
        )
    }

    /// Emitted when someone else joins one of the player's lobbies.
    #[event]
    fn member_joined(steam: &Steam, update: &LobbyChatUpdate_t) -> Option<LobbyMemberJoined> {
        let (lobby_id, steam_id) = (
            Id(update.m_ulSteamIDLobby),
            Id(update.m_ulSteamIDUserChanged),
        );
        (has(update, Change::Entered) && !is_about_player(steam, update))
            .then_some(LobbyMemberJoined { lobby_id, steam_id })
    }

    /// Emitted when someone else leaves one of the player's lobbies. If their game crashed, the reason is
    /// `'disconnected'`.
    #[event]
    fn member_left(steam: &Steam, update: &LobbyChatUpdate_t) -> Option<LobbyMemberLeft> {
        let reason = reason_for_leaving(update).filter(|_| !is_about_player(steam, update))?;
        Some(LobbyMemberLeft {
            lobby_id: Id(update.m_ulSteamIDLobby),
            steam_id: Id(update.m_ulSteamIDUserChanged),
            reason,
        })
    }

    /// Emitted when Steam removes the player from a lobby, such as when the connection is lost.
    #[event]
    fn removed(_: &Steam, removal: &LobbyRemoval) -> Option<LobbyRemoval> {
        Some(removal.clone())
    }

    #[on]
    fn notice_own_departure(steam: &Steam, update: &LobbyChatUpdate_t) {
        if let Some(reason) = reason_for_leaving(update)
            && is_about_player(steam, update)
        {
            remove_player(steam, Id(update.m_ulSteamIDLobby), reason);
        }
    }

    #[on]
    fn notice_kick(steam: &Steam, kick: &LobbyKicked_t) {
        let is_offline = kick.m_bKickedDueToDisconnect != 0;
        let reason = if is_offline {
            LobbyLeaveReason::Disconnected
        } else {
            LobbyLeaveReason::Kicked
        };
        remove_player(steam, Id(kick.m_ulSteamIDLobby), reason);
    }

    /// Emitted when a lobby gets a new owner, because it was handed over or its owner left.
    #[event]
    fn owner_changed(_: &Steam, change: &LobbyOwnerChange) -> Option<LobbyOwnerChange> {
        Some(change.clone())
    }

    #[on]
    fn check_owner_after_leaving(steam: &Steam, update: &LobbyChatUpdate_t) {
        check_owner(steam, Id(update.m_ulSteamIDLobby));
    }

    #[on]
    fn check_owner_after_data(steam: &Steam, update: &LobbyDataUpdate_t) {
        check_owner(steam, Id(update.m_ulSteamIDLobby));
    }
}
