//! The people and bots on the server. People come and go by `auth.beginSession` and `auth.endSession`.

use crate::{managers::shared::player, runtime::*};
use std::collections::BTreeSet;
use steam_abi::*;

/// How the server browser shows a player or a bot.
#[derive(FromJs)]
pub struct ServerPlayerDetails {
    name: Prose,
    /// Default: 0.
    #[js(default)]
    score: i32,
}

#[derive(ToJs)]
pub struct GroupStatus {
    member: bool,
    officer: bool,
}

/// Who does not want to play with whom, by Steam's lists of blocked players.
#[derive(ToJs)]
pub struct PlayerCompatibility {
    /// How many players on the server avoid the newcomer.
    avoided_by_players: i32,
    /// How many players on the server the newcomer avoids.
    avoids_players: i32,
    /// How many members of the server's group avoid the newcomer. See `associateWithGroup`.
    avoided_by_group_members: i32,
}

#[derive(Default)]
struct Bots(BTreeSet<Id>);

/// Steam never answers a question about an id that is not a group's.
fn group(Id(id): Id) -> Result<u64> {
    const CLAN: u64 = 7;
    if id >> 52 & 0xf == CLAN {
        return Ok(id);
    }
    Err(Error::invalid(format!(
        "groupId must be a Steam group's 64-bit id, but is {id}."
    )))
}

/// Steam takes the score unsigned, and queries give the same bits signed.
fn describe(steam: &Steam, id: Id, details: &ServerPlayerDetails) -> bool {
    steam
        .game_server
        .b_update_user_data(id.0, &details.name, details.score as u32)
}

#[manager("")]
impl Players {
    /// Sets the name and score that the server browser shows for a player or a bot.
    ///
    /// @throws `NotFound` unless `auth.beginSession` has accepted the player, or `addBot` has added the bot.
    pub fn update_player(steam: &Steam, steam_id: Id, details: ServerPlayerDetails) -> Result<()> {
        if describe(steam, steam_id, &details) {
            return Ok(());
        }
        Err(Error::not_found(format!(
            "{} is not on the server. Wait for auth.beginSession first.",
            steam_id.0
        )))
    }

    /// Adds a bot to the server's players and to its count of bots. Returns an id for `updatePlayer` and
    /// `removeBot`.
    ///
    /// @throws `Refused` or `NoConnection` if Steam does not add it.
    pub fn add_bot(steam: &Steam, details: ServerPlayerDetails) -> Result<Id> {
        let api = steam.game_server;
        let id = Id(api.create_unauthenticated_user_connection());
        if id.0 == 0 {
            return Err(Error::unexplained(steam, "no bot was added"));
        }
        if !describe(steam, id, &details) {
            api.end_auth_session(id.0);
            return Err(Error::unexplained(steam, "no bot was added"));
        }
        let mut bots = steam.state::<Bots>();
        bots.0.insert(id);
        api.set_bot_player_count(bots.0.len() as i32);
        Ok(id)
    }

    /// Removes a bot that `addBot` added. Doing so twice is harmless.
    pub fn remove_bot(steam: &Steam, bot_id: Id) {
        let mut bots = steam.state::<Bots>();
        if bots.0.remove(&bot_id) {
            steam.game_server.end_auth_session(bot_id.0);
            steam.game_server.set_bot_player_count(bots.0.len() as i32);
        }
    }

    /// Returns whether a player is a member or an officer of a Steam group, such as for reserved slots or
    /// admin rights.
    ///
    /// @throws `NoConnection` while the server is not logged on.
    pub async fn get_group_status(
        steam: &Steam,
        steam_id: Id,
        group_id: Id,
    ) -> Result<GroupStatus> {
        let asked = (player(steam_id)?, group(group_id)?);
        let mut answers = steam.watch(move |answer: &GSClientGroupStatus_t| {
            ((answer.m_SteamIDUser.0, answer.m_SteamIDGroup.0) == asked).then_some(GroupStatus {
                member: answer.m_bMember != 0,
                officer: answer.m_bOfficer != 0,
            })
        });
        if !steam
            .game_server
            .request_user_group_status(asked.0, asked.1)
        {
            return Err(Error::unexplained(steam, "the group was not looked up"));
        }
        Ok(answers.next().await)
    }

    /// Makes a Steam group the server's own, for `checkCompatibility`. It rejects with Steam's result if
    /// Steam refuses.
    ///
    /// @throws `NoConnection` while the server is not logged on.
    pub async fn associate_with_group(steam: &Steam, group_id: Id) -> Result<()> {
        let group = group(group_id)?;
        let answer = steam
            .call(|| steam.game_server.associate_with_clan(group))
            .await?;
        check(
            answer.m_eResult,
            "the server was not associated with the group",
        )
    }

    /// Asks whether a newcomer and the players on the server want to play with each other.
    ///
    /// @throws `NoConnection` while the server is not logged on.
    pub async fn check_compatibility(steam: &Steam, steam_id: Id) -> Result<PlayerCompatibility> {
        let newcomer = player(steam_id)?;
        let answer = steam
            .call(|| steam.game_server.compute_new_player_compatibility(newcomer))
            .await?;
        check(answer.m_eResult, "the players were not compared")?;
        Ok(PlayerCompatibility {
            avoided_by_players: answer.m_cPlayersThatDontLikeCandidate,
            avoids_players: answer.m_cPlayersThatCandidateDoesntLike,
            avoided_by_group_members: answer.m_cClanPlayersThatDontLikeCandidate,
        })
    }

    #[on]
    fn remove_all_bots(steam: &Steam, _: &Stopping) {
        let bots = steam.state::<Bots>().0.clone();
        bots.into_iter().for_each(|id| Self::remove_bot(steam, id));
    }
}
