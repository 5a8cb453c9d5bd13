//! What the owner decides: who may enter, and where the game is played.

use super::{MemberLimit, accepted, require_member, require_owner};
use crate::{managers::shared::ipv4_text, runtime::*};
use std::net::SocketAddrV4;
use steam_abi::*;

/// Who can find and join a lobby. `'private'` is only for invited players, and `'friendsOnly'` also for
/// friends. Searches find `'public'` lobbies, and also `'invisible'` ones, which friends do not see.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELobbyType)]
pub enum LobbyType {
    Private,
    FriendsOnly,
    Public,
    Invisible,
}

/// Where a lobby's game is played. Give a `steamId`, an `address`, or both.
#[derive(FromJs)]
pub struct LobbyServerTarget {
    /// The Steam id of the server, or of the player who hosts the game.
    steam_id: Option<Id>,
    /// An IPv4 address and a port, such as `'192.0.2.1:27015'`.
    address: Option<Text>,
}

#[derive(ToJs)]
pub struct LobbyGameServer {
    lobby_id: Id,
    steam_id: Option<Id>,
    /// The IP address and port, or `null` if there is none.
    address: Option<String>,
}

impl LobbyGameServer {
    fn new(lobby: u64, server: u64, ip: u32, port: u16) -> Self {
        let steam_id = (server != 0).then_some(Id(server));
        Self {
            lobby_id: Id(lobby),
            steam_id,
            address: ipv4_text(ip, port),
        }
    }
}

#[manager("lobbies")]
impl Settings {
    /// Returns the most members that a lobby can have, or `null` if Steam does not say.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_max_members(steam: &Steam, lobby_id: Id) -> Result<Option<i32>> {
        let lobby_id = require_member(steam, lobby_id)?;
        Ok(Some(steam.matchmaking.get_lobby_member_limit(lobby_id.0)).filter(|&limit| limit > 0))
    }

    /// Sets the most members that a lobby can have, from 1 to 250.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    pub fn set_max_members(steam: &Steam, lobby_id: Id, max_members: MemberLimit) -> Result<()> {
        let lobby_id = require_owner(steam, lobby_id)?;
        accepted(
            steam,
            steam
                .matchmaking
                .set_lobby_member_limit(lobby_id.0, max_members.0),
            "the limit was not set",
        )
    }

    /// Sets who can find and join a lobby.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    pub fn set_type(steam: &Steam, lobby_id: Id, r#type: LobbyType) -> Result<()> {
        let lobby_id = require_owner(steam, lobby_id)?;
        accepted(
            steam,
            steam.matchmaking.set_lobby_type(lobby_id.0, r#type.into()),
            "the type was not set",
        )
    }

    /// Closes a lobby to everyone, including invited players, or opens it again.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    pub fn set_joinable(steam: &Steam, lobby_id: Id, joinable: bool) -> Result<()> {
        let lobby_id = require_owner(steam, lobby_id)?;
        accepted(
            steam,
            steam.matchmaking.set_lobby_joinable(lobby_id.0, joinable),
            "the lobby was not changed",
        )
    }

    /// Returns the server that a lobby's game is played on, or `null` if the owner has not set one.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_game_server(steam: &Steam, lobby_id: Id) -> Result<Option<LobbyGameServer>> {
        let lobby_id = require_member(steam, lobby_id)?;
        let (mut ip, mut port, mut server) = (0, 0, CSteamID::default());
        let is_set =
            steam
                .matchmaking
                .get_lobby_game_server(lobby_id.0, &mut ip, &mut port, &mut server);
        Ok(is_set.then(|| LobbyGameServer::new(lobby_id.0, server.0, ip, port)))
    }

    /// Sets the server that a lobby's game is played on. Every member's game emits `gameServerSet`.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    pub fn set_game_server(steam: &Steam, lobby_id: Id, server: LobbyServerTarget) -> Result<()> {
        let (ip, port) = match &server.address {
            Some(text) => {
                let invalid = |_| {
                    Error::invalid(format!(
                        "server.address must be an IPv4 address and a port, but is {text}."
                    ))
                };
                let address: SocketAddrV4 = text.as_str().parse().map_err(invalid)?;
                (address.ip().to_bits(), address.port())
            }
            None => (0, 0),
        };
        let id = server.steam_id.map_or(0, |id| id.0);
        if (id, ip) == (0, 0) {
            return Err(Error::invalid("server must have a steamId or an address."));
        }
        let lobby_id = require_owner(steam, lobby_id)?;
        steam
            .matchmaking
            .set_lobby_game_server(lobby_id.0, ip, port, id);
        Ok(())
    }

    /// Emitted when a lobby's owner sets the server to play on. Each member's game must connect to it itself.
    #[event]
    fn game_server_set(_: &Steam, game: &LobbyGameCreated_t) -> Option<LobbyGameServer> {
        Some(LobbyGameServer::new(
            game.m_ulSteamIDLobby,
            game.m_ulSteamIDGameServer,
            game.m_unIP,
            game.m_usPort,
        ))
    }
}
