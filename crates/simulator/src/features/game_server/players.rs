//! The people and bots on the server. Tickets are checked as between players.

use super::{info, run};
use crate::{
    features::{server_list::Player, user_stats, users::storable},
    prelude::*,
};

/// The account type "anonymous user", which no person of a world has.
const BEFORE_FIRST_BOT_ID: u64 = 0x01A0_0000_0000_0000;

fn admit(client: &mut Client, id: u64) -> Result<()> {
    let player = Player {
        name: Vec::new(),
        score: 0,
        joined: client.now(),
    };
    run(client).players.insert(id, player);
    info::publish_players(client)
}

fn avoids(client: &Client, user: u64, other: u64) -> Result<bool> {
    use EFriendRelationship as Is;
    let relationship = crate::features::users::relationship(client, storable(user), other)?;
    Ok([Is::Blocked, Is::Ignored, Is::IgnoredFriend].contains(&relationship))
}

fn compare(client: &Client, newcomer: u64) -> Result<ComputeNewPlayerCompatibilityResult_t> {
    let run = &client.features.game_server.run;
    let mut answer = ComputeNewPlayerCompatibilityResult_t::with_result(EResult::OK);
    answer.m_SteamIDCandidate = CSteamID(newcomer);
    for &player in run.players.keys() {
        answer.m_cPlayersThatDontLikeCandidate += i32::from(avoids(client, player, newcomer)?);
        answer.m_cPlayersThatCandidateDoesntLike += i32::from(avoids(client, newcomer, player)?);
    }
    for (member,) in client
        .world
        .rows("SELECT user FROM clan_members WHERE clan = ?", [run.group])?
    {
        answer.m_cClanPlayersThatDontLikeCandidate += i32::from(avoids(client, member, newcomer)?);
    }
    Ok(answer)
}

impl GameServer {
    pub fn get_auth_session_ticket(
        client: &mut Client,
        buffer: &mut [u8],
        length: &mut u32,
        checker: *const SteamNetworkingIdentity,
    ) -> Result<HAuthTicket> {
        User::get_auth_session_ticket(client, buffer, length, checker)
    }

    pub fn cancel_auth_ticket(client: &mut Client, handle: HAuthTicket) -> Result<()> {
        User::cancel_auth_ticket(client, handle)
    }

    pub fn begin_auth_session(
        client: &mut Client,
        ticket: &[u8],
        user: u64,
    ) -> Result<EBeginAuthSessionResult> {
        let result = User::begin_auth_session(client, ticket, user)?;
        if result == EBeginAuthSessionResult::OK {
            admit(client, user)?;
        }
        Ok(result)
    }

    pub fn end_auth_session(client: &mut Client, user: u64) -> Result<()> {
        User::end_auth_session(client, user)?;
        user_stats::unload_from_game_server(client, user);
        run(client).players.shift_remove(&user);
        info::publish_players(client)
    }

    pub fn user_has_license_for_app(
        client: &mut Client,
        user: u64,
        app: u32,
    ) -> Result<EUserHasLicenseForAppResult> {
        User::user_has_license_for_app(client, user, app)
    }

    pub fn create_unauthenticated_user_connection(client: &mut Client) -> Result<u64> {
        run(client).bots_made += 1;
        let id = BEFORE_FIRST_BOT_ID + run(client).bots_made;
        admit(client, id).map(|()| id)
    }

    pub fn b_update_user_data(
        client: &mut Client,
        user: u64,
        name: &str,
        score: u32,
    ) -> Result<bool> {
        let Some(player) = run(client).players.get_mut(&user) else {
            return Ok(false);
        };
        (player.name, player.score) = (name.into(), score as i32);
        info::publish_players(client).map(|()| true)
    }

    pub fn request_user_group_status(client: &mut Client, user: u64, group: u64) -> Result<bool> {
        if !client.online {
            return Ok(false);
        }
        let sql = "SELECT is_officer FROM clan_members WHERE clan = ? AND user = ?";
        let membership: Option<bool> =
            client.world.value(sql, (storable(group), storable(user)))?;
        client.post(GSClientGroupStatus_t {
            m_SteamIDUser: CSteamID(user),
            m_SteamIDGroup: CSteamID(group),
            m_bMember: membership.is_some().into(),
            m_bOfficer: membership.unwrap_or(false).into(),
        });
        Ok(true)
    }

    pub fn associate_with_clan(
        client: &mut Client,
        group: u64,
    ) -> Result<ApiCall<AssociateWithClanResult_t>> {
        let exists: Option<bool> = client
            .world
            .value("SELECT 1 FROM clans WHERE id = ?", [storable(group)])?;
        let result = if !client.online {
            EResult::NoConnection
        } else if exists.is_none() {
            EResult::Fail
        } else {
            run(client).group = Some(group);
            EResult::OK
        };
        Ok(client.answer(AssociateWithClanResult_t::with_result(result)))
    }

    pub fn compute_new_player_compatibility(
        client: &mut Client,
        newcomer: u64,
    ) -> Result<ApiCall<ComputeNewPlayerCompatibilityResult_t>> {
        let answer = match client.online {
            true => compare(client, newcomer)?,
            false => Callback::with_result(EResult::NoConnection),
        };
        Ok(client.answer(answer))
    }
}
