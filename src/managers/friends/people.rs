//! The friends list, and what Steam knows of any player.

use crate::{
    managers::shared::{count, ipv4_text, player},
    runtime::*,
};
use steam_abi::*;

const MAX_PAST_NAMES: i32 = 100;

/// A player's online status. Only the player's own can be `'invisible'`: others who hide are `'offline'`.
#[derive(Choice, Clone, Copy)]
#[js(steam = EPersonaState)]
pub enum PersonaState {
    Offline,
    Online,
    Busy,
    Away,
    Snooze,
    LookingToTrade,
    LookingToPlay,
    Invisible,
    Unknown,
}

/// How someone is related to the player. `'ignored'` is Steam's permanent block, and `'blocked'` only
/// dismisses a friend request.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EFriendRelationship)]
pub enum FriendRelationship {
    None,
    Friend,
    #[js(steam = RequestRecipient)]
    RequestReceived,
    #[js(steam = RequestInitiator)]
    RequestSent,
    Blocked,
    Ignored,
    IgnoredFriend,
    Unknown,
}

/// The game that someone is playing.
#[derive(ToJs)]
pub struct FriendGame {
    /// The game's app id. It is 0 for a game from outside Steam.
    app_id: u32,
    lobby_id: Option<Id>,
    /// The IP address and port of the game server that they are on, or `null`.
    server: Option<String>,
}

/// A player as Steam knows them. They need not be a friend.
#[derive(ToJs)]
pub struct Friend {
    steam_id: Id,
    /// The name on their profile, or `null` until Steam knows it. `getName` fetches it. It can be any text,
    /// so never use it as markup.
    name: Option<String>,
    /// The nickname that the player has given them, or `null`.
    nickname: Option<String>,
    state: PersonaState,
    /// Their Steam level. It is 0 until Steam knows it.
    level: i32,
    relationship: FriendRelationship,
    /// The game that they are playing now, or `null`.
    game: Option<FriendGame>,
}

#[derive(FromJs)]
pub struct FriendListOptions {
    /// Lists those who have this relationship to the player, or any of several. Default: `'friend'`.
    relationship: Option<Either<FriendRelationship, Vec<FriendRelationship>>>,
}

#[derive(ToJs)]
pub struct RecentPlayer {
    steam_id: Id,
    app_id: u32,
    played_at: Option<Time>,
}

/// Which fields of a `Friend` have changed, and whether the avatar has.
#[derive(ToJs)]
pub struct FriendChanges {
    name: bool,
    nickname: bool,
    state: bool,
    level: bool,
    relationship: bool,
    game: bool,
    avatar: bool,
}

#[derive(ToJs)]
pub struct FriendChange {
    steam_id: Id,
    /// Which things have changed.
    changed: FriendChanges,
}

fn name_of(steam: &Steam, user: u64) -> Option<String> {
    steam
        .friends
        .get_friend_persona_name(user)
        .filter(|name| !["", "[unknown]"].contains(&name.as_str()))
}

fn game_of(steam: &Steam, user: u64) -> Option<FriendGame> {
    let mut game = FriendGameInfo_t::default();
    steam
        .friends
        .get_friend_game_played(user, &mut game)
        .then(|| FriendGame {
            app_id: game.m_gameID.app_id(),
            lobby_id: Some(Id::from(game.m_steamIDLobby)).filter(|id| id.0 != 0),
            server: ipv4_text(game.m_unGameIP, game.m_usGamePort),
        })
}

fn describe(steam: &Steam, user: u64) -> Friend {
    let api = steam.friends;
    Friend {
        steam_id: Id(user),
        name: name_of(steam, user),
        nickname: api
            .get_player_nickname(user)
            .filter(|nickname| !nickname.is_empty()),
        state: api.get_friend_persona_state(user).into(),
        level: api.get_friend_steam_level(user),
        relationship: api.get_friend_relationship(user).into(),
        game: game_of(steam, user),
    }
}

/// Has Steam fetch a player's name, or their avatar too, unless it has them.
pub async fn learn(steam: &Steam, user: u64, name_only: bool) -> Result<()> {
    let mut changes = steam.watch(move |change: &PersonaStateChange_t| {
        (change.m_ulSteamID == user).then_some(change.m_nChangeFlags)
    });
    while steam.friends.request_user_information(user, name_only) {
        if !steam.user.b_logged_on() {
            return Err(Error::unexplained(steam, "the player was not looked up"));
        }
        let has_avatar = changes.next().await & EPersonaChange::Avatar.0 != 0;
        if name_of(steam, user).is_some() && (name_only || has_avatar) {
            break;
        }
    }
    Ok(())
}

