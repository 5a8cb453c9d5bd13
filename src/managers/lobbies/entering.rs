//! Creating, joining and leaving, and the invites that lead there.

use super::{
    Joined, MemberLimit, accepted,
    data::{self, LobbyEntries},
    find_joined, is_same_lobby, owner_of, require_member,
    search::{Lobby, describe},
    settings::LobbyType,
};
use crate::{
    managers::shared::{LobbyWanted, player},
    runtime::*,
};
use steam_abi::*;

#[derive(FromJs)]
pub struct CreateLobbyOptions {
    /// Who can find and join the lobby. Default: `'friendsOnly'`.
    #[js(default = LobbyType::FriendsOnly)]
    r#type: LobbyType,
    /// The most members that the lobby can have, including the player: from 1 to 250.
    max_members: MemberLimit,
    /// The lobby's first data, with the rules of `setData`.
    data: Option<LobbyEntries>,
}

#[derive(ToJs)]
pub struct LobbyInvite {
    lobby_id: Id,
    /// The Steam id of the player who sent the invite.
    steam_id: Id,
    /// The app id of the game that the lobby belongs to.
    app_id: u32,
}

#[derive(ToJs)]
pub struct LobbyJoinRequest {
    lobby_id: Id,
    /// The friend's Steam id, or `null` if the request came on the command line.
    steam_id: Option<Id>,
}

/// The lobby of each join that someone is still waiting for.
#[derive(Default)]
struct Awaited(Vec<Id>);

struct Waiting<'a>(&'a Steam, Id);

impl Drop for Waiting<'_> {
    fn drop(&mut self) {
        let awaited = &mut self.0.state::<Awaited>().0;
        awaited
            .iter()
            .position(|&lobby| lobby == self.1)
            .map(|index| awaited.swap_remove(index));
    }
}

/// A place in a lobby. If the caller has given up, it is left again, so that nobody waits there for a ghost.
struct Seat(Steam, Id);

impl Seat {
    fn take(self) -> Id {
        let Self(steam, lobby) = &self;
        let owner = owner_of(steam, *lobby);
        steam.state::<Joined>().0.entry(*lobby).or_insert(owner);
        *lobby
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let Self(steam, lobby) = &*self;
        let is_awaited = || {
            steam
                .state::<Awaited>()
                .0
                .iter()
                .any(|&awaited| is_same_lobby(awaited, *lobby))
        };
        if !steam.is_lost() && find_joined(steam, *lobby).is_none() && !is_awaited() {
            steam.matchmaking.leave_lobby(lobby.0);
        }
    }
}

/// Why a join was refused: `error.details.reason`.
#[derive(ToJs)]
struct Refusal {
    reason: String,
}

fn explain_refusal(steam: &Steam, lobby: Id, response: u32) -> Error {
    use EChatRoomEnterResponse as Response;
    let failed = format!("lobby {} was not joined", lobby.0);
    let like = |result, cause: &str| Error::like(result, format!("{failed}: {cause}."));
    let (reason, error) = match Response(response as i32) {
        Response::DoesntExist => (
            "gone",
            Error::not_found(format!(
                "{failed}: it does not exist, or everyone has left."
            )),
        ),
        Response::NotAllowed => {
            let cause = "it is not joinable, or needs an invite, or the player must first leave another lobby";
            ("notAllowed", like(EResult::AccessDenied, cause))
        }
        Response::Full => ("full", like(EResult::LimitExceeded, "it is full")),
        Response::Banned => (
            "banned",
            like(EResult::Banned, "the player is banned from it"),
        ),
        Response::Limited => (
            "limitedAccount",
            like(
                EResult::LimitedUserAccount,
                "the player's account is limited",
            ),
        ),
        Response::ClanDisabled => (
            "groupDisabled",
            like(EResult::Disabled, "its Steam group is locked"),
        ),
        Response::CommunityBan => (
            "communityBan",
            like(EResult::Banned, "the player has a Steam Community ban"),
        ),
        Response::MemberBlockedYou => (
            "blockedByMember",
            like(EResult::Blocked, "a member has blocked the player"),
        ),
        Response::YouBlockedMember => (
            "blockedMember",
            like(EResult::Blocked, "the player has blocked a member"),
        ),
        Response::RatelimitExceeded => (
            "rateLimited",
            like(EResult::RateLimitExceeded, "too many tries. Wait a while"),
        ),
        _ => ("unknown", Error::unexplained(steam, &failed)),
    };
    error.with_details(Refusal {
        reason: reason.to_owned(),
    })
}

