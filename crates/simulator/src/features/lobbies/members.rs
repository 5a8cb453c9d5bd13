//! Valve's functions for entering a lobby, leaving it and running it.

use super::{
    data,
    notice::LobbyNotice,
    rooms::{self, MAX_MEMBERS, as_member, as_owner, entered, update},
};
use crate::{
    features::users::{at, notices::Notice, storable},
    prelude::*,
};

fn entry(lobby: u64, response: EChatRoomEnterResponse) -> LobbyEnter_t {
    LobbyEnter_t {
        m_ulSteamIDLobby: lobby,
        m_EChatRoomEnterResponse: response.0 as u32,
        ..Default::default()
    }
}

impl Matchmaking {
    pub fn create_lobby(
        client: &mut Client,
        kind: ELobbyType,
        limit: i32,
    ) -> Result<ApiCall<LobbyCreated_t>> {
        let created = match limit {
            _ if !client.online => Err(EResult::NoConnection),
            1..=MAX_MEMBERS => client
                .world
                .transaction(|| rooms::create(client, client.user, kind, limit))?
                .ok_or(EResult::LimitExceeded),
            _ => Err(EResult::Fail),
        };
        let lobby = match created {
            Ok(lobby) => lobby,
            Err(result) => return Ok(client.answer(LobbyCreated_t::with_result(result))),
        };
        let call = client.answer(LobbyCreated_t {
            m_eResult: EResult::OK,
            m_ulSteamIDLobby: lobby,
        });
        client.post(entry(lobby, EChatRoomEnterResponse::Success));
        LobbyNotice::Data {
            lobby,
            member: lobby,
        }
        .post(client)
        .map(|()| call)
    }

    pub fn join_lobby(client: &mut Client, lobby: u64) -> Result<ApiCall<LobbyEnter_t>> {
        let lobby = rooms::own_id(lobby);
        let join = || rooms::join(client, lobby, client.user);
        let response = if client.online {
            client.world.transaction(join)?
        } else {
            EChatRoomEnterResponse::Error
        };
        let call = client.answer(entry(lobby, response));
        client.post(entry(lobby, response));
        for member in entered(client, lobby)?
            .map(|lobby| lobby.members)
            .unwrap_or_default()
        {
            rooms::meet(client, member)?;
        }
        Ok(call)
    }

    pub fn leave_lobby(client: &mut Client, lobby: u64) -> Result<()> {
        client.world.transaction(|| {
            rooms::leave(
                client,
                storable(lobby),
                client.user,
                EChatMemberStateChange::Left,
            )
        })
    }

    pub fn invite_user_to_lobby(client: &mut Client, lobby: u64, user: u64) -> Result<bool> {
        as_member(client, lobby, |_| {
            rooms::invite(client, client.user, user, lobby).map(|()| true)
        })
    }

    pub fn get_num_lobby_members(client: &mut Client, lobby: u64) -> Result<i32> {
        Ok(data::view(client, lobby)?.member_count)
    }

    pub fn get_lobby_member_by_index(client: &mut Client, lobby: u64, index: i32) -> Result<u64> {
        Ok(entered(client, lobby)?
            .and_then(|lobby| at(lobby.members, index))
            .unwrap_or(0))
    }

    pub fn get_lobby_owner(client: &mut Client, lobby: u64) -> Result<u64> {
        Ok(entered(client, lobby)?.map_or(0, |lobby| lobby.owner))
    }

    pub fn set_lobby_owner(client: &mut Client, id: u64, user: u64) -> Result<bool> {
        as_owner(client, id, |lobby| {
            Ok(lobby.members.contains(&user) && update(client, id, "owner", user)?)
        })
    }

    pub fn get_lobby_member_limit(client: &mut Client, lobby: u64) -> Result<i32> {
        Ok(data::view(client, lobby)?.limit)
    }

    pub fn set_lobby_member_limit(client: &mut Client, id: u64, limit: i32) -> Result<bool> {
        as_owner(client, id, |_| {
            Ok((1..=MAX_MEMBERS).contains(&limit) && update(client, id, "member_limit", limit)?)
        })
    }

    pub fn set_lobby_type(client: &mut Client, id: u64, kind: ELobbyType) -> Result<bool> {
        as_owner(client, id, |_| update(client, id, "type", kind.0))
    }

    pub fn set_lobby_joinable(client: &mut Client, id: u64, is_joinable: bool) -> Result<bool> {
        as_owner(client, id, |_| {
            update(client, id, "is_joinable", is_joinable)
        })
    }

    pub fn set_lobby_game_server(
        client: &mut Client,
        lobby: u64,
        ip: u32,
        port: u16,
        server: u64,
    ) -> Result<()> {
        let set = |_| {
            let sql =
                "UPDATE lobbies SET server_id = ?, server_ip = ?, server_port = ? WHERE id = ?";
            client.world.run(sql, (server as i64, ip, port, lobby))?;
            rooms::tell_members(
                client,
                lobby,
                &LobbyNotice::Server {
                    lobby,
                    server,
                    ip,
                    port,
                },
            )
            .map(|()| true)
        };
        as_owner(client, lobby, set).map(drop)
    }

    pub fn get_lobby_game_server(
        client: &mut Client,
        lobby: u64,
        ip: &mut u32,
        port: &mut u16,
        server: &mut CSteamID,
    ) -> Result<bool> {
        let sql = "SELECT server_id, server_ip, server_port FROM lobbies WHERE id = ? AND server_id IS NOT NULL";
        let row = client
            .world
            .row::<(i64, u32, u16)>(sql, [storable(lobby)])?;
        Ok(row
            .map(|row| (*server, *ip, *port) = (CSteamID(row.0 as u64), row.1, row.2))
            .is_some())
    }
}