/// The player's profile and friends, Steam groups, invites, and rich presence: the status that friends see
/// beside the player's name.
#[manager("friends")]
impl People {
    /// Returns the name on the player's Steam profile. It can be any text, so never use it as markup.
    ///
    /// @example
    /// ```js
    /// console.log(`Welcome, ${steam.friends.getPersonaName()}!`)
    /// ```
    pub fn get_persona_name(steam: &Steam) -> String {
        steam.friends.get_persona_name().unwrap_or_default()
    }

    /// Returns the online status that the player has chosen in Steam.
    pub fn get_persona_state(steam: &Steam) -> PersonaState {
        steam.friends.get_persona_state().into()
    }

    /// Returns the player's friends, or the people who have another relationship to the player.
    ///
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const playing = steam.friends.list().filter((friend) => friend.game?.appId === steam.appId)
    /// ```
    pub fn list(steam: &Steam, options: FriendListOptions) -> Result<Vec<Friend>> {
        use EFriendFlags as Flag;
        let wanted = match options.relationship {
            None => vec![FriendRelationship::Friend],
            Some(Either::A(one)) => vec![one],
            Some(Either::B(several)) => several,
        };
        // Valve does not say which flag lists which relationship, so list them all and then ask about each.
        let requests = Flag::FriendshipRequested.0 | Flag::RequestingFriendship.0;
        let flags = Flag::Immediate.0
            | requests
            | Flag::Blocked.0
            | Flag::Ignored.0
            | Flag::IgnoredFriend.0;
        let length = steam.friends.get_friend_count(flags);
        if length < 0 {
            return Err(Error::unexplained(steam, "the friends were not listed"));
        }
        let users = count(length).map(|index| steam.friends.get_friend_by_index(index, flags));
        let is_wanted = |&user: &u64| {
            user != 0 && wanted.contains(&steam.friends.get_friend_relationship(user).into())
        };
        Ok(users
            .filter(is_wanted)
            .map(|user| describe(steam, user))
            .collect())
    }

    /// Returns what Steam knows of any player right now. Steam knows the player's friends, and soon learns
    /// about the members of their lobbies.
    pub fn get(steam: &Steam, steam_id: Id) -> Result<Friend> {
        Ok(describe(steam, player(steam_id)?))
    }

    /// Returns any player's name, and fetches it if Steam does not have it yet. It can be any text, so never
    /// use it as markup.
    ///
    /// @throws `NotFound` if no player has that Steam id.
    /// @throws `NoConnection` if the name must be fetched and Steam is offline.
    pub async fn get_name(steam: &Steam, steam_id: Id) -> Result<String> {
        let user = player(steam_id)?;
        if name_of(steam, user).is_none() {
            learn(steam, user, true).await?;
        }
        name_of(steam, user)
            .ok_or_else(|| Error::not_found(format!("Steam knows no player with the id {user}.")))
    }

    /// Returns the names that Steam remembers for a player, the latest first.
    pub fn get_name_history(steam: &Steam, steam_id: Id) -> Result<Vec<String>> {
        let user = player(steam_id)?;
        let name = |index| {
            steam
                .friends
                .get_friend_persona_name_history(user, index)
                .filter(|name| !name.is_empty())
        };
        Ok((0..MAX_PAST_NAMES).map_while(name).collect())
    }

    /// Returns the people whom the player has recently played with, in any game.
    pub fn list_recent_players(steam: &Steam) -> Vec<RecentPlayer> {
        let api = steam.friends;
        let users = count(api.get_coplay_friend_count()).map(|index| api.get_coplay_friend(index));
        let describe = |user| RecentPlayer {
            steam_id: Id(user),
            app_id: api.get_friend_coplay_game(user),
            played_at: Time::known(api.get_friend_coplay_time(user) as u32),
        };
        users.filter(|&user| user != 0).map(describe).collect()
    }

    /// Puts someone on the player's "recently played with" list.
    pub fn set_played_with(steam: &Steam, steam_id: Id) -> Result<()> {
        player(steam_id).map(|user| steam.friends.set_played_with(user))
    }

    /// Emitted when something about a player changes or becomes known. `get` returns the new values.
    #[event]
    fn changed(_: &Steam, change: &PersonaStateChange_t) -> Option<FriendChange> {
        use EPersonaChange as Flag;
        let has = |flags: &[Flag]| flags.iter().any(|flag| change.m_nChangeFlags & flag.0 != 0);
        let changed = FriendChanges {
            name: has(&[Flag::Name, Flag::NameFirstSet]),
            nickname: has(&[Flag::Nickname]),
            state: has(&[Flag::Status, Flag::ComeOnline, Flag::GoneOffline]),
            level: has(&[Flag::SteamLevel]),
            relationship: has(&[Flag::RelationshipChanged]),
            game: has(&[Flag::GamePlayed, Flag::GameServer]),
            avatar: has(&[Flag::Avatar]),
        };
        Some(FriendChange {
            steam_id: Id(change.m_ulSteamID),
            changed,
        })
    }
}