/// Rooms where players meet before and during a game, with shared data and chat.
#[manager("lobbies")]
impl Entering {
    /// Creates a lobby, and returns its id. The player is its owner and only member.
    ///
    /// @throws `LimitExceeded` if the player is in too many lobbies. Steam allows one, and two invisible
    /// ones.
    /// @throws `AccessDenied` if the game may not use lobbies, or the account may not play it.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const lobbyId = await steam.lobbies.create({ type: 'public', maxMembers: 4, data: { map: 'ring' } })
    /// ```
    pub async fn create(steam: &Steam, options: CreateLobbyOptions) -> Result<Id> {
        let CreateLobbyOptions {
            r#type,
            max_members,
            data,
        } = options;
        let work = |steam: Steam| async move {
            let created = steam
                .call(|| steam.matchmaking.create_lobby(r#type.into(), max_members.0))
                .await?;
            check(created.m_eResult, "the lobby was not created").map_err(|error| match created
                .m_eResult
            {
                EResult::LimitExceeded => {
                    error.hint("A player can be in one lobby and two invisible ones. Leave one.")
                }
                EResult::AccessDenied => {
                    error.hint("The app may not use lobbies, or the account may not play it.")
                }
                _ => error,
            })?;
            Ok(Seat(steam, Id(created.m_ulSteamIDLobby)))
        };
        let seat = steam.uninterrupted(work).await?;
        data.map_or(Ok(()), |entries| data::write(steam, seat.1, entries))?;
        Ok(seat.take())
    }

    /// Joins a lobby. The `lobbyId` of the result can differ a little from the one given. Events and
    /// `listJoined` use the result's.
    ///
    /// If Steam refuses, `error.details.reason` is one of the reasons below, or `'unknown'`.
    ///
    /// @throws `NotFound` if the lobby does not exist (`'gone'`).
    /// @throws `LimitExceeded` if it is full (`'full'`).
    /// @throws `AccessDenied` if it is closed or needs an invite, or the player must first leave another
    /// (`'notAllowed'`).
    /// @throws `Banned` if the player is banned (`'banned'`, `'communityBan'`).
    /// @throws `Blocked` if the player or a member has blocked the other (`'blockedMember'`,
    /// `'blockedByMember'`).
    /// @throws `LimitedUserAccount` if the player's account is limited (`'limitedAccount'`).
    /// @throws `Disabled` if the lobby's Steam group is locked (`'groupDisabled'`).
    /// @throws `RateLimitExceeded` after too many tries (`'rateLimited'`).
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// steam.lobbies.on('joinRequested', ({ lobbyId }) => steam.lobbies.join(lobbyId).catch(report))
    /// ```
    pub async fn join(steam: &Steam, lobby_id: Id) -> Result<Lobby> {
        steam.state::<Awaited>().0.push(lobby_id);
        let _waiting = Waiting(steam, lobby_id);
        let work = |steam: Steam| async move {
            let entered = steam
                .call(|| steam.matchmaking.join_lobby(lobby_id.0))
                .await?;
            let response = entered.m_EChatRoomEnterResponse;
            if response != EChatRoomEnterResponse::Success.0 as u32 {
                return Err(explain_refusal(&steam, lobby_id, response));
            }
            let lobby = entered.m_ulSteamIDLobby;
            if !steam.user.b_logged_on() && steam.matchmaking.get_num_lobby_members(lobby) <= 0 {
                // The connection went, and the seat with it, while the answer was on its way.
                let failed = format!("lobby {lobby} was not joined");
                return Err(Error::unexplained(&steam, &failed));
            }
            Ok(Seat(steam, Id(lobby)))
        };
        Ok(describe(steam, steam.uninterrupted(work).await?.take()))
    }

    /// Leaves a lobby at once. It does nothing if the player is not in it.
    pub fn leave(steam: &Steam, lobby_id: Id) {
        let lobby_id = find_joined(steam, lobby_id).unwrap_or(lobby_id);
        steam.state::<Joined>().0.remove(&lobby_id);
        steam.matchmaking.leave_lobby(lobby_id.0);
    }

    /// Returns the ids of the lobbies that the player is in.
    pub fn list_joined(steam: &Steam) -> Vec<Id> {
        steam.state::<Joined>().0.keys().copied().collect()
    }

    /// Invites someone to a lobby. If they accept, their game emits `joinRequested`. Steam starts the game if
    /// it is not running.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn invite(steam: &Steam, lobby_id: Id, steam_id: Id) -> Result<()> {
        let user = player(steam_id)?;
        let lobby_id = require_member(steam, lobby_id)?;
        accepted(
            steam,
            steam.matchmaking.invite_user_to_lobby(lobby_id.0, user),
            "the invite was not sent",
        )
    }

    /// Emitted when someone invites the player to a lobby, before the player has answered. Steam shows the
    /// invite itself.
    #[event]
    fn invited(_: &Steam, invite: &LobbyInvite_t) -> Option<LobbyInvite> {
        let app_id = CGameID(invite.m_ulGameID).app_id();
        Some(LobbyInvite {
            lobby_id: Id(invite.m_ulSteamIDLobby),
            steam_id: Id(invite.m_ulSteamIDUser),
            app_id,
        })
    }

    /// Emitted when the player accepts an invite or chooses "Join game", also if that started the game
    /// (`+connect_lobby`). The event is kept until it has a listener, which should call `join`.
    #[event(retained)]
    fn join_requested(_: &Steam, wanted: &LobbyWanted) -> Option<LobbyJoinRequest> {
        Some(LobbyJoinRequest {
            lobby_id: wanted.lobby,
            steam_id: wanted.friend,
        })
    }

    #[on]
    fn leave_all(steam: &Steam, _: &Stopping) {
        Self::list_joined(steam)
            .into_iter()
            .for_each(|lobby| Self::leave(steam, lobby));
    }
}
